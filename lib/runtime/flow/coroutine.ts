/** Runs the generators that asynchronous code is compiled to. They yield what they wait for. */
import { type Ambient, ambient, within } from '../ambient';
import { type Later, outcomeOf, Paused } from '../values/later';
import type { Pending } from '../values/pending';

type Coroutine<T> = Generator<Pending, T, unknown>;

export function start<T>(coroutine: Coroutine<T>): Later<T> {
  const step = pastSettled(coroutine, coroutine.next());
  return step.done ? step.value : new Paused(finish(coroutine, step.value, ambient()));
}

/** A variable keeps its promise, and using it again need not wait again. */
function pastSettled<T>(coroutine: Coroutine<T>, first: IteratorResult<Pending, T>): IteratorResult<Pending, T> {
  let step = first;
  while (!step.done) {
    const known = ambient().waiting?.settled?.get(step.value.unwrap());
    if (!known) break;
    step = coroutine.next(known.value);
  }
  return step;
}

async function finish<T>(coroutine: Coroutine<T>, first: Pending, render: Ambient): Promise<T> {
  for (let pending = first; ;) {
    const resume = await outcomeOf(pending, render).then(
      (value) => () => coroutine.next(value),
      (thrown: unknown) => () => coroutine.throw(thrown),
    );
    const step = within(render, () => pastSettled(coroutine, resume()));
    if (step.done) return step.value;
    pending = step.value;
  }
}
