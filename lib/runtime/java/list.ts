import { storable } from '../values/boundary';
import { javaEquals } from '../values/equality';
import { isText } from '../text/markup';
import { compareNumbers, isNumeric } from '../values/numbers';
import { textOf } from '../values/stringify';
import { type Collection, collection, copyOf, includes } from './collection';
import { any, checkIndex, checkSpan, int, type Methods, overloadsOn, type Parameter, string } from './overloads';
import { compareStrings, joinStrings } from './string';

function changeable(list: unknown[]): unknown[] {
  if (!Object.isExtensible(list)) throw new TypeError('the list is frozen, so it cannot be changed');
  return list;
}

export function listCollection(list: unknown[]): Collection {
  return {
    size: () => list.length,
    items: () => list,
    contains: (item) => includes(list, item),
    add: (item) => changeable(list).push(storable(list, item)) > 0,
    removeWhere(matches) {
      const kept = changeable(list).filter((item, index) => !matches(item, index));
      kept.forEach((item, index) => (list[index] = item));
      list.length = kept.length;
    },
  };
}

function insertAll(list: unknown[], index: number, items: readonly unknown[]): boolean {
  const after = changeable(list).splice(checkIndex(index, list.length, list.length));
  for (const item of items) list.push(storable(list, item));
  for (const item of after) list.push(item);
  return items.length > 0;
}

function replace(list: unknown[], index: number, item: unknown): unknown {
  const previous = list[checkIndex(index, list.length)];
  changeable(list)[index] = storable(list, item);
  return previous ?? null;
}

function subList(list: unknown[], from: number, to: number): unknown[] {
  checkSpan(from, to, list.length);
  return copyOf(list.slice(from, to));
}

function join(list: unknown[], separator: string): string {
  return joinStrings(
    Array.from(list, (item) => textOf(item) ?? ''),
    separator,
  );
}

/** A template cannot write a Comparator, but `$list.sort($null)` sorts in natural order. */
const noComparator: Parameter<null> = { accepts: (value) => value == null, convert: () => null };

function compareNaturally(left: unknown, right: unknown): number {
  if (isNumeric(left) && isNumeric(right)) return compareNumbers(left, right);
  if (isText(left) && isText(right)) return compareStrings(String(left), String(right));
  throw new TypeError('the items must be all strings or all numbers');
}

const on = overloadsOn<unknown[]>();

/** What java.util.List adds to Collection. */
export const listMethods: Methods<unknown[]> = {
  size: on([], (list) => list.length),
  isEmpty: on([], (list) => list.length === 0),
  get: on([int], (list, index) => list[checkIndex(index, list.length)] ?? null),
  set: on([int, any], replace),
  add: on([int, any], (list, index, item) => void insertAll(list, index, [item])),
  addAll: on([int, collection], insertAll),
  remove: on([int], (list, index) => changeable(list).splice(checkIndex(index, list.length), 1)[0] ?? null),
  indexOf: on([any], (list, wanted) => list.findIndex((item) => javaEquals(wanted, item))),
  lastIndexOf: on([any], (list, wanted) => list.findLastIndex((item) => javaEquals(wanted, item))),
  subList: on([int, int], subList),
  clone: on([], copyOf),
  sort: on([noComparator], (list, _) => void changeable(list).sort(compareNaturally)),

  // JavaScript's own, under names that Java does not use.
  at: on([int], (list, index) => list.at(index) ?? null),
  includes: on([any], includes),
  join: [on([], (list) => join(list, ',')), on([string], join)],
  slice: [
    on([int], (list, from) => copyOf(list.slice(from))),
    on([int, int], (list, from, to) => copyOf(list.slice(from, to))),
  ],
};
