/** Nodes keep an offset into their file; line and column are computed only for an error. */
interface Located {
  readonly offset: number;
}

export interface Template {
  readonly body: Body;
  /** Every `#macro` of the file, wherever it stands, in the order in which their `#end`s come. */
  readonly macros: readonly MacroDefinition[];
}

export type Body = readonly Statement[];

export interface MacroDefinition extends Located {
  readonly kind: 'macro';
  readonly name: string;
  readonly parameters: readonly { readonly name: string; readonly fallback: Expression | undefined }[];
  readonly body: Body;
}

export type Statement =
  | Text
  | Print
  | Fork
  | MacroEscape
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
  | Stop;

export interface Text {
  readonly kind: 'text';
  readonly text: string;
  /** A note for the white space pass, which removes it. A comment is a node with a role and empty text. */
  readonly role?: 'line-end' | 'verbatim' | 'block-comment' | 'line-comment';
}

export interface Print {
  readonly kind: 'print';
  readonly reference: Reference;
  readonly backslashes: number;
  /** Stray `$` and `#` between the backslashes and the reference, such as the first `$` of `$$price`. */
  readonly prefix: string;
}

/**
 * Both readings of `$name(…)` or `$a._name` in text. In the short one, Java's, the reference ends before the `(` or
 * the `._`. A render takes the long one if `$name` is a function, or if `$a` can have such a member.
 */
export interface Fork {
  readonly kind: 'fork';
  readonly short: Print;
  readonly long: Print;
  /** What follows each reading, up to the first position at which both have finished a statement. */
  readonly afterShort: Body;
  readonly afterLong: Body;
}

/** Backslashes before `#name` print one way if `name` is a macro and another if not, which only a render knows. */
export interface MacroEscape {
  readonly kind: 'macro-escape';
  readonly name: string;
  readonly ifMacro: string;
  readonly otherwise: string;
}

export interface Assignment extends Located {
  readonly kind: 'set';
  readonly target: Reference;
  readonly value: Expression;
}

export interface Conditional {
  readonly kind: 'if';
  readonly branches: readonly Branch[];
  readonly otherwise: Body | undefined;
}

export interface Branch extends Located {
  readonly condition: Expression;
  readonly body: Body;
}

export interface Foreach extends Located {
  readonly kind: 'foreach';
  readonly variable: string;
  readonly items: Expression;
  readonly body: Body;
  /** Present if there is an `#else`. */
  readonly otherwise: Body | undefined;
}

export interface Define extends Located {
  readonly kind: 'define';
  readonly variable: string;
  readonly body: Body;
}

export interface MacroCall extends Located {
  readonly kind: 'call';
  readonly name: string;
  readonly args: readonly Argument[];
  /** Present for `#@name() … #end`. */
  readonly body: Body | undefined;
  readonly parenthesized: boolean;
  /** Whether the name is one of the application's `directives`, rather than a macro. */
  readonly isDirective: boolean;
  /** What prints if there is no such macro. */
  readonly spelling: string;
}

export interface Argument extends Located {
  readonly value: Expression;
  readonly spelling: string;
  /** In a macro's definition, what follows `=`. */
  readonly fallback?: Expression;
}

export interface Include extends Located {
  readonly kind: 'include';
  readonly names: readonly Expression[];
}

export interface Parse extends Located {
  readonly kind: 'parse';
  readonly name: Expression | undefined;
}

export interface Evaluate extends Located {
  readonly kind: 'evaluate';
  readonly source: Expression;
}

export interface Break extends Located {
  readonly kind: 'break';
  readonly scope: Expression | undefined;
}

export interface Stop extends Located {
  readonly kind: 'stop';
}

export type Expression =
  | Reference
  | Operation
  | { readonly kind: 'string'; readonly text: string }
  | { readonly kind: 'interpolation'; readonly body: Body }
  | { readonly kind: 'integer' | 'decimal'; readonly digits: string }
  | { readonly kind: 'boolean'; readonly value: boolean }
  | { readonly kind: 'word'; readonly text: string }
  | { readonly kind: 'list'; readonly items: readonly Expression[] }
  | { readonly kind: 'map'; readonly entries: readonly (readonly [Expression, Expression])[] }
  | Range
  | { readonly kind: 'not' | 'negate'; readonly operand: Expression };

export interface Range {
  readonly kind: 'range';
  readonly from: Expression;
  readonly to: Expression;
}

export interface Reference extends Located {
  readonly kind: 'reference';
  readonly name: string;
  readonly members: readonly Member[];
  readonly alternative?: Expression;
  readonly quiet: boolean;
  readonly spelling: string;
}

export type Member =
  | { readonly kind: 'property'; readonly name: string }
  | { readonly kind: 'method'; readonly name: string; readonly args: readonly Expression[] }
  | { readonly kind: 'index'; readonly index: Expression }
  /** `$name(…)`: a call of the variable itself, so it can only be the first member. */
  | { readonly kind: 'invocation'; readonly args: readonly Expression[] };

export type Operator = '||' | '&&' | '==' | '!=' | '<' | '<=' | '>' | '>=' | '+' | '-' | '*' | '/' | '%';

/** Operators of one precedence, applied from left to right. It is flat, so that a long sum is not a deep tree. */
export interface Operation {
  readonly kind: 'operation';
  readonly first: Expression;
  readonly steps: readonly OperationStep[];
}

export interface OperationStep extends Located {
  readonly operator: Operator;
  readonly operand: Expression;
  /** Each operand as written, which `+` uses in place of a null: `'a' + $missing` gives `a$missing`. */
  readonly leftSpelling: string;
  readonly rightSpelling: string;
}
