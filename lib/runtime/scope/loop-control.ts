import { callOverload, type Methods, overloadsOn } from '../java/overloads';
import { andThen, isFalse } from '../waiting/coroutine';
import type { MaybePending } from '../waiting/pending';
import { ScopeControl } from './scope-control';

/** `$foreach`. Its getters are the only members that compiled code can read directly. */
export class LoopControl<Render = unknown> extends ScopeControl<Render> {
  #index = -1;
  #hasNext: MaybePending<boolean> = false;

  advance(hasNext: MaybePending<boolean>): void {
    this.#index++;
    this.#hasNext = hasNext;
  }

  get index(): number {
    return this.#index;
  }

  get count(): number {
    return this.#index + 1;
  }

  get hasNext(): MaybePending<boolean> {
    return this.#hasNext;
  }

  get first(): boolean {
    return this.#index === 0;
  }

  get last(): MaybePending<boolean> {
    return andThen(this.#hasNext, isFalse);
  }

  override methodNames(): string[] {
    return [...Object.keys(loopMethods), ...super.methodNames()];
  }

  override invoke(name: string, args: readonly unknown[]): unknown {
    return callOverload(loopMethods, this as LoopControl, name, args) ?? super.invoke(name, args);
  }
}

const on = overloadsOn<LoopControl>();
const loopMethods: Methods<LoopControl> = {
  getIndex: on([], (loop) => loop.index),
  getCount: on([], (loop) => loop.count),
  hasNext: on([], (loop) => loop.hasNext),
  getHasNext: on([], (loop) => loop.hasNext),
  isFirst: on([], (loop) => loop.first),
  getFirst: on([], (loop) => loop.first),
  isLast: on([], (loop) => loop.last),
  getLast: on([], (loop) => loop.last),
};
