/**
 * The lowered tree. Variables are slots, the settings have been applied, and whatever the language does to values is
 * a named function of the runtime. Lowering makes it, passes rewrite it, and the emitter spells it in JavaScript.
 */
import type { Assumptions, Guard } from '../runtime/flow/guard';
import type { ParseSite } from '../runtime/flow/inclusion';
import type { LoopSite } from '../runtime/flow/loop';
import type { CallSite } from '../runtime/flow/macro-call';
import type { PrintSite } from '../runtime/flow/print';
import type { CodePlace } from '../runtime/flow/unwind';
import type { UncheckedMethod } from '../runtime/java/overloads';
import type { FieldType, MethodName, PropertyName, Shortcut } from '../runtime/members/names';
import type * as support from '../runtime/support';

export type Helper = keyof typeof support;

/** Where an error in this node is reported. */
interface Placed {
  readonly place: CodePlace;
}

/** A JavaScript local. The object itself identifies it; `hint` is only for `npm run explain`. */
export interface Local {
  readonly hint: string;
}

export type Expression =
  | { readonly kind: 'constant'; readonly value: unknown }
  /** A string that the author wrote. */
  | { readonly kind: 'authored'; readonly text: string }
  | { readonly kind: 'frame' | 'render' }
  | { readonly kind: 'guard'; readonly guard: Guard }
  | { readonly kind: 'local'; readonly local: Local }
  | Variable
  | Chain
  /** In a step of a chain, the result of the step before. */
  | { readonly kind: 'previous' }
  | Property
  | Method
  | Operation
  | { readonly kind: 'array'; readonly items: readonly Expression[] }
  | { readonly kind: 'choice'; readonly test: Expression; readonly then: Expression; readonly otherwise: Expression }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Expression[] }
  | { readonly kind: 'not' | 'is-null'; readonly operand: Expression }
  /** A string whose parts are only text, prints and choices between them, and so can be joined directly. */
  | (Placed & { readonly kind: 'string'; readonly parts: Statements })
  /** Statements as a value, for the runtime to run. */
  | { readonly kind: 'code'; readonly body: Statements }
  | LoopState;

export interface Variable extends Placed {
  readonly kind: 'variable';
  readonly slot: number;
  readonly mustExist: boolean;
}

/**
 * `$a.b.c` or `1 + 2 + 3`: a first value, and steps that each work on the result so far. Nested nodes would make a long
 * one overflow the stack.
 */
export interface Chain {
  readonly kind: 'chain';
  readonly first: Expression;
  readonly steps: readonly Expression[];
}

/** Reads a property of the chain's previous value. */
export interface Property extends Placed {
  readonly kind: 'property';
  readonly name: PropertyName;
  /** In optimised code, which reads the field itself: what an earlier render found there. */
  readonly direct?: { readonly fieldType: FieldType | undefined; readonly shortcut: Shortcut | undefined };
}

/** Calls a method of the chain's previous value. If that is null, the arguments are not evaluated. */
export interface Method extends Placed {
  readonly kind: 'method';
  readonly name: MethodName;
  readonly args: readonly Expression[];
  readonly shortcut?: Shortcut;
  /**
   * Present if the shortcut leads to a Java method and all arguments are constants: that method's own function, and the
   * arguments already converted for it.
   */
  readonly unchecked?: { readonly run: UncheckedMethod['run']; readonly args: readonly unknown[] };
}

export interface Operation extends Placed {
  readonly kind: 'operation';
  readonly helper: Helper;
  readonly operands: readonly Expression[];
}

/** In a loop that is kept in locals, this replaces the item's variable, `$foreach.index` and the like. */
export interface LoopState {
  readonly kind: 'loop-state';
  readonly loop: Local;
  readonly part: 'item' | 'index' | 'isFirst' | 'hasNext';
  /** Added to the index. */
  readonly offset?: number;
}

export type Statements = readonly Statement[];

export type Statement =
  | { readonly kind: 'text'; readonly text: string }
  | Print
  /** Evaluated for its side effect. */
  | { readonly kind: 'effect'; readonly value: Expression }
  /** Never returns: its value throws, as for `#stop`. */
  | { readonly kind: 'exit'; readonly value: Expression }
  /** `out = helper(out, ...operands)` */
  | (Placed & { readonly kind: 'write'; readonly helper: Helper; readonly operands: readonly Expression[] })
  | (Placed & { readonly kind: 'set'; readonly slot: number; readonly value: Expression; readonly skipsNull: boolean })
  | { readonly kind: 'let'; readonly local: Local; readonly value: Expression; readonly body: Statements }
  /** A `let` with no body of its own: the local lasts to the end of the fast path. */
  | { readonly kind: 'bind'; readonly local: Local; readonly value: Expression }
  | Conditional
  | Loop
  /** The body of an inlined call, which a `break` in it ends. */
  | { readonly kind: 'scope'; readonly body: Statements }
  | (Placed & { readonly kind: 'break' })
  | MacroCall
  | Parse
  | FastPath;

export interface Print extends Placed {
  readonly kind: 'print';
  readonly value: Expression;
  readonly site: PrintSite;
}

export interface Conditional {
  readonly kind: 'if';
  readonly branches: readonly { readonly test: Expression; readonly body: Statements }[];
  readonly otherwise: Statements;
}

export interface Loop extends Placed {
  readonly kind: 'loop';
  readonly items: Expression;
  readonly site: LoopSite;
  readonly maxTurns: number;
  readonly body: Statements;
  /** `ending` runs after the last turn, and `otherwise` if there was no turn. */
  readonly ending: Statements;
  readonly otherwise: Statements;
  /** Present if its variables are kept in JavaScript locals. */
  readonly local?: Local;
}

export interface MacroCall extends Placed {
  readonly kind: 'call';
  readonly site: CallSite;
  /** Passed by name, each is evaluated only when the macro asks for it. */
  readonly args: readonly Expression[];
  readonly body: Statements | undefined;
}

export interface Parse extends Placed {
  readonly kind: 'parse';
  readonly name: Expression;
  readonly site: ParseSite;
}

/** Optimised statements, which are right only while a guard finds the assumptions true. Otherwise `original` runs. */
export interface FastPath {
  readonly kind: 'fast-path';
  readonly assumptions: Omit<Assumptions, 'reads' | 'locals'>;
  readonly body: Statements;
  readonly original: Statements;
}

export type Node = Expression | Statement;

export const FRAME: Expression = { kind: 'frame' };
export const RENDER: Expression = { kind: 'render' };
export const PREVIOUS: Expression = { kind: 'previous' };

export function constant(value: unknown): Expression {
  return { kind: 'constant', value };
}

export function isLiteral({ kind }: Expression): boolean {
  return kind === 'constant' || kind === 'authored';
}

export function operation(helper: Helper, place: CodePlace, ...operands: Expression[]): Operation {
  return { kind: 'operation', helper, operands, place };
}

export function chain(first: Expression, steps: readonly Expression[]): Expression {
  return steps.length === 0 ? first : { kind: 'chain', first, steps };
}
