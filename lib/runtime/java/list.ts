import { findMethod } from '../values/fields';
import { asNumber, describeValue, kindInUse } from '../values/kinds';
import { itemAt, itemsOf, rewriteFrom, setItem, spliceList } from '../values/lists';
import { localeMethod } from './locale-strings';
import { toApplication } from '../values/boundary';
import { javaEquals } from '../values/equality';
import { isText } from '../text/markup';
import { compareNumbers } from '../values/numbers';
import { textOf } from '../values/stringify';
import { type Collection, collection, copyOf, includes } from './collection';
import { any, checkIndex, int, type Methods, overloadsOn, type Parameter, string } from './overloads';
import { compareStrings, joinStrings } from './string';

export function listCollection(list: unknown[]): Collection {
  return {
    size: () => list.length,
    items: () => itemsOf(list),
    contains: (item) => includes(itemsOf(list), item),
    add: (item) => append(list, item),
    removeWhere: (matches) =>
      rewriteFrom(
        list,
        0,
        itemsOf(list).filter((item, index) => !matches(item, index)),
      ),
  };
}

function append(list: unknown[], item: unknown): true {
  setItem(list, list.length, item);
  return true;
}

function insertAll(list: unknown[], index: number, items: readonly unknown[]): boolean {
  spliceList(list, checkIndex(index, list.length, list.length), 0, items);
  return items.length > 0;
}

function get(list: unknown[], index: number): unknown {
  return itemAt(list, checkIndex(index, list.length));
}

function replace(list: unknown[], index: number, item: unknown): unknown {
  const previous = get(list, index);
  setItem(list, index, item);
  return previous;
}

function removeAt(list: unknown[], index: number): unknown {
  const removed = get(list, index);
  spliceList(list, index, 1);
  return removed;
}

function join(list: unknown[], separator: string): string {
  return joinStrings(
    Array.from(itemsOf(list), (item) => textOf(item) ?? ''),
    separator,
  );
}

/** A template cannot write a Comparator, but `$list.sort($null)` sorts in natural order. */
const noComparator: Parameter<null> = { accepts: (value) => value == null, convert: () => null };

export function compareNaturally(left: unknown, right: unknown): number {
  const [a, b] = [asNumber(left), asNumber(right)];
  if (a !== undefined && b !== undefined) return compareNumbers(a, b);
  if (isText(left) && isText(right)) return compareStrings(String(left), String(right));
  const kind = kindInUse(left);
  if (kind === kindInUse(right) && (kind === 'date' || kind === 'boolean')) return Number(left) - Number(right);
  const compareTo = kind === 'instance' && right != null ? findMethod(left as object, kind, 'compareTo') : undefined;
  if (compareTo) return Number(compareTo.call(left, toApplication(right)));
  throw new TypeError(`${describeValue(left)} and ${describeValue(right)} have no natural order`);
}

const on = overloadsOn<unknown[]>();

/** What java.util.List adds to Collection. */
export const listMethods: Methods<unknown[]> = {
  size: on([], (list) => list.length),
  isEmpty: on([], (list) => list.length === 0),
  get: on([int], get),
  set: on([int, any], replace),
  add: [on([any], append), on([int, any], (list, index, item) => void insertAll(list, index, [item]))],
  addAll: on([int, collection], insertAll),
  remove: on([int], removeAt),
  indexOf: on([any], (list, wanted) => itemsOf(list).findIndex((item) => javaEquals(wanted, item))),
  lastIndexOf: on([any], (list, wanted) => itemsOf(list).findLastIndex((item) => javaEquals(wanted, item))),
  ensureCapacity: on([int], (_list, _capacity) => undefined),
  trimToSize: on([], () => undefined),
  clone: on([], (list) => copyOf(itemsOf(list))),
  sort: on([noComparator], (list, _) => rewriteFrom(list, 0, itemsOf(list).toSorted(compareNaturally))),

  // JavaScript's own, under names that Java does not use.
  toLocaleString: localeMethod<unknown[]>((list, locales, options) =>
    (toApplication(list) as unknown[]).toLocaleString(locales ?? [], options),
  ),
  at: on([int], (list, index) => itemAt(list, index < 0 ? list.length + index : index)),
  includes: on([any], (list, wanted) => includes(itemsOf(list), wanted)),
  join: [on([], (list) => join(list, ',')), on([string], join)],
  slice: [
    on([int], (list, from) => copyOf(itemsOf(list).slice(from))),
    on([int, int], (list, from, to) => copyOf(itemsOf(list).slice(from, to))),
  ],
};
