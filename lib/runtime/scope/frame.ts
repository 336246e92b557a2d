/**
 * What a name means inside a macro, when arguments are passed by name as in Velocity 1.x:
 *
 * - A macro sees its parameters, and then whatever its caller sees.
 * - Each use of a parameter evaluates the argument again, in the caller's frame.
 * - `#set` gives the value to its own frame and to all the callers. So a macro keeps seeing what it has set, even if a
 *   block or an argument sets the name again further out.
 */
import { Fault } from '../../errors';
import { andThen } from '../waiting/coroutine';
import type { MaybePending } from '../waiting/pending';
import { holderOf } from './model';
import { ABSENT, type Variables } from './variables';

export type Thunk<Render> = (frame: Frame<Render>) => unknown;

/** An argument: the code that evaluates it, or else its value. */
export type MacroArgument<Render> = Thunk<Render> | string | number | bigint | boolean | object | null;

export interface ArgumentSite {
  readonly spelling: string;
  /** Whether it is a number or a boolean, which Java passes by value. */
  readonly isScalar: boolean;
}

/** A call site and the macro that it has found. */
export interface Signature {
  /** The slots of the parameters that get an argument. */
  readonly parameters: readonly number[];
  readonly args: readonly ArgumentSite[];
  /** The slots that the arguments read. */
  readonly reads: readonly number[];
}

/** A variable as it was before a loop or a scope borrowed its name. */
export interface SavedVariable<Render> {
  readonly slot: number;
  readonly value: unknown;
  readonly origin: Frame<Render> | typeof ABSENT | undefined;
  readonly wasBound: boolean;
}

/** In `copies`, a name that was taken away, so that the caller's shows. */
const REMOVED = Symbol('removed');

const NO_SIGNATURE: Signature = { parameters: [], args: [], reads: [] };
const NO_ARGUMENTS: readonly never[] = [];

/** The page, or one call of a macro. */
export class Frame<Render> {
  readonly values: unknown[];
  readonly depth: number;
  /** Whether code can still run in it: the call has not returned, or a block has kept it. */
  private isLive = true;
  private isKept = false;
  /** What was set in it, where that differs from what its caller sees. */
  private copies: Map<number, unknown> | undefined = undefined;
  /** The variables of loops that are at a null item. They read as null whatever is set. */
  private masked: number[] | undefined = undefined;

  constructor(
    readonly render: Render,
    readonly variables: Variables<Frame<Render>>,
    /** `velocimacro.context.localscope` */
    private readonly keepsWrites: boolean,
    private readonly caller?: Frame<Render>,
    private readonly signature = NO_SIGNATURE,
    private readonly args: readonly MacroArgument<Render>[] = NO_ARGUMENTS,
  ) {
    this.values = variables.values;
    this.depth = caller ? caller.depth + 1 : 0;
    for (const slot of signature.parameters) variables.shadow(slot);
  }

  leave(): void {
    this.isLive = this.isKept;
  }

  keep(): void {
    this.isKept = true;
    this.caller?.keep();
  }

  get(slot: number): unknown {
    return this.variables.isShadowed(slot) ? this.lookUp(slot) : this.variables.get(slot);
  }

  private lookUp(slot: number): unknown {
    const { caller, signature } = this;
    if (this.masked?.includes(slot)) return null;
    if (!caller) return this.variables.get(slot);
    const copy = this.copies?.get(slot);
    if (copy === REMOVED) return caller.lookUp(slot);
    if (copy != null) return copy;
    const position = this.parameterIndex(slot);
    // Setting null uncovers an argument passed by name, but wipes out one passed by value.
    if (position < 0 || (copy === null && signature.args[position]?.isScalar)) return caller.lookUp(slot);
    const argument = this.args[position];
    return typeof argument === 'function' ? (argument as Thunk<Render>)(caller) : argument;
  }

  private parameterIndex(slot: number): number {
    return parameterIndex(this.signature, slot);
  }

  /** With strict references, a variable that does not exist is an error. */
  getDefined(slot: number): unknown {
    const value = this.get(slot);
    if (value != null || this.isDefined(slot)) return value;
    throw new Fault('render', `$${this.variables.slots.nameOf(slot)} is not defined`);
  }

  private isDefined(slot: number): boolean {
    if (!this.caller) return this.variables.origins[slot] !== ABSENT;
    const copy = this.copies?.get(slot);
    return (copy === undefined ? this.parameterIndex(slot) >= 0 : copy !== REMOVED) || this.caller.isDefined(slot);
  }

  holderOf(slot: number): object | undefined {
    return holderOf(this.variables.model, this.variables.slots.nameOf(slot));
  }

  set(slot: number, value: unknown): void {
    // Nearly always the name is not shadowed, and no other frame has a claim on its old value.
    const { variables } = this;
    const origin = variables.origins[slot];
    if ((origin === this || origin === undefined) && !this.keepsWrites && !variables.isShadowed(slot)) {
      this.values[slot] = value ?? null;
      variables.origins[slot] = this;
    } else this.write(slot, value ?? null, this);
  }

  setUnlessNull(slot: number, value: unknown): void {
    if (value != null) this.set(slot, value);
  }

  private write(slot: number, value: unknown, origin: Frame<Render> | typeof ABSENT): void {
    const { variables } = this;
    const copy = origin === ABSENT ? REMOVED : value;
    if (this.keepsWrites) return this.bind(slot, copy);
    const writer = variables.origins[slot];
    if (writer !== this && typeof writer === 'object') writer.keepCopies(slot, this);
    if (variables.isShadowed(slot)) this.overwriteBindings(slot, copy);
    variables.put(slot, value, origin);
  }

  /** Frames get their copy of what they set only now, when a write that does not pass through them would change it. */
  private keepCopies(slot: number, next: Frame<Render>): void {
    if (!this.caller || next.isWithin(this)) return;
    if (this.isLive && !this.holds(slot)) this.bind(slot, this.variables.peek(slot));
    this.caller.keepCopies(slot, next);
  }

  private isWithin(other: Frame<Render>): boolean {
    return this.depth > other.depth ? this.caller?.isWithin(other) === true : this === other;
  }

  private overwriteBindings(slot: number, value: unknown): void {
    if (!this.caller) return;
    if (this.holds(slot) || (this.variables.masks > 0 && this.binds(slot))) this.bind(slot, value);
    this.caller.overwriteBindings(slot, value);
  }

  /** Gives the name a value in this frame alone. */
  bind(slot: number, value: unknown): void {
    this.variables.shadow(slot);
    (this.copies ??= new Map()).set(slot, value);
  }

  private holds(slot: number): boolean {
    return this.parameterIndex(slot) >= 0 || this.copies?.has(slot) === true;
  }

  /** Whether the name may mean something else here than in the page. */
  binds(slot: number): boolean {
    if (!this.variables.isShadowed(slot)) return false;
    return this.holds(slot) || this.masked?.includes(slot) === true || this.caller?.binds(slot) === true;
  }

  /** Whether the argument of a call that is running reads the name. */
  isReadByArguments(slot: number): boolean {
    return this.caller !== undefined && (this.signature.reads.includes(slot) || this.caller.isReadByArguments(slot));
  }

  /**
   * Saves the variable that a loop or a scope is about to hide. The model is not read, since that could run a getter,
   * but a macro's argument is, as in Java.
   */
  save(slot: number): MaybePending<SavedVariable<Render>> {
    const { variables } = this;
    if (!this.binds(slot))
      return { slot, value: variables.peek(slot), origin: variables.origins[slot], wasBound: false };
    return andThen(this.get(slot), (value) => ({ slot, value, origin: variables.origins[slot], wasBound: true }));
  }

  restore({ slot, value, origin, wasBound }: SavedVariable<Render>): void {
    if (wasBound) return this.write(slot, value ?? null, value == null ? ABSENT : this);
    if (this.variables.isShadowed(slot)) this.dropCopies(slot);
    if (!this.keepsWrites) this.variables.put(slot, value, origin);
  }

  private dropCopies(slot: number): void {
    this.copies?.delete(slot);
    this.caller?.dropCopies(slot);
  }

  mask(slot: number, isMasked: boolean): void {
    this.variables.shadow(slot);
    this.variables.masks += isMasked ? 1 : -1;
    if (isMasked) (this.masked ??= []).push(slot);
    else this.masked?.pop();
  }

  /** A parameter that is null prints as the caller wrote the argument. */
  argumentSpelling(slot: number): string | undefined {
    return this.caller && (spellingIn(this.signature, slot) ?? this.caller.argumentSpelling(slot));
  }
}

/** Of two parameters with one name, the later counts. */
export function parameterIndex({ parameters }: Signature, slot: number): number {
  let position = parameters.length - 1;
  while (position >= 0 && parameters[position] !== slot) position--;
  return position;
}

export function spellingIn(signature: Signature, slot: number): string | undefined {
  const argument = signature.args[parameterIndex(signature, slot)];
  return argument?.isScalar === false ? argument.spelling : undefined;
}
