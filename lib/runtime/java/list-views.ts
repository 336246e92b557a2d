/** `subList()` and `listIterator()`. Both write through: `$list.subList(0, 2).clear()` removes items from `$list`. */
import { NO_MEMBER, RuntimeObject } from '../values/kinds';
import { itemAt, itemsOf, setItem, spliceList } from '../values/lists';
import { andThen } from '../waiting/coroutine';
import { collectionMethods, copyOf } from './collection';
import { listChanged } from './iterator';
import { listCollection, listMethods } from './list';
import { any, callOverload, checkIndex, checkSpan, int, javaNamesIn, type Methods, overloadsOn } from './overloads';

class SubList extends RuntimeObject implements Iterable<unknown> {
  readonly #list: unknown[];
  readonly #from: number;
  /** How many items of the list follow the sublist. Unlike an end index, this holds as the sublist grows or shrinks. */
  readonly #after: number;
  readonly #outer: SubList | undefined;
  #listLength: number;

  constructor(list: unknown[], from: number, to: number, outer?: SubList) {
    super();
    [this.#list, this.#from, this.#after, this.#outer, this.#listLength] = [
      list,
      from,
      list.length - to,
      outer,
      list.length,
    ];
  }

  #size(): number {
    if (this.#list.length !== this.#listLength) throw listChanged();
    return this.#listLength - this.#from - this.#after;
  }

  #followList(): void {
    this.#listLength = this.#list.length;
    if (this.#outer) this.#outer.#followList();
  }

  static readonly #methods: Methods<SubList> = {
    size: overloadsOn<SubList>()([], (self) => self.#size()),
    getLength: overloadsOn<SubList>()([], (self) => self.#size()),
    get: overloadsOn<SubList>()([int], (self, index) =>
      itemAt(self.#list, self.#from + checkIndex(index, self.#size())),
    ),
    subList: overloadsOn<SubList>()([int, int], (self, from, to) => {
      checkSpan(from, to, self.#size());
      return new SubList(self.#list, self.#from + from, self.#from + to, self);
    }),
  };

  override methodNames(): string[] {
    return [...javaNamesIn(listMethods), ...Object.keys(collectionMethods)];
  }

  /** A method that is not in `#methods` runs on a copy of the items. If it changes them, the copy is spliced back. */
  invoke(name: string, args: readonly unknown[]): unknown {
    let result = callOverload(SubList.#methods, this, name, args);
    if (result !== NO_MEMBER) return result;
    const before = [...this];
    const copy = copyOf(before);
    result = callOverload(listMethods, copy, name, args);
    if (result === NO_MEMBER) result = callOverload(collectionMethods, listCollection(copy), name, args);
    return andThen(result, (value) => {
      if (copy.length === before.length && copy.every((item, at) => item === (before[at] ?? null))) return value;
      return andThen(spliceList(this.#list, this.#from, before.length, copy), () => (this.#followList(), value));
    });
  }

  override isList(): boolean {
    return true;
  }

  contents(): unknown[] {
    return copyOf([...this]);
  }

  [Symbol.iterator](): Iterator<unknown> {
    return itemsOf(this.#list)
      .slice(this.#from, this.#from + this.#size())
      .values();
  }
}

interface IteratorState {
  readonly list: unknown[];
  next: number;
  /** The index of the item that was given last; -1 once that has been removed. */
  last: number;
}

class ListIterator extends RuntimeObject implements Iterable<unknown> {
  readonly #state: IteratorState;

  constructor(list: unknown[], index: number) {
    super();
    this.#state = { list, next: checkIndex(index, list.length, list.length), last: -1 };
  }

  invoke(name: string, args: readonly unknown[]): unknown {
    return callOverload(iteratorMethods, this.#state, name, args);
  }

  override methodNames(): string[] {
    return Object.keys(iteratorMethods);
  }

  *contents(): Generator<unknown> {
    while (this.#state.next < this.#state.list.length) yield step(this.#state, 1);
  }

  [Symbol.iterator](): Iterator<unknown> {
    return this.contents();
  }
}

function step(state: IteratorState, direction: 1 | -1): unknown {
  state.last = checkIndex(direction > 0 ? state.next : state.next - 1, state.list.length);
  state.next += direction;
  return itemAt(state.list, state.last);
}

const onIterator = overloadsOn<IteratorState>();
const iteratorMethods: Methods<IteratorState> = {
  hasNext: onIterator([], ({ list, next }) => next < list.length),
  hasPrevious: onIterator([], ({ next }) => next > 0),
  nextIndex: onIterator([], ({ next }) => next),
  previousIndex: onIterator([], ({ next }) => next - 1),
  next: onIterator([], (state) => step(state, 1)),
  previous: onIterator([], (state) => step(state, -1)),
  set: onIterator([any], ({ list, last }, item) => setItem(list, checkIndex(last, list.length), item)),
  add: onIterator([any], (state, item) => {
    state.last = -1;
    return spliceList(state.list, state.next++, 0, [item]);
  }),
  remove: onIterator([], (state) => {
    [state.next, state.last] = [checkIndex(state.last, state.list.length), -1];
    return spliceList(state.list, state.next, 1);
  }),
};

const on = overloadsOn<unknown[]>();

export const listViewMethods = (): Methods<unknown[]> => ({
  subList: on([int, int], (list, from, to) => (checkSpan(from, to, list.length), new SubList(list, from, to))),
  listIterator: [
    on([], (list) => new ListIterator(list, 0)),
    on([int], (list, index) => new ListIterator(list, index)),
  ],
});
