/** Promises. Each value that enters a template passes `admit`, so that no operation takes a promise for its result. */
import { types } from 'node:util';
import { Fault } from '../../errors';

/** A promise inside a template. It has no members, so whatever uses it ends up asking for its kind. */
export class Pending {
  readonly #promise: PromiseLike<unknown>;

  constructor(promise: PromiseLike<unknown>) {
    this.#promise = promise;
    disarm(promise);
  }

  unwrap(): PromiseLike<unknown> {
    return this.#promise;
  }
}

/** Perhaps nobody will await it, and if it rejected unhandled, that would end the process. */
function disarm(promise: unknown): void {
  if (types.isPromise(promise)) promise.catch(() => undefined);
}

export function isThenable(value: object): value is PromiseLike<unknown> {
  // A proxy that answers to every name has no `then` of its own.
  return typeof (value as { then?: unknown }).then === 'function' && 'then' in value;
}

export function admit(value: unknown): unknown {
  return typeof value === 'object' && value !== null && isThenable(value) ? new Pending(value) : value;
}

export function unawaitedPromise(promise: unknown): Fault {
  disarm(promise);
  return new Fault('render', 'this value is a promise: await it before you put it in the model');
}
