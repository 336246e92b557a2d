/** Promises. Each value that enters a template passes `admit`, so that no operation takes a promise for its result. */
import { types } from 'node:util';
import { Fault } from '../../errors';
import { ambient } from '../ambient';

/** A promise inside a template. It has no members, so whatever uses it ends up asking for its kind. */
export class Pending<T = unknown> {
  readonly #promise: PromiseLike<T>;

  constructor(promise: PromiseLike<T>) {
    this.#promise = promise;
    disarm(promise);
  }

  unwrap(): PromiseLike<T> {
    return this.#promise;
  }
}

/** Perhaps nobody will await it, and if it rejected unhandled, that would end the process. */
function disarm(promise: unknown): void {
  if (types.isPromise(promise)) promise.catch(() => undefined);
}

const MAX_DISARMED_DEPTH = 4;
const MAX_DISARMED_VALUES = 20_000;

/** While a render waits for one promise, another that it has not reached may reject. No getter is called. */
export function disarmWithin(root: unknown): void {
  let level = [root];
  for (let depth = 0, seen = 0; depth <= MAX_DISARMED_DEPTH && level.length > 0; depth++) {
    level.forEach(disarm);
    level = level.flatMap((value) => {
      const inside = seen < MAX_DISARMED_VALUES && depth < MAX_DISARMED_DEPTH ? valuesIn(value) : [];
      seen += inside.length;
      return inside;
    });
  }
}

function valuesIn(value: unknown): unknown[] {
  if (typeof value !== 'object' || value === null || types.isProxy(value) || ArrayBuffer.isView(value)) return [];
  if (Array.isArray(value)) return value as unknown[];
  if (types.isMap(value) || types.isSet(value)) return [...value.values()];
  return Object.keys(value).map((name): unknown => Object.getOwnPropertyDescriptor(value, name)?.value);
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  if (typeof value !== 'object' || value === null) return false;
  // A proxy that answers to every name has no `then` of its own.
  return typeof (value as { then?: unknown }).then === 'function' && 'then' in value;
}

export function admit(value: unknown): unknown {
  return isThenable(value) ? admitPromise(value) : value;
}

function admitPromise(promise: PromiseLike<unknown>): unknown {
  const known = ambient().waiting?.settled?.get(promise);
  if (!known) return new Pending(promise);
  known.uses++;
  return known.value;
}

export const HOW_TO_WAIT = 'use renderAsync or the option async: true';

/** An operation cannot go on before a promise settles. An asynchronous render waits, and then tries it again. */
export class Suspension extends Fault {
  constructor(
    reason: string,
    readonly pending: Pending,
    /** What the operation will ask for the result by; undefined if it will meet the same promise again. */
    readonly key?: unknown,
  ) {
    super('render', reason);
  }
}

export function unawaitedPromise(promise: unknown): Fault {
  const advice = ambient().waiting
    ? 'it cannot be awaited inside another value here, so await it before you put it there'
    : `await it before you put it in the model, or ${HOW_TO_WAIT}`;
  const pending = promise instanceof Pending ? promise : new Pending(promise as PromiseLike<unknown>);
  return new Suspension(`this value is a promise: ${advice}`, pending);
}
