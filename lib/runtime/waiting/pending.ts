/**
 * What a promise becomes in a template. Each value that enters one passes `wrapIfPromise`, so that no operation can
 * mistake a promise for an ordinary object.
 */
import { Fault } from '../../errors';
import { ambient } from '../ambient';
import { guardPromise } from './rejections';

/**
 * A promise in a synchronous render. The template may pass it on to a helper, but any other use is an error: it has no
 * members, so every use comes to `kindInUse`, which throws.
 */
export class Unawaited {
  readonly #promise: PromiseLike<unknown>;

  constructor(promise: PromiseLike<unknown>) {
    this.#promise = promise;
  }

  unwrap(): PromiseLike<unknown> {
    return this.#promise;
  }
}

/** A generator that yields what it has to wait for, and is resumed with the result. */
export type Coroutine<T> = Generator<Pending, MaybePending<T>, unknown>;

/**
 * A result that an asynchronous render does not have yet. Whoever gets one waits for it before doing anything else.
 * Its fields are private, since compiled code may read a property of one before it finds out what it has.
 */
export class Pending<T = unknown> {
  readonly #awaited: PromiseLike<unknown> | Pending;
  readonly #coroutine: Coroutine<T> | undefined;

  /** `coroutine` makes the result out of what is awaited. Without it, the two are the same. */
  constructor(awaited: PromiseLike<unknown> | Pending, coroutine?: Coroutine<T>) {
    this.#awaited = awaited;
    this.#coroutine = coroutine;
  }

  /** Pushes its coroutines onto `suspended`, innermost last, and gives the promise that all of them are waiting for. */
  unfold(suspended: Coroutine<unknown>[]): PromiseLike<unknown> {
    if (this.#coroutine) suspended.push(this.#coroutine);
    return this.#awaited instanceof Pending ? this.#awaited.unfold(suspended) : this.#awaited;
  }
}

/** What a function returns that may have to wait. A synchronous render, or a page without promises, only sees T. */
export type MaybePending<T> = T | Pending<T>;

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  if (typeof value !== 'object' || value === null) return false;
  // A proxy that answers to every name has no `then` of its own.
  return typeof (value as { then?: unknown }).then === 'function' && 'then' in value;
}

/**
 * Source text that is true of every thenable, and of little else. Generated code tests this before it calls
 * `wrapIfPromise`, because V8 makes the test fast only where it sees objects of few shapes, and so not in a shared function.
 */
export function mayBePromiseCode(value: string): string {
  return `typeof ${value}==="object"&&${value}!==null&&"then" in ${value}`;
}

/**
 * A promise becomes its result if this render has awaited it already, else a Pending, or in a synchronous render an
 * Unawaited. `holder` is the object or list that the value was read from, which may well hold more promises.
 */
export function wrapIfPromise(value: unknown, holder?: unknown): MaybePending<unknown> {
  return isThenable(value) ? wrapPromise(value, holder) : value;
}

function wrapPromise(promise: PromiseLike<unknown>, holder: unknown): MaybePending<unknown> {
  const { waiter } = ambient();
  const known = waiter?.resultOf(promise);
  if (known !== undefined) return known;
  waiter?.guardAllOf(holder);
  guardPromise(promise);
  return waiter ? new Pending(promise) : new Unawaited(promise);
}

/** For the few places that JavaScript gives no way to suspend, such as a comparison during a sort. */
export function withoutWaiting<T>(result: MaybePending<T>): T {
  if (result instanceof Pending || result instanceof Unawaited) throw unawaitedPromise();
  return result;
}

export const HOW_TO_WAIT = 'use renderAsync or the option async: true';

export function unawaitedPromise(): Fault {
  const advice = ambient().waiter
    ? 'it cannot be awaited here, so await it in your code'
    : `await it before you put it in the model, or ${HOW_TO_WAIT}`;
  return new Fault('render', `this value is a promise: ${advice}`);
}
