/** The variables of one render as the page sees them. What macros add to that is in frame.ts. */
import { ambient } from '../ambient';
import { NO_MEMBER } from '../values/kinds';
import { andThen } from '../waiting/coroutine';
import { Pending } from '../waiting/pending';
import { type Model, readModel } from './model';
import type { Slots } from './slots';

/** The origin of a variable that does not exist, which strict references tell from one that is null. */
export const ABSENT = Symbol('absent');

/** Each render allocates its arrays. Beyond this length it is cheaper to start them empty, and let V8 make them sparse. */
const MAX_CAPACITY = 2048;

/** `Origin` is the frame in which a variable was last set. */
export class Variables<Origin> {
  /** By slot. Compiled code reads it directly; undefined means that it has to ask a frame. */
  readonly values: unknown[];
  /** By slot. Undefined for a value that no `#set` has given, such as the model's, or an argument passed by value. */
  readonly origins: (Origin | typeof ABSENT | undefined)[];
  loopsAtNull = 0;
  /**
   * By slot: the shared values of shadowed variables. In `values` they are undefined, so compiled code calls
   * `frame.get`.
   */
  private shadowed: ({ value: unknown } | undefined)[] | undefined = undefined;

  constructor(
    readonly slots: Slots,
    readonly model: Model,
    /** How many slots will probably be used. The arrays grow if it is more. */
    capacity: number,
  ) {
    const length = capacity > MAX_CAPACITY ? 0 : capacity;
    this.values = new Array<unknown>(length);
    this.origins = new Array<undefined>(length);
  }

  /** The variables as they are now, for code whose `#set`s are to stay its own. */
  copy(): Variables<Origin> {
    const copy = new Variables<Origin>(this.slots, this.model, this.origins.length);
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

  put(slot: number, value: unknown, origin: Origin | typeof ABSENT | undefined): void {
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
    return value instanceof Pending ? andThen(value, this.remember.bind(this, slot)) : this.remember(slot, value);
  }

  private remember(slot: number, value: unknown): unknown {
    if (typeof value === 'object') ambient().waiter?.guardVariable(value);
    this.put(slot, value ?? null, value === NO_MEMBER ? ABSENT : undefined);
    return value ?? null;
  }
}
