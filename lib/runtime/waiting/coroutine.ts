/**
 * The one way to wait. Code that may meet a promise is a generator, and `start` runs it at once: if it ends, the caller
 * has its result, and otherwise a Pending that holds it suspended, for the render's Waiter to resume. So the same code
 * serves both kinds of render, and nothing is ever run twice.
 *
 *   function* textOfBoth(a, b) { return (yield* wait(textOf(a))) + (yield* wait(textOf(b))); }
 *
 * A generator costs more than most operations do, so the shorthands below make one only when there is a wait.
 */
import { ambient } from '../ambient';
import { admit, type Coroutine, type Later, Pending } from './pending';

export function start<T>(coroutine: Coroutine<T>): Later<T> {
  return resultOfStep(coroutine, coroutine.next());
}

export function resultOfStep<T>(coroutine: Coroutine<T>, step: IteratorResult<Pending, Later<T>>): Later<T> {
  return step.done ? step.value : new Pending(step.value, coroutine);
}

export function* wait<T>(result: Later<T>): Generator<Pending, T, unknown> {
  return result instanceof Pending ? ((yield result) as T) : result;
}

/** Shorthand for a coroutine with a single wait. */
export function andThen<T, U>(result: Later<T>, next: (value: T) => Later<U>): Later<U> {
  return result instanceof Pending ? start(waitAndThen(result, next)) : next(result);
}

function* waitAndThen<T, U>(pending: Pending<T>, next: (value: T) => Later<U>): Coroutine<U> {
  return next((yield pending) as T);
}

/** `findIndex`, which awaits an item that is a promise, and ends each test before it begins the next. */
export function findIndexInTurn<T>(
  items: readonly T[],
  test: (item: T, index: number) => Later<boolean>,
  from = 0,
): Later<number> {
  for (let index = from; index < items.length; index++) {
    const item = admit(items[index]) as Later<T>;
    const passes = item instanceof Pending ? testLater(item, test, index) : test(item, index);
    if (passes instanceof Pending) return start(findAfterWait(passes, items, test, index));
    if (passes) return index;
  }
  return -1;
}

function testLater<T>(item: Pending<T>, test: (item: T, index: number) => Later<boolean>, at: number): Later<boolean> {
  return andThen(item, (settled) => test(settled, at));
}

function* findAfterWait<T>(
  passes: Pending<boolean>,
  items: readonly T[],
  test: (item: T, index: number) => Later<boolean>,
  index: number,
): Coroutine<number> {
  ambient().waiter?.guardWithin(items);
  return (yield passes) ? index : findIndexInTurn(items, test, index + 1);
}

/** `every`, in the same way. */
export function everyInTurn<T>(items: readonly T[], test: (item: T, index: number) => Later<boolean>): Later<boolean> {
  const failing = findIndexInTurn(items, (item, index) => andThen(test(item, index), isFalse));
  return andThen(failing, (index) => index < 0);
}

export const isFalse = (value: boolean): boolean => !value;

/** `map`, in the same way. */
export function mapInTurn<T, U>(items: readonly T[], convert: (item: T, index: number) => Later<U>): Later<U[]> {
  const results: U[] = [];
  const keep = (result: U): boolean => (results.push(result), false);
  return andThen(
    findIndexInTurn(items, (item, index) => andThen(convert(item, index), keep)),
    () => results,
  );
}
