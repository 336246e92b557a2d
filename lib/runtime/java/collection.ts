/** The methods of java.util.Collection, which lists, sets and the views of a map share. */
import { spendOnItem, toApplication } from '../values/boundary';
import { findMethod } from '../values/fields';
import { itemsOf, newList } from '../values/lists';
import { spendItems } from '../budget';
import { javaEquals } from '../values/equality';
import { isIterable, kindOf } from '../values/kinds';
import { JavaIterator, ListCursor } from './iterator';
import { any, type Methods, objectParameter, overloadsOn, type Parameter } from './overloads';

export interface Collection {
  size(): number;
  items(): readonly unknown[];
  contains(item: unknown): boolean;
  /** Returns whether the collection changed. */
  add(item: unknown): boolean;
  /** Removes the first item that equals this one, and returns whether there was one. */
  remove?(item: unknown): boolean;
  removeWhere(matches: (item: unknown, index: number) => boolean): void;
}

export const collection: Parameter<readonly unknown[]> = objectParameter(
  (value) => isIterable(value) && ['list', 'set', 'runtime'].includes(kindOf(value)),
  (value) => [...(kindOf(value) === 'list' ? itemsOf(value as unknown[]) : (value as Iterable<unknown>))],
);

export function includes(items: readonly unknown[], wanted: unknown): boolean {
  return items.some((item) => javaEquals(wanted, item));
}

const NOT_IN_SET = Symbol('not in the set');

/** The set's own item that equals `wanted`. Only what has an `equals` of its own needs a search. */
function findInSet(set: Set<unknown>, wanted: unknown): unknown {
  const kind = kindOf(wanted);
  const item = kind === 'string' || kind === 'number' ? toApplication(wanted) : wanted;
  if (set.has(item)) return item;
  if (typeof item === 'object' && item !== null && (kind !== 'instance' || findMethod(item, kind, 'equals'))) {
    return [...set].find((other) => javaEquals(item, other)) ?? NOT_IN_SET;
  }
  const twin = typeof item === 'bigint' ? Number(item) : Number.isInteger(item) ? BigInt(item as number) : undefined;
  return (twin !== undefined || item === null) && set.has(twin) && javaEquals(item, twin) ? twin : NOT_IN_SET;
}

export function setCollection(set: Set<unknown>): Collection {
  return {
    size: () => set.size,
    items: () => [...set],
    contains: (item) => findInSet(set, item) !== NOT_IN_SET,
    add(item) {
      spendOnItem(item);
      return findInSet(set, item) === NOT_IN_SET && set.add(toApplication(item)).size > 0;
    },
    remove: (item) => set.delete(findInSet(set, item)),
    removeWhere: (matches) => [...set].filter(matches).forEach((item) => set.delete(item)),
  };
}

function removeWhere(self: Collection, matches: (item: unknown, index: number) => boolean): boolean {
  const before = self.size();
  self.removeWhere(matches);
  return self.size() < before;
}

function addAll(self: Collection, items: readonly unknown[]): boolean {
  return items.reduce<boolean>((changed, item) => self.add(item) || changed, false);
}

function removeFirst(self: Collection, wanted: unknown): boolean {
  if (self.remove) return self.remove(wanted);
  const found = self.items().findIndex((item) => javaEquals(wanted, item));
  return removeWhere(self, (_, index) => index === found);
}

function iterate(self: Collection): JavaIterator {
  const items = [...self.items()];
  const cursor = new ListCursor(items);
  return new JavaIterator(cursor, () => {
    const last = cursor.retreat();
    items.splice(last, 1);
    self.removeWhere((_, index) => index === last);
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
  containsAll: on([collection], (self, items) => items.every((item) => self.contains(item))),
  add: on([any], (self, item) => self.add(item)),
  addAll: on([collection], addAll),
  remove: on([any], removeFirst),
  removeAll: on([collection], (self, items) => removeWhere(self, (item) => includes(items, item))),
  retainAll: on([collection], (self, items) => removeWhere(self, (item) => !includes(items, item))),
  clear: on([], (self) => self.removeWhere(() => true)),
  iterator: on([], iterate),
  toArray: on([], (self) => copyOf(self.items())),
};
