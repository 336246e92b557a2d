import { Fault } from '../../errors';
import { spendSteps } from '../budget';
import { type Cursor, cursorOver, ListCursor } from '../java/iterator';
import { callOverload, type Methods, overloadsOn } from '../java/overloads';
import { describeValue } from '../values/kinds';
import type { Output } from '../text/output';
import type { Context } from './program';
import { Range } from '../values/range';
import { Exit, restore, Scope } from '../scope/scope-control';
import type { Variable } from '../scope/variables';

/** `$foreach`. Its getters are the only members that compiled code can read directly. */
class LoopScope extends Scope {
  #index = -1;
  #hasNext = false;

  advance(hasNext: boolean): void {
    this.#index++;
    this.#hasNext = hasNext;
  }

  get index(): number {
    return this.#index;
  }

  get count(): number {
    return this.#index + 1;
  }

  get hasNext(): boolean {
    return this.#hasNext;
  }

  get first(): boolean {
    return this.#index === 0;
  }

  get last(): boolean {
    return !this.#hasNext;
  }

  override invoke(name: string, args: readonly unknown[]): unknown {
    return callOverload(loopMethods, this, name, args) ?? super.invoke(name, args);
  }
}

const on = overloadsOn<LoopScope>();
const loopMethods: Methods<LoopScope> = {
  getIndex: on([], (loop) => loop.index),
  getCount: on([], (loop) => loop.count),
  hasNext: on([], (loop) => loop.hasNext),
  getHasNext: on([], (loop) => loop.hasNext),
  isFirst: on([], (loop) => loop.first),
  getFirst: on([], (loop) => loop.first),
  isLast: on([], (loop) => loop.last),
  getLast: on([], (loop) => loop.last),
};

/** One run of a `#foreach`. It sets its variables as `#set` would, and puts the old values back at the end. */
export class Loop {
  private readonly previousItem: unknown;
  private readonly previousCounter: unknown;
  private readonly previousHasNext: unknown;
  private readonly scope: LoopScope | undefined;
  private turns = 0;
  private atNull = false;

  constructor(
    private readonly context: Context,
    private readonly cursor: Cursor,
    private readonly item: Variable,
    private readonly counter: Variable,
    private readonly hasNext: Variable,
    private readonly control: Variable | undefined,
  ) {
    this.previousItem = context.get(item);
    this.previousCounter = context.get(counter);
    this.previousHasNext = context.get(hasNext);
    this.scope = control && new LoopScope(context.get(control));
    if (control) context.set(control, this.scope);
  }

  next(): boolean {
    const { context, cursor } = this;
    const { maxLoops, counterStart } = context.render.behaviour;
    if (this.turns >= maxLoops || !cursor.hasNext()) return false;
    spendSteps(1);
    const item = cursor.next();
    const hasNext = cursor.hasNext();
    context.set(this.counter, counterStart + this.turns++);
    context.set(this.hasNext, hasNext);
    context.set(this.item, item);
    this.scope?.advance(hasNext);
    if (this.atNull !== (item == null)) context.mask(this.item, (this.atNull = item == null));
    return true;
  }

  /** Returns the output if a `#break` for this loop was thrown; anything else ends the loop and goes on. */
  interrupted(thrown: unknown, out: string): string {
    if (thrown instanceof Exit && thrown.leaves(this.scope)) return thrown.out ?? out;
    this.end();
    throw thrown;
  }

  end(): void {
    const { context } = this;
    if (this.atNull) context.mask(this.item, false);
    restore(context, this.item, this.previousItem);
    restore(context, this.counter, this.previousCounter);
    restore(context, this.hasNext, this.previousHasNext);
    if (this.control) Scope.close(context, this.control);
    this.cursor.close();
  }
}

/** Undefined if there is nothing to loop over. */
export function startLoop(
  context: Context,
  items: unknown,
  item: Variable,
  counter: Variable,
  hasNext: Variable,
  control?: Variable,
): Loop | undefined {
  const cursor = openCursor(context, items);
  return cursor && new Loop(context, cursor, item, counter, hasNext, control);
}

function openCursor(context: Context, items: unknown): Cursor | undefined {
  const cursor = items instanceof Range ? new ListCursor(items) : cursorOver(items);
  if (cursor || items == null || context.render.behaviour.skipInvalidLoops) return cursor;
  throw new Fault('render', `#foreach needs a list or a map, but got ${describeValue(items)}`);
}

/** For a local loop, which walks an array itself. */
export function openItems(context: Context, items: unknown): unknown[] | Cursor | undefined {
  return Array.isArray(items) ? (items as unknown[]) : openCursor(context, items);
}

export function takeTurn(out: string, output: Output): string {
  spendSteps(1);
  return output.settle(out);
}
