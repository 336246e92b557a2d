import type { Fault } from '../errors';
import type { Body, Expression, MacroDefinition, Span, Statement, Template } from './ast';
import type { PropertyTail } from './quirks/property-tail';
import type { Scanner } from './scanner';

/** What a dialect decides, though a property may overrule some of it. */
export interface GrammarRules {
  readonly spaceGobbling: Template['spaceGobbling'];
  readonly hyphensInNames: boolean;
  /** Whether `._name` in text is always a member. If not, the render decides; see `Fork`. */
  readonly underscoreMembers: boolean;
  /** `${name|'other'}` */
  readonly alternatives: boolean;
  /** Whether an argument of a method, or an index, may be an expression. */
  readonly expressionArguments: boolean;
  /** `#foreach … #else … #end` */
  readonly loopElse: boolean;
  /** `#macro(name $size = 1)`, with line comments between parameters. */
  readonly parameterDefaults: boolean;
  readonly literalDirective: boolean;
  /** Whether `#parse` and `#foreach` with too few arguments are syntax errors. */
  readonly checksDirectiveArguments: boolean;
  /** Whether to copy the oddities of 1.x's lexer, such as `@` in a directive's name, or no comment in `$a.b## c`. */
  readonly lexerQuirks: boolean;
}

export interface SyntaxOptions extends GrammarRules {
  readonly nesting: number;
  /** The application's own directives, by name. */
  readonly directives: ReadonlyMap<string, { readonly block?: boolean }>;
  readonly interpolateStrings: boolean;
  readonly strictEscapes: boolean;
}

/** A directive whose `#name` has been read. The name keeps the `@` of `#@name`. */
export interface Opening {
  readonly name: string;
  readonly nameSpan: Span;
  readonly isBraced: boolean;
  /** Where the `#` is in the scanner's text, and in the file. The two differ inside a string literal. */
  readonly position: number;
  readonly offset: number;
  readonly afterName: number;
}

/** A directive that ends the statements of a block. */
export interface Closer extends Opening {
  readonly kind: 'closer';
  readonly name: 'end' | 'else' | 'elseif';
}

/** What a value is an argument of. Only a method takes a bare word as a value, as in `$a.b(word)`. */
export type ArgumentOwner = 'directive' | 'method';

/** The parser's state. Productions also call each other through it, where an import would form a cycle. */
export interface Parser {
  readonly scanner: Scanner;
  readonly options: SyntaxOptions;
  /** Whether `#@name` opens a block even if no parenthesis follows it. */
  readonly allowsBareBlockCalls: boolean;
  /** Positions of `[` already found to start text and not an index, so that none is tried twice. */
  readonly textBrackets: Set<number>;
  readonly propertyTail: PropertyTail;
  /** The blanks and line break after the directive just read, until they are added to a body. */
  lineEnd: string;
  /** By their offsets, the calls that an earlier reading has shown to be misspelt blocks, and the block that each means. */
  readonly misspelt: ReadonlyMap<number, string>;
  /** The calls without a body so far. One of them may be the cause of a stray `#end`. */
  readonly calls: Opening[];
  /** Whether the block at hand stands within another. */
  readonly isInOuterBlock: boolean;
  /** Starts a body with the pending `lineEnd`. */
  openBody(): Statement[];
  /** Appends statements to `body`, up to the end of the text or the closer that it returns. */
  statements(body: Statement[]): Closer | undefined;
  expression(owner: ArgumentOwner): Expression;
  value(owner: ArgumentOwner): Expression;
  /** Parses the contents of a double-quoted string; `locate` says where each of its positions is in this text. */
  embedded(text: string, locate: (position: number) => number): Body;
  /** Runs a production one level deeper, within the nesting limit. */
  nested<T>(production: () => T): T;
  /** Tries a reading that may be the wrong one. A mistake in it is no error, and gives undefined. */
  attempt<T>(production: () => T): T | undefined;
  /** Records an error, or throws it if the parser is to stop at the first. */
  report(fault: Fault): void;
  warn(fault: Fault): void;
  define(macro: MacroDefinition): void;
  /** Whether a `#macro` of this name ends earlier in the file. */
  hasDefined(macroName: string): boolean;
}
