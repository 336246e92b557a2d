import { Fault } from '../../errors';
import { type Cursor, cursorOver } from '../java/iterator';
import type { SavedVariable } from '../scope/frame';
import { LoopControl } from '../scope/loop-control';
import type { ScopeOrigin } from '../scope/scope-info';
import { isTemplateMade } from '../values/container-state';
import { describeValue } from '../values/kinds';
import { andThen, mapInTurn } from '../waiting/coroutine';
import { type MaybePending, Pending, wrapIfPromise } from '../waiting/pending';
import { AsyncCursor, isAsyncIterable } from './async-cursor';
import type { Render, RenderFrame } from './program';
import { Exit } from './unwind';

/** Where a loop stands, and the slots of the variables that it sets. */
export interface LoopSite {
  readonly origin: ScopeOrigin;
  readonly item: number;
  readonly counter: number | undefined;
  readonly hasNext: number | undefined;
  readonly control: number | undefined;
}

export function slotsOf({ item, counter, hasNext, control }: LoopSite): number[] {
  return [item, counter, hasNext, control].filter((slot) => slot !== undefined);
}

/** One run of a `#foreach`. It sets its variables as `#set` would, and puts the old values back at the end. */
class RunningLoop {
  turns = 0;
  private readonly control: LoopControl<Render> | undefined;
  private atNull = false;

  constructor(
    private readonly frame: RenderFrame,
    private readonly cursor: Cursor | AsyncCursor,
    private readonly site: LoopSite,
    /** The variables that the loop hides, in the order of `slotsOf`. */
    private readonly hidden: SavedVariable<Render>[],
  ) {
    const saved = site.control === undefined ? undefined : hidden.pop();
    this.control = saved && new LoopControl(frame, saved, site.origin);
  }

  next(): MaybePending<boolean> {
    const more = this.turns < this.frame.render.behaviour.maxLoops && this.cursor.hasNext();
    return typeof more === 'boolean' ? this.takeIf(more) : andThen(more, this.takeIf.bind(this));
  }

  private takeIf(hasMore: boolean): MaybePending<boolean> {
    return hasMore && this.take();
  }

  private take(): MaybePending<boolean> {
    const item = wrapIfPromise(this.cursor.next());
    return item instanceof Pending ? andThen(item, this.turn.bind(this)) : this.turn(item);
  }

  private turn(item: unknown): true {
    const { frame, cursor, site } = this;
    const { counterStart, nullItemsStayNull } = frame.render.behaviour;
    const hasNext = cursor.hasNext();
    if (site.counter !== undefined) frame.set(site.counter, counterStart + this.turns);
    if (site.hasNext !== undefined) frame.set(site.hasNext, hasNext);
    this.turns++;
    frame.set(site.item, item);
    this.control?.advance(hasNext);
    if (nullItemsStayNull && this.atNull !== (item == null))
      frame.setAtNullItem(site.item, (this.atNull = item == null));
    return true;
  }

  /** A `#break` for this loop gives the output so far. Anything else ends the loop, and is thrown again. */
  interrupted(thrown: unknown, out: string): MaybePending<string> {
    if (thrown instanceof Exit && thrown.leaves(this.control)) return thrown.out ?? out;
    return andThen(this.end(), () => {
      throw thrown;
    });
  }

  end(): MaybePending<void> {
    const { frame } = this;
    if (this.atNull) frame.setAtNullItem(this.site.item, false);
    for (const saved of this.hidden) frame.restore(saved);
    this.control?.close();
    return this.cursor.close();
  }
}

/** Undefined if there is nothing to loop over. */
export function startLoop(frame: RenderFrame, items: unknown, site: LoopSite): MaybePending<RunningLoop | undefined> {
  const cursor = openCursor(frame, items);
  if (!cursor) return undefined;
  const saving = mapInTurn(slotsOf(site), (slot) => frame.save(slot));
  return andThen(saving, (hidden) => new RunningLoop(frame, cursor, site, hidden));
}

function openCursor({ render }: RenderFrame, items: unknown): Cursor | AsyncCursor | undefined {
  if (isAsyncIterable(items)) return new AsyncCursor(items);
  render.waiter?.guardAllOf(items);
  const cursor = cursorOver(items);
  if (cursor || items == null || render.behaviour.skipInvalidLoops) return cursor;
  throw new Fault('render', `#foreach needs a list or a map, but got ${describeValue(items)}`);
}

/**
 * For a loop that is kept in locals. It gets an application's array as it is, to index itself, and otherwise a cursor.
 */
export function openItems(frame: RenderFrame, items: unknown): unknown[] | Cursor | AsyncCursor | undefined {
  if (!Array.isArray(items) || isTemplateMade(items)) return openCursor(frame, items);
  frame.render.waiter?.guardAllOf(items);
  return items as unknown[];
}
openItems.neverWaits = true;
