import type { Body, Expression, MacroDefinition, Member, Statement } from './ast';
import type { PropertyTail } from './quirks/property-tail';
import type { Scanner } from './scanner';

export const GOBBLING_MODES = ['none', 'bc', 'lines', 'structured'] as const;

/** What a dialect decides, though a property may overrule some of it. */
export interface GrammarRules {
  readonly spaceGobbling: (typeof GOBBLING_MODES)[number];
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

/** The statements of a block, and the directive that ended them. */
export interface Section {
  readonly body: Body;
  readonly closer: Closer | undefined;
}

export interface Closer {
  readonly kind: 'closer';
  readonly name: 'end' | 'else' | 'elseif';
  readonly position: number;
}

/** What the parser reads as one thing. A directive's name is as written, with the `@` of `#@name`. */
export type Phrase =
  | Statement
  | Expression
  | Member
  | Closer
  | { readonly kind: 'directive-name'; readonly name: string }
  | { readonly kind: 'section' }
  | { readonly kind: 'faulty-block' };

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
  section(): Section;
  expression(owner: ArgumentOwner): Expression;
  value(owner: ArgumentOwner): Expression;
  /** Parses the contents of a double-quoted string; `locate` says where each of its positions is in this text. */
  embedded(text: string, locate: (position: number) => number): Body;
  /** Runs a production one level deeper, within the nesting limit. */
  nested<T>(production: () => T): T;
  /** Says that the text from `start` up to here is this node, which it returns. Only a `Draft` keeps that. */
  note<Node extends Phrase>(node: Node, start: number): Node;
  /** Records a call without a body, so that the error for a stray `#end` can name it as the likely cause. */
  noteCall(name: string, position: number): void;
  define(macro: MacroDefinition): void;
  /** Whether a `#macro` of this name ends earlier in the file. */
  hasDefined(macroName: string): boolean;
}
