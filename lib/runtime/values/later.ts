/**
 * Going on after a promise. In an asynchronous render, whatever may have to wait returns its result if it did not,
 * and otherwise a Paused. So one body of rules serves both kinds of render, and a page without promises makes none.
 */
import { Fault, messageOf } from '../../errors';
import { type Ambient, ambient, type Waiting, within } from '../ambient';
import { admit, disarmWithin, Pending, Suspension } from './pending';

/** Template code that is waiting. Whoever gets one must wait for it before any other template code runs. */
export class Paused<T = unknown> extends Pending<T> {}

export type Later<T> = T | Paused<T>;

export function rethrow(thrown: unknown): never {
  throw thrown;
}

export function after<T, U>(
  pending: Pending<T>,
  onValue: (value: T) => Later<U>,
  onError: (thrown: unknown) => Later<U> = rethrow,
): Paused<U> {
  const render = ambient();
  const resume = (run: () => Later<U>): U | Promise<U> => {
    const result = within(render, run);
    return result instanceof Paused ? outcomeOf(result, render) : result;
  };
  return new Paused(
    outcomeOf(pending, render).then(
      (value) => resume(() => onValue(value)),
      (thrown) => resume(() => onError(thrown)),
    ),
  );
}

/** For paths that are not hot, since it takes a closure even when nothing waits. */
export function then<T, U>(result: Later<T>, next: (value: T) => Later<U>): Later<U> {
  return result instanceof Paused ? after(result, next) : next(result);
}

/** `try … finally`, for what may pause. */
export function ensuring<T>(
  run: () => Later<T>,
  tidy: () => void,
  recover: (thrown: unknown) => T = rethrow,
): Later<T> {
  const succeed = (value: T): T => (tidy(), value);
  const fail = (thrown: unknown): T => (tidy(), recover(thrown));
  let result: Later<T>;
  try {
    result = run();
  } catch (thrown) {
    return fail(thrown);
  }
  return result instanceof Paused ? after(result, succeed, fail) : succeed(result);
}

/** Runs `step` for each index in turn, each after the one before has ended. */
export function inTurn<T>(count: number, start: T, step: (sofar: T, index: number) => Later<T>, from = 0): Later<T> {
  let sofar = start;
  for (let index = from; index < count; index++) {
    const result = step(sofar, index);
    if (result instanceof Paused) return after(result, (value) => inTurn(count, value, step, index + 1));
    sofar = result;
  }
  return sofar;
}

export async function outcomeOf<T>(pending: Pending<T>, render: Ambient): Promise<T> {
  const promise = pending.unwrap();
  const { waiting } = render;
  if (pending instanceof Paused || !waiting) return promise;
  if (!waiting.settled) waiting.model.forEach(disarmWithin);
  const settled = (waiting.settled ??= new WeakMap());
  const known = settled.get(promise);
  if (known) return known.value as T;
  const rejected = (cause: unknown): never => {
    throw new Fault('render', `a promise was rejected: ${messageOf(cause)}`, undefined, cause);
  };
  checkSignal(waiting.signal);
  const value = await unlessAborted(Promise.resolve(promise).catch(rejected), waiting.signal);
  disarmWithin(value);
  settled.set(promise, { value: value ?? null, uses: 0 });
  return (value ?? null) as T;
}

const abortFault = ({ reason }: AbortSignal): Fault => new Fault('render', 'the render was aborted', undefined, reason);

export function checkSignal(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw abortFault(signal);
}

export function unlessAborted<T>(promise: PromiseLike<T>, signal: AbortSignal | undefined): PromiseLike<T> {
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(abortFault(signal));
    signal.addEventListener('abort', abort, { once: true });
    void Promise.resolve(promise)
      .then(resolve, reject)
      .then(() => signal.removeEventListener('abort', abort));
  });
}

/** For an operation that needs a result at once. If that has to be waited for, the operation is tried again. */
export function awaited<T>(key: unknown, produce: () => T | Pending): T {
  const { waiting } = ambient();
  if (!waiting) return produce() as T;
  const { answers } = waiting;
  if (answers?.has(key)) return answers.get(key) as T;
  // What `produce` runs is no part of the operation.
  waiting.answers = undefined;
  const result = produce();
  waiting.answers = answers;
  if (result instanceof Pending) throw new Suspension('this value cannot be awaited here', result, key);
  answers?.set(key, result);
  return result;
}

/** What follows when `operation` has thrown. Anything but a Suspension of its own goes on. */
export function retry<T>(thrown: unknown, operation: () => Later<T>, answers = new Map<unknown, unknown>()): Paused<T> {
  const { waiting } = ambient();
  if (!(thrown instanceof Suspension) || thrown.place || !waiting || isSettled(thrown, waiting)) throw thrown;
  return after<unknown, T>(thrown.pending, (value) => {
    if (thrown.key !== undefined) answers.set(thrown.key, value);
    waiting.answers = answers;
    try {
      return waitedFor(operation() as T);
    } catch (again) {
      // A getter that makes a new promise each time would keep this going for ever.
      if (thrown.key === undefined && waiting.settled?.get(thrown.pending.unwrap())?.uses === 0) throw again;
      return retry(again, operation, answers);
    } finally {
      waiting.answers = undefined;
    }
  });
}

function isSettled({ key, pending }: Suspension, { settled }: Waiting): boolean {
  return key === undefined && settled?.has(pending.unwrap()) === true;
}

export function attempt<T>(operation: () => Later<T>): Later<T> {
  try {
    return operation();
  } catch (thrown) {
    return retry(thrown, operation);
  }
}

/** In an asynchronous render, the value that a promise of the application's will give. */
export function waitedFor<T>(value: T): Later<T> {
  const admitted = admit(value);
  const mustWait = admitted instanceof Pending && !(admitted instanceof Paused) && ambient().waiting;
  return mustWait ? after(admitted as Pending<T>, (settled) => settled) : (admitted as T);
}
