import { Fault } from '../../errors';
import { toApplication } from '../values/boundary';
import { isIterable, kindInUse, RuntimeObject } from '../values/kinds';
import { isTemplateMade } from '../values/container-state';
import { itemAt } from '../values/lists';
import { guardPromise } from '../waiting/rejections';
import { Range } from '../values/range';
import { type JavaMap, mapValues } from '../values/maps';
import { type MaybePending, withoutWaiting } from '../waiting/pending';
import { callOverload, type Methods, overloadsOn } from './overloads';

/** An iterator in Java's style. Unlike JavaScript's, it can say whether more items follow, as `$foreach` must. */
export interface Cursor {
  hasNext(): boolean;
  next(): unknown;
  close(): void;
}

export function listChanged(): Error {
  return new Fault('render', 'the list changed size during a loop over it');
}

export class ListCursor implements Cursor {
  private position = 0;
  private expectedLength: number;
  private readonly belongsToApplication: boolean;

  constructor(private readonly list: readonly unknown[] | Range) {
    this.expectedLength = list.length;
    this.belongsToApplication = !isTemplateMade(list);
  }

  hasNext(): boolean {
    return this.position !== this.list.length;
  }

  next(): unknown {
    if (this.list.length !== this.expectedLength) throw listChanged();
    const index = this.position++;
    if (this.list instanceof Range) return this.list.at(index);
    return this.belongsToApplication ? this.list[index] : itemAt(this.list, index);
  }

  /** Steps back over the last item, which the caller removes, and returns its index. */
  retreat(): number {
    this.expectedLength--;
    return --this.position;
  }

  close(): void {}
}

/** A JavaScript iterator cannot say whether more will come, so this reads one item ahead. */
class LookaheadCursor implements Cursor {
  private upcoming: IteratorResult<unknown> | undefined = undefined;

  constructor(
    private readonly iterator: Iterator<unknown>,
    private readonly ownsIterator: boolean,
  ) {}

  hasNext(): boolean {
    if (!this.upcoming) guardPromise((this.upcoming = this.iterator.next()).value);
    return this.upcoming.done !== true;
  }

  next(): unknown {
    const { value } = (this.upcoming ?? this.iterator.next()) as { value: unknown };
    this.upcoming = undefined;
    return value;
  }

  close(): void {
    if (this.ownsIterator && this.upcoming?.done !== true) this.iterator.return?.();
  }
}

export class JavaIterator extends RuntimeObject {
  readonly #cursor: Cursor;
  readonly #removeLast: (() => MaybePending<void>) | undefined;
  #mayRemove = false;

  constructor(cursor: Cursor, removeLast?: () => MaybePending<void>) {
    super();
    this.#cursor = cursor;
    this.#removeLast = removeLast;
  }

  hasNext(): boolean {
    return this.#cursor.hasNext();
  }

  next(): unknown {
    if (!this.hasNext()) throw new RangeError('the iterator has no more items');
    this.#mayRemove = true;
    return this.#cursor.next() ?? null;
  }

  remove(): MaybePending<void> {
    if (!this.#removeLast || !this.#mayRemove) throw new Error('there is no item that can be removed');
    this.#mayRemove = false;
    return this.#removeLast();
  }

  close(): void {}

  invoke(name: string, args: readonly unknown[]): unknown {
    return callOverload(iteratorMethods, this, name, args);
  }

  override methodNames(): string[] {
    return Object.keys(iteratorMethods);
  }

  *contents(): Generator<unknown> {
    while (this.hasNext()) yield withoutWaiting(toApplication(this.next()));
  }
}

const on = overloadsOn<JavaIterator>();
const iteratorMethods: Methods<JavaIterator> = {
  hasNext: on([], (iterator) => iterator.hasNext()),
  next: on([], (iterator) => iterator.next()),
  remove: on([], (iterator) => iterator.remove()),
};

const adaptedIterators = new WeakMap<object, JavaIterator>();

/** The same adapter each time, so that an item read ahead is not lost. */
export function adaptIterator(iterator: Iterator<unknown>): JavaIterator {
  let adapted = adaptedIterators.get(iterator);
  if (!adapted) adaptedIterators.set(iterator, (adapted = new JavaIterator(new LookaheadCursor(iterator, false))));
  return adapted;
}

/** What `#foreach` walks: any iterable but a string, or the values of a map. */
export function cursorOver(items: unknown): Cursor | undefined {
  if (items instanceof JavaIterator) return items;
  const kind = kindInUse(items);
  if (kind === 'list' || items instanceof Range) return new ListCursor(items as unknown[] | Range);
  if (kind === 'map' || (kind === 'record' && !isIterable(items))) return new ListCursor(mapValues(items as JavaMap));
  // A Set's own iterator would go on for ever if the loop adds to it.
  if (kind === 'set') return new ListCursor([...(items as Set<unknown>)]);
  if (!isIterable(items)) return undefined;
  return adaptedIterators.get(items) ?? new LookaheadCursor(items[Symbol.iterator](), true);
}
