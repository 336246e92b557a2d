/** What makes a render asynchronous. Every wait ends up here, and only this file resumes a coroutine. */
import { types } from 'node:util';
import { Fault, isFromEngine, messageOf } from '../../errors';
import { type Ambient, type Waiter, within } from '../ambient';
import { resultOfStep } from './coroutine';
import { type Coroutine, type MaybePending, Pending } from './pending';
import { RejectionGuard } from './rejections';

export class PromiseWaiter extends RejectionGuard implements Waiter {
  /** A query builder runs its query at each `then`, so no promise is asked twice. */
  private settled: WeakMap<object, unknown> | undefined = undefined;

  constructor(readonly signal?: AbortSignal) {
    super();
  }

  resultOf(promise: object): unknown {
    return this.settled?.get(promise);
  }

  async settle(promise: PromiseLike<unknown>, subject = 'a promise'): Promise<unknown> {
    let result = this.resultOf(promise);
    if (result !== undefined) return result;
    checkSignal(this.signal);
    this.guardBeforeWait();
    try {
      result = (await (this.signal ? unlessAborted(promise, this.signal) : promise)) ?? null;
    } catch (cause) {
      if (isFromEngine(cause)) throw cause;
      throw new Fault('render', `${subject} was rejected: ${messageOf(cause)}`, undefined, cause);
    }
    (this.settled ??= new WeakMap()).set(promise, result);
    this.guardResult(result);
    return result;
  }
}

/**
 * Awaits the promise at the bottom of a Pending and resumes the coroutines above it, until they have all ended.
 * `enter` runs each step with the render as the ambient one.
 */
export async function finish<T>(pending: Pending<T>, render: Ambient, enter = within): Promise<T> {
  const suspended: Coroutine<unknown>[] = [];
  let result: MaybePending<unknown> = pending;
  let hasFailed = false;
  for (;;) {
    try {
      if (!hasFailed && result instanceof Pending) {
        result = await render.waiter?.settle(result.unfold(suspended));
        // The application may have changed any object in the meantime.
        render.objectSizes = undefined;
      }
      const coroutine = suspended.pop();
      if (!coroutine) break;
      result = enter(render, () =>
        resultOfStep(coroutine, hasFailed ? coroutine.throw(result) : coroutine.next(result)),
      );
      hasFailed = false;
    } catch (thrown) {
      [result, hasFailed] = [thrown, true];
    }
  }
  if (hasFailed) throw result;
  return result as T;
}

const abortFault = ({ reason }: AbortSignal): Fault => new Fault('render', 'the render was aborted', undefined, reason);

export function checkSignal(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw abortFault(signal);
}

type Wait = (settled: PromiseLike<unknown>) => void;

/** A pending promise never lets go of a handler. So the renders that wait for it share one, and leave it on an abort. */
const waits = new WeakMap<PromiseLike<unknown>, Set<Wait>>();

function unlessAborted(given: PromiseLike<unknown>, signal: AbortSignal): Promise<unknown> {
  const promise = types.isPromise(given) ? given : Promise.resolve(given);
  const waiting = waits.get(promise) ?? startWaiting(promise);
  return new Promise((resolve, reject) => {
    const abort = (): void => (waiting.delete(end), reject(abortFault(signal)));
    const end: Wait = (settled) => (signal.removeEventListener('abort', abort), resolve(settled));
    signal.addEventListener('abort', abort, { once: true });
    waiting.add(end);
  });
}

function startWaiting(given: Promise<unknown>): Set<Wait> {
  const waiting = new Set<Wait>();
  const promise = Promise.resolve(given);
  const end = (): void => (waits.delete(given), waiting.forEach((wait) => wait(promise)));
  waits.set(given, waiting);
  promise.then(end, end);
  return waiting;
}
