import { findMethod } from '../values/fields';
import { asNumber, describeValue, kindInUse } from '../values/kinds';
import { itemAt, itemsOf, rewriteFrom, setItem, spliceList } from '../values/lists';
import { andThen, mapInTurn } from '../waiting/coroutine';
import { wrapIfPromise, type MaybePending, withoutWaiting } from '../waiting/pending';
import { localeMethod } from './locale-strings';
import { toApplication } from '../values/boundary';
import { indexOfEqual } from '../values/equality';
import { isText } from '../text/markup';
import { compareNumbers } from '../values/numbers';
import { type Collection, collection, copyOf, includes, awaitEach } from './collection';
import { any, checkIndex, fromJavaScript, int, type Methods, overloadsOn, type Parameter, string } from './overloads';
import { compareStrings, joinTextsOf } from './string';

export function listCollection(list: unknown[]): Collection {
  return {
    size: () => list.length,
    items: () => itemsOf(list),
    contains: (item) => includes(itemsOf(list), item),
    add: (item) => append(list, item),
    removeAt(isRemoved) {
      const kept = itemsOf(list).filter((_, index) => !isRemoved(index));
      return rewriteFrom(list, 0, kept);
    },
  };
}

function append(list: unknown[], item: unknown): MaybePending<true> {
  return andThen(setItem(list, list.length, item), () => true);
}

function insert(list: unknown[], index: number, items: readonly unknown[]): MaybePending<void> {
  return spliceList(list, checkIndex(index, list.length, list.length), 0, items);
}

function get(list: unknown[], index: number): unknown {
  return itemAt(list, checkIndex(index, list.length));
}

function replace(list: unknown[], index: number, item: unknown): unknown {
  const previous = get(list, index);
  return andThen(setItem(list, index, item), () => previous);
}

function removeAt(list: unknown[], index: number): unknown {
  const removed = get(list, index);
  return andThen(spliceList(list, index, 1), () => removed);
}

function lastIndexOf(list: unknown[], wanted: unknown): MaybePending<number> {
  return andThen(indexOfEqual(itemsOf(list).toReversed(), wanted), (index) =>
    index < 0 ? -1 : list.length - 1 - index,
  );
}

function sort(list: unknown[]): MaybePending<void> {
  return andThen(awaitEach(itemsOf(list)), (items) => rewriteFrom(list, 0, items.sort(compareNaturally)));
}

function join(list: unknown[], separator: string): MaybePending<string> {
  return joinTextsOf(itemsOf(list), separator, '');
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
  if (compareTo)
    return Number(withoutWaiting(wrapIfPromise(compareTo.call(left, withoutWaiting(toApplication(right))))));
  throw new TypeError(`${describeValue(left)} and ${describeValue(right)} have no natural order`);
}

const on = overloadsOn<unknown[]>();

/** What java.util.List adds to Collection. */
export const listMethods: Methods<unknown[]> = {
  size: on([], (list) => list.length),
  isEmpty: on([], (list) => list.length === 0),
  get: on([int], get),
  set: on([int, any], replace),
  add: [on([any], append), on([int, any], (list, index, item) => insert(list, index, [item]))],
  addAll: on([int, collection], (list, index, items) => andThen(insert(list, index, items), () => items.length > 0)),
  remove: on([int], removeAt),
  indexOf: on([any], (list, wanted) => indexOfEqual(itemsOf(list), wanted)),
  lastIndexOf: on([any], lastIndexOf),
  ensureCapacity: on([int], (_list, _capacity) => undefined),
  trimToSize: on([], () => undefined),
  clone: on([], (list) => copyOf(itemsOf(list))),
  sort: on([noComparator], (list, _) => sort(list)),

  ...fromJavaScript<unknown[]>({
    toLocaleString: localeMethod<unknown[]>((list, locales, options) =>
      andThen(
        mapInTurn(itemsOf(list), (item) => toApplication(item)),
        (items) => items.toLocaleString(locales ?? [], options),
      ),
    ),
    at: on([int], (list, index) => itemAt(list, index < 0 ? list.length + index : index)),
    includes: on([any], (list, wanted) => includes(itemsOf(list), wanted)),
    join: [on([], (list) => join(list, ',')), on([string], join)],
    slice: [
      on([int], (list, from) => copyOf(itemsOf(list).slice(from))),
      on([int, int], (list, from, to) => copyOf(itemsOf(list).slice(from, to))),
    ],
  }),
};
