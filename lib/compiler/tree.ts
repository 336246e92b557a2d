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
import type { BareMethod } from '../runtime/java/overloads';
import type { FieldType, MethodName, PropertyName, Shortcut } from '../runtime/members/names';
import type * as support from '../runtime/support';

export type Helper = keyof typeof support;

/** Where an error in this node is reported. */
interface Placed {
  readonly place: CodePlace;
}

/** Names a JavaScript local by its identity. */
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
  /** The value so far of the chain whose step this is. */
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

/** It is flat, so that a long sum or path is not a deep tree. */
export interface Chain {
  readonly kind: 'chain';
  readonly first: Expression;
  readonly steps: readonly Expression[];
}

/** Of the previous value. */
export interface Property extends Placed {
  readonly kind: 'property';
  readonly name: PropertyName;
  /** Present if the place reads the field itself. */
  readonly direct?: { readonly fieldType: FieldType | undefined; readonly shortcut: Shortcut | undefined };
}

/** Of the previous value. On null it is null, and its arguments are not evaluated. */
export interface Method extends Placed {
  readonly kind: 'method';
  readonly name: MethodName;
  readonly args: readonly Expression[];
  readonly shortcut?: Shortcut;
  /** If the route leads to a Java method and the arguments are constants that fit it: the method, and them converted. */
  readonly bare?: { readonly run: BareMethod['run']; readonly args: readonly unknown[] };
}

export interface Operation extends Placed {
  readonly kind: 'operation';
  readonly helper: Helper;
  readonly operands: readonly Expression[];
}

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
  /** Evaluated for what it does. */
  | { readonly kind: 'effect'; readonly value: Expression }
  /** Evaluated for the jump that it throws. */
  | { readonly kind: 'exit'; readonly value: Expression }
  /** The helper takes the output before its operands, and returns it. */
  | (Placed & { readonly kind: 'write'; readonly helper: Helper; readonly operands: readonly Expression[] })
  | (Placed & { readonly kind: 'set'; readonly slot: number; readonly value: Expression; readonly skipsNull: boolean })
  | { readonly kind: 'let'; readonly local: Local; readonly value: Expression; readonly body: Statements }
  /** Only in a region, where the local lasts to its end. */
  | { readonly kind: 'bind'; readonly local: Local; readonly value: Expression }
  | Conditional
  | Loop
  /** What is left of an inlined call: something for `break` to end. */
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
  /** What follows the last turn, and what runs if there is none. */
  readonly ending: Statements;
  readonly otherwise: Statements;
  /** Present if its variables are kept in JavaScript locals. */
  readonly local?: Local;
}

export interface MacroCall extends Placed {
  readonly kind: 'call';
  readonly site: CallSite;
  /** Each is evaluated only when the macro asks for it. */
  readonly args: readonly Expression[];
  readonly body: Statements | undefined;
}

export interface Parse extends Placed {
  readonly kind: 'parse';
  readonly name: Expression;
  readonly site: ParseSite;
}

/** Statements in which no other template code runs, provided that a guard holds. If not, `original` runs instead. */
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
