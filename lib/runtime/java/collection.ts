/** The methods of java.util.Collection, which lists, sets and the views of a map share. */
import { ambient } from '../ambient';
import { spendOnItem, toApplication } from '../values/boundary';
import { findMethod } from '../values/fields';
import { itemsOf, newList } from '../values/lists';
import { spendItems } from '../budget';
import { indexOfEqual, javaEquals } from '../values/equality';
import { isIterable, kindOf } from '../values/kinds';
import { andThen, everyInTurn, isFalse, mapInTurn } from '../waiting/coroutine';
import { isThenable, type MaybePending, withoutWaiting } from '../waiting/pending';
import { JavaIterator, ListCursor } from './iterator';
import { any, type Methods, objectParameter, overloadsOn, type Parameter } from './overloads';

export interface Collection {
  size(): number;
  items(): readonly unknown[];
  contains(item: unknown): MaybePending<boolean>;
  /** Returns whether the collection changed. */
  add(item: unknown): MaybePending<boolean>;
  /** Removes the first item that equals this one, and returns whether there was one. */
  remove?(item: unknown): MaybePending<boolean>;
  removeAt(isRemoved: (index: number) => boolean): MaybePending<void>;
}

/** A Collection argument. The method gets its items as an array, with any promises among them awaited. */
export const collection: Parameter<readonly unknown[]> = objectParameter(
  (value) => isIterable(value) && ['list', 'set', 'runtime'].includes(kindOf(value)),
  (value) => awaitEach(kindOf(value) === 'list' ? itemsOf(value as unknown[]) : [...(value as Iterable<unknown>)]),
);

export function awaitEach(items: readonly unknown[]): MaybePending<unknown[]> {
  return mapInTurn(items, (item) => item);
}

export function includes(items: readonly unknown[], wanted: unknown): MaybePending<boolean> {
  return andThen(indexOfEqual(items, wanted), (index) => index >= 0);
}

const NOT_IN_SET = Symbol('not in the set');

/** The set's item that equals `wanted` by Java's rules. It is wrapped in an array, so that a promise is not awaited. */
function findInSet(set: Set<unknown>, wanted: unknown): MaybePending<[unknown] | undefined> {
  const kind = kindOf(wanted);
  const item = kind === 'string' || kind === 'number' ? toApplication(wanted) : wanted;
  if (set.has(item)) return [item];
  const hasEquals =
    typeof item === 'object' && item !== null && (kind !== 'instance' || findMethod(item, kind, 'equals'));
  if (hasEquals) {
    const items = [...set];
    return andThen(indexOfEqual(items, item), (index) => (index < 0 ? undefined : [items[index]]));
  }
  const equivalent = equivalentOf(item);
  if (set.has(equivalent)) return [equivalent];
  return andThen(promisesIn(set), (promises) => {
    const promise = promises?.get(item) ?? promises?.get(equivalent);
    return promise && set.has(promise) ? [promise] : undefined;
  });
}

/** A JavaScript value that is the same to Java but not to a Set: `undefined` for `null`, `1n` for `1`, `1` for `1n`. */
function equivalentOf(item: unknown): unknown {
  if (item === null) return undefined;
  const equivalent =
    typeof item === 'bigint' ? Number(item) : Number.isInteger(item) ? BigInt(item as number) : undefined;
  return equivalent !== undefined && withoutWaiting(javaEquals(item, equivalent)) ? equivalent : NOT_IN_SET;
}

/** Kept for one render, so that asking a set in a loop does not walk it each time. */
const promisesOfSets = new WeakMap<
  Set<unknown>,
  { readonly render: number; readonly promises: Map<unknown, object> }
>();

/** The set's promises, by their results. Only an asynchronous render looks for them. */
function promisesIn(set: Set<unknown>): MaybePending<Map<unknown, object> | undefined> {
  const { waiter, serial } = ambient();
  const known = waiter && promisesOfSets.get(set);
  if (!waiter || known?.render === serial) return known?.promises;
  const found = [...set].filter(isThenable);
  return andThen(awaitEach(found), (results) => {
    const promises = new Map(found.map((promise, at) => [results[at], promise]));
    promisesOfSets.set(set, { render: serial, promises });
    return promises;
  });
}

export function setCollection(set: Set<unknown>): Collection {
  return {
    size: () => set.size,
    items: () => [...set],
    contains: (item) => andThen(findInSet(set, item), Boolean),
    add(item) {
      spendOnItem(item);
      return andThen(
        findInSet(set, item),
        (found) => !found && andThen(toApplication(item), (plain) => set.add(plain) === set),
      );
    },
    remove: (item) => andThen(findInSet(set, item), (found) => found !== undefined && set.delete(found[0])),
    removeAt: (isRemoved) => [...set].forEach((item, index) => isRemoved(index) && set.delete(item)),
  };
}

function removeWhere(self: Collection, matches: (item: unknown) => MaybePending<boolean>): MaybePending<boolean> {
  return andThen(mapInTurn(self.items(), matches), (matched) =>
    andThen(
      self.removeAt((index) => matched[index] === true),
      () => matched.includes(true),
    ),
  );
}

function addAll(self: Collection, items: readonly unknown[]): MaybePending<boolean> {
  const added = mapInTurn(items, (item) => self.add(item));
  return andThen(added, (changed) => changed.includes(true));
}

function removeFirst(self: Collection, wanted: unknown): MaybePending<boolean> {
  if (self.remove) return self.remove(wanted);
  return andThen(indexOfEqual(self.items(), wanted), (found) =>
    andThen(
      self.removeAt((index) => index === found),
      () => found >= 0,
    ),
  );
}

function iterate(self: Collection): JavaIterator {
  const items = [...self.items()];
  const cursor = new ListCursor(items);
  return new JavaIterator(cursor, () => {
    const last = cursor.retreat();
    items.splice(last, 1);
    return self.removeAt((index) => index === last);
  });
}

export function copyOf(items: readonly unknown[]): unknown[] {
  spendItems(items.length);
  return newList(items);
}

const on = overloadsOn<Collection>();

export const collectionMethods: Methods<Collection> = {
  size: on([], (self) => self.size()),
  isEmpty: on([], (self) => self.size() === 0),
  contains: on([any], (self, item) => self.contains(item)),
  containsAll: on([collection], (self, items) => everyInTurn(items, (item) => self.contains(item))),
  add: on([any], (self, item) => self.add(item)),
  addAll: on([collection], addAll),
  remove: on([any], removeFirst),
  removeAll: on([collection], (self, items) => removeWhere(self, (item) => includes(items, item))),
  retainAll: on([collection], (self, items) => removeWhere(self, (item) => andThen(includes(items, item), isFalse))),
  clear: on([], (self) => self.removeAt(() => true)),
  iterator: on([], iterate),
  toArray: on([], (self) => copyOf(self.items())),
};
