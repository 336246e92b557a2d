/**
 * The tree of a template. It is lossless: the statements of a body follow each other without a gap, comments and white
 * space among them, and a statement with a mistake is a node too. The compiler and every tool read this one tree.
 */
import type { Fault, Source } from '../errors';

/** A stretch of a file's text. `end` is the offset after its last character. Nodes store no line or column. */
export interface Span {
  readonly offset: number;
  readonly end: number;
}

interface Named extends Span {
  readonly name: string;
  /** The name alone, without the `$!{`, `#@` or `.` before it. */
  readonly nameSpan: Span;
}

export const GOBBLING_MODES = ['none', 'bc', 'lines', 'structured'] as const;

export interface Template {
  readonly source: Source;
  readonly body: Body;
  /** Every `#macro` of the file, wherever it stands, in the order in which their `#end`s come. */
  readonly macros: readonly MacroDefinition[];
  /** In the order in which they were found. A render throws the first. */
  readonly errors: readonly Fault[];
  /** Warnings about text that is valid, but probably does not do what its author expects. */
  readonly warnings: readonly Fault[];
  /** Which white space a render drops. The tree still has it; see whitespace/gobble.ts. */
  readonly spaceGobbling: (typeof GOBBLING_MODES)[number];
}

export type Body = readonly Statement[];

export type Statement = Text | Print | Fork | MacroEscape | Directive;

export interface Text extends Span {
  readonly kind: 'text';
  /** The text that prints: '' for a comment, and without the `#[[`, `]]#` or backslash of `#[[…]]#` or `\#if`. */
  readonly text: string;
  /** A `line-end` is the blank rest of a directive's line. */
  readonly role?: 'line-end' | 'verbatim' | 'block-comment' | 'line-comment';
}

export interface Print extends Span {
  readonly kind: 'print';
  readonly reference: Reference;
  readonly backslashes: number;
  /** Stray `$` and `#` between the backslashes and the reference, such as the first `$` of `$$price`. */
  readonly prefix: string;
}

/**
 * Both readings of `$name(…)` or `$a._name` in text. In the short reading, which is Java's, the reference ends before
 * the `(` or the `._`. A render takes the long reading if `$name` is a function, or if `$a` can have such a member.
 */
export interface Fork extends Span {
  readonly kind: 'fork';
  readonly short: Print;
  readonly long: Print;
  /** What follows each reading, up to the first position at which both have finished a statement. */
  readonly afterShort: Body;
  readonly afterLong: Body;
}

/** Backslashes before `#name` print one way if `name` is a macro and another if not, which only a render knows. */
export interface MacroEscape extends Span {
  readonly kind: 'macro-escape';
  readonly name: string;
  readonly ifMacro: string;
  readonly otherwise: string;
}

export type Directive =
  | Assignment
  | Conditional
  | Foreach
  | Define
  | MacroDefinition
  | MacroCall
  | Include
  | Parse
  | Evaluate
  | Break
  | Stop
  | Invalid;

/** One `#name(…)` of a directive. Its span leaves out its body, and its name keeps the `@` of `#@name`. */
export interface Clause extends Named {
  /** Whether it is written as `#{name}`. */
  readonly isBraced: boolean;
  readonly args: readonly Expression[];
  /** The comments between a macro's parameters. */
  readonly comments: readonly Text[];
  /** The statements up to the next clause. An `#end` has none, nor has a directive that is no block. */
  readonly body: Body | undefined;
}

/** `#if … #else … #end` has three clauses, and `#set(…)` has one. Fields such as `target` point into the `args`. */
export interface Clauses extends Span {
  readonly clauses: readonly [Clause, ...Clause[]];
}

export interface Assignment extends Clauses {
  readonly kind: 'set';
  readonly target: Reference;
  readonly value: Expression;
}

export interface Conditional extends Clauses {
  readonly kind: 'if';
}

export interface Foreach extends Clauses {
  readonly kind: 'foreach';
  readonly target: Reference;
  readonly items: Expression;
}

export interface Define extends Clauses {
  readonly kind: 'define';
  readonly target: Reference;
}

export interface MacroDefinition extends Clauses, Named {
  readonly kind: 'macro';
  readonly parameters: readonly Parameter[];
  /** Whether its head has a mistake, so that it may be meant to have more parameters. */
  readonly isBroken: boolean;
}

export interface Parameter extends Named {
  readonly fallback: Expression | undefined;
}

/** A call of a macro or an application's directive. Only `#@name() … #end` and a block directive have a body. */
export interface MacroCall extends Clauses {
  readonly kind: 'call';
  readonly name: string;
  readonly args: readonly Argument[];
  readonly parenthesized: boolean;
  /** Whether the name is one of the application's `directives`, rather than a macro. */
  readonly isDirective: boolean;
  /** What prints if there is no such macro. */
  readonly spelling: string;
}

export interface Argument {
  readonly offset: number;
  readonly value: Expression;
  readonly spelling: string;
  /** In a macro's definition, what follows `=`. */
  readonly fallback?: Expression;
}

/** Each of its arguments names a file. */
export interface Include extends Clauses {
  readonly kind: 'include';
}

export interface Parse extends Clauses {
  readonly kind: 'parse';
}

export interface Evaluate extends Clauses {
  readonly kind: 'evaluate';
  readonly source: Expression;
}

export interface Break extends Clauses {
  readonly kind: 'break';
  readonly scope: Expression | undefined;
}

export interface Stop extends Clauses {
  readonly kind: 'stop';
}

/**
 * A statement with a mistake. Its `args` are the values that could be read, and a broken block keeps its bodies. A
 * broken reference has one clause, without a name.
 */
export interface Invalid extends Clauses {
  readonly kind: 'invalid';
  /** The variable of a broken `#set`, `#foreach` or `#define`. */
  readonly target?: Reference;
}

export type Expression =
  | Reference
  | Operation
  | StringLiteral
  | (Span &
      (
        | { readonly kind: 'interpolation'; readonly body: Body }
        | { readonly kind: 'integer' | 'decimal'; readonly digits: string }
        | { readonly kind: 'boolean'; readonly value: boolean }
        | { readonly kind: 'word'; readonly text: string }
        | { readonly kind: 'list'; readonly items: readonly Expression[] }
        | { readonly kind: 'map'; readonly entries: readonly (readonly [Expression, Expression])[] }
        | { readonly kind: 'range'; readonly from: Expression; readonly to: Expression }
        | { readonly kind: 'not' | 'negate'; readonly operand: Expression }
      ));

/** A string without references or directives. */
export interface StringLiteral extends Span {
  readonly kind: 'string';
  readonly text: string;
  /** What stands between the quotes. */
  readonly textSpan: Span;
}

export interface Reference extends Named {
  readonly kind: 'reference';
  readonly members: readonly Member[];
  readonly alternative?: Expression;
  readonly quiet: boolean;
  readonly spelling: string;
}

export type Member =
  | (Named & { readonly kind: 'property' })
  | (Named & { readonly kind: 'method'; readonly args: readonly Expression[] })
  | (Span & { readonly kind: 'index'; readonly index: Expression })
  /** `$name(…)`: a call of the variable itself, so it can only be the first member. */
  | (Span & { readonly kind: 'invocation'; readonly args: readonly Expression[] });

export type Operator = '||' | '&&' | '==' | '!=' | '<' | '<=' | '>' | '>=' | '+' | '-' | '*' | '/' | '%';

/** Operators of one precedence, applied from left to right. It is flat, so that a long sum is not a deep tree. */
export interface Operation extends Span {
  readonly kind: 'operation';
  readonly first: Expression;
  readonly steps: readonly OperationStep[];
}

/** Its span is that of the operator. */
export interface OperationStep extends Span {
  readonly operator: Operator;
  readonly operand: Expression;
  /** Each operand as written, which `+` uses in place of a null: `'a' + $missing` gives `a$missing`. */
  readonly leftSpelling: string;
  readonly rightSpelling: string;
}
