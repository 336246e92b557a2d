/**
 * The one way to wait. Code that may meet a promise is a generator, and `startCoroutine` runs it at once: if it ends, the caller
 * has its result, and otherwise a Pending that holds it suspended, for the render's Waiter to resume. So the same code
 * serves both kinds of render, and nothing is ever run twice.
 *
 *   function* textOfBoth(a, b) { return (yield* wait(textOf(a))) + (yield* wait(textOf(b))); }
 *
 * A generator costs more than most operations do, so the shorthands below make one only when there is a wait.
 */
import { ambient } from '../ambient';
import { wrapIfPromise, type Coroutine, isThenable, type MaybePending, Pending } from './pending';

/** Each generator function has a prototype of its own, which makes it slow to look `next` up on any generator. */
// eslint-disable-next-line @typescript-eslint/unbound-method -- It is only ever called on a generator.
const { next } = wait(undefined) as Generator<Pending, unknown>;

export function startCoroutine<T>(coroutine: Coroutine<T>): MaybePending<T> {
  return resultOfStep(coroutine, next.call(coroutine) as IteratorResult<Pending, MaybePending<T>>);
}

export function resultOfStep<T>(
  coroutine: Coroutine<T>,
  step: IteratorResult<Pending, MaybePending<T>>,
): MaybePending<T> {
  return step.done ? step.value : new Pending(step.value, coroutine);
}

export function* wait<T>(result: MaybePending<T>): Generator<Pending, T, unknown> {
  return result instanceof Pending ? ((yield result) as T) : result;
}

/** Shorthand for a coroutine with a single wait. */
export function andThen<T, U>(result: MaybePending<T>, use: (value: T) => MaybePending<U>): MaybePending<U> {
  return result instanceof Pending ? startCoroutine(waitAndThen(result, use)) : use(result);
}

/**
 * Calls `use` with what `pending` will give, and `rest`. Unlike with `andThen`, the caller needs no closure, which
 * would slow down all its calls, even those that do not wait.
 */
export function callWhenReady<T, Rest extends unknown[], U>(
  use: (value: T, ...rest: Rest) => MaybePending<U>,
  pending: MaybePending<T>,
  ...rest: Rest
): MaybePending<U> {
  return andThen(pending, (value) => use(value, ...rest));
}

function* waitAndThen<T, U>(pending: Pending<T>, use: (value: T) => MaybePending<U>): Coroutine<U> {
  return use((yield pending) as T);
}

/** Like a promise's `then` with both handlers: `onError` gets what the wait throws, but not what `onResult` does. */
export function whenSettled<T, U>(
  pending: Pending<T>,
  onResult: (value: T) => MaybePending<U>,
  onError: (thrown: unknown) => MaybePending<U>,
): MaybePending<U> {
  return startCoroutine(waitAndCatch(pending, onResult, onError));
}

function* waitAndCatch<T, U>(
  pending: Pending<T>,
  onResult: (value: T) => MaybePending<U>,
  onError: (thrown: unknown) => MaybePending<U>,
): Coroutine<U> {
  let value: T;
  try {
    value = (yield pending) as T;
  } catch (thrown) {
    return onError(thrown);
  }
  return onResult(value);
}

type Visit<T, U> = (item: T, index: number) => MaybePending<U>;

/** `map`, which awaits an item that is a promise, and ends each conversion before it begins the next. */
export function mapInTurn<T, U>(items: readonly T[], convert: Visit<T, U>, results: U[] = []): MaybePending<U[]> {
  while (results.length < items.length) {
    const result = visit(items, results.length, convert);
    if (result instanceof Pending) return startCoroutine(mapAfterWait(items, convert, results, result));
    results.push(result);
  }
  return results;
}

function* mapAfterWait<T, U>(
  items: readonly T[],
  convert: Visit<T, U>,
  results: U[],
  last: Pending<U>,
): Coroutine<U[]> {
  results.push((yield last) as U);
  return mapInTurn(items, convert, results);
}

/** `findIndex`, in the same way. */
export function findIndexInTurn<T>(items: readonly T[], test: Visit<T, boolean>, from = 0): MaybePending<number> {
  for (let index = from; index < items.length; index++) {
    const passes = visit(items, index, test);
    if (passes instanceof Pending) return startCoroutine(findAfterWait(items, test, index, passes));
    if (passes) return index;
  }
  return -1;
}

function* findAfterWait<T>(items: readonly T[], test: Visit<T, boolean>, at: number, last: Pending): Coroutine<number> {
  return (yield last) ? at : findIndexInTurn(items, test, at + 1);
}

/** `every`, in the same way. */
export function everyInTurn<T>(items: readonly T[], test: Visit<T, boolean>): MaybePending<boolean> {
  const failing = findIndexInTurn(items, (item, index) => andThen(test(item, index), isFalse));
  return andThen(failing, (index) => index < 0);
}

export const isFalse = (value: boolean): boolean => !value;

function visit<T, U>(items: readonly T[], index: number, use: Visit<T, U>): MaybePending<U> {
  const item = items[index] as T;
  const result = isThenable(item)
    ? callWhenReady(use, wrapIfPromise(item) as MaybePending<T>, index)
    : use(item, index);
  // The items that are still to come may hold promises too.
  if (result instanceof Pending) ambient().waiter?.guardAllOf(items);
  return result;
}
