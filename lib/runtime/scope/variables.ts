/** The variables of one render as the page sees them. What macros add to that is in frame.ts. */
import { ambient } from '../ambient';
import { NO_MEMBER } from '../values/kinds';
import { andThen } from '../waiting/coroutine';
import { Pending } from '../waiting/pending';
import { type Model, readModel } from './model';
import type { Slots } from './slots';

/** The origin of a variable that the model does not have, or that was taken away. Its value is null. */
export const ABSENT = Symbol('absent');

/** Beyond this, clearing an array costs more than the sparse one that V8 makes of a short one with a high index. */
const MAX_ROOM = 2048;

/** `Writer` is what a variable remembers of where it was last set. */
export class Variables<Writer> {
  /** By slot. Compiled code reads it directly; undefined means that it has to ask a frame. */
  readonly values: unknown[];
  /** By slot; undefined for a value that is still the model's. */
  readonly origins: (Writer | typeof ABSENT | undefined)[];
  /** How many loops are at a null item. */
  masks = 0;
  /** The values of names that mean something else in some frame. They are kept out of `values`. */
  private shadowed: ({ value: unknown } | undefined)[] | undefined = undefined;

  constructor(
    readonly slots: Slots,
    readonly model: Model,
    /** How many slots will probably be used. The arrays grow if it is more. */
    room: number,
  ) {
    const length = room > MAX_ROOM ? 0 : room;
    this.values = new Array<unknown>(length);
    this.origins = new Array<undefined>(length);
  }

  /** The variables as they are now, for code whose `#set`s are to stay its own. */
  copy(): Variables<Writer> {
    const copy = new Variables<Writer>(this.slots, this.model, this.origins.length);
    this.origins.forEach((origin, slot) => copy.put(slot, this.peek(slot), origin === ABSENT ? ABSENT : undefined));
    return copy;
  }

  isShadowed(slot: number): boolean {
    return this.shadowed?.[slot] !== undefined;
  }

  shadow(slot: number): void {
    if (this.isShadowed(slot)) return;
    (this.shadowed ??= new Array<undefined>(this.values.length))[slot] = { value: this.values[slot] };
    this.values[slot] = undefined;
  }

  /** Undefined if it has been neither set nor read from the model. */
  peek(slot: number): unknown {
    const box = this.shadowed?.[slot];
    return box ? box.value : this.values[slot];
  }

  put(slot: number, value: unknown, origin: Writer | typeof ABSENT | undefined): void {
    const box = this.shadowed?.[slot];
    if (box) box.value = value;
    else this.values[slot] = value;
    this.origins[slot] = origin;
  }

  /** A name is read from the model once in a render, when it is first needed. */
  get(slot: number): unknown {
    const known = this.peek(slot);
    if (known !== undefined) return known;
    const value = readModel(this.model, this.slots.nameOf(slot));
    return value instanceof Pending ? andThen(value, this.keep.bind(this, slot)) : this.keep(slot, value);
  }

  private keep(slot: number, value: unknown): unknown {
    if (typeof value === 'object') ambient().waiter?.guardVariable(value);
    this.put(slot, value ?? null, value === NO_MEMBER ? ABSENT : undefined);
    return value ?? null;
  }
}
