/** Reading and changing lists, so that items keep their markup in one that is shared (see container-state.ts). */
import { andThen, mapInTurn } from '../waiting/coroutine';
import type { MaybePending } from '../waiting/pending';
import { asItem, spendOnItem, storable } from './boundary';
import { type ContainerState, containerStateOf, madeByTemplate, type Original } from './container-state';

export function newList(items: readonly unknown[]): unknown[] {
  return madeByTemplate(items.map(asItem));
}
newList.neverWaits = true;

export function itemAt(list: readonly unknown[], index: number): unknown {
  const state = containerStateOf(list);
  const original = state?.originals?.get(index);
  if (!state || !original) return list[index] ?? null;
  if (Object.is(original.plain, list[index])) return original.value;
  followReordering(list, state);
  return itemAt(list, index);
}

export function itemsOf(list: readonly unknown[]): readonly unknown[] {
  const state = containerStateOf(list);
  if (!state?.originals) return Array.isArray(list) ? (list as unknown[]) : Array.from(list);
  followReordering(list, state);
  return list.map((_, index) => itemAt(list, index));
}

/**
 * The application may have sorted or shifted the list, so each original moves to an item that equals it. It moves to
 * only one, or data with the same text would become markup.
 */
function followReordering(list: readonly unknown[], { originals }: ContainerState): void {
  const displaced = new Map<unknown, Original[]>();
  for (const [index, original] of originals ?? []) {
    if (Object.is(original.plain, list[index as number])) continue;
    originals?.delete(index);
    if (displaced.get(original.plain)?.push(original) === undefined) displaced.set(original.plain, [original]);
  }
  if (displaced.size === 0) return;
  list.forEach((item, index) => {
    const original = originals?.has(index) ? undefined : displaced.get(item)?.pop();
    if (original) originals?.set(index, original);
  });
}

function changeable(list: unknown[], changesSize: boolean): unknown[] {
  if (!Object.isExtensible(list)) throw new TypeError('the list is frozen or a range, so it cannot be changed');
  if (changesSize && !Array.isArray(list)) throw new TypeError('a typed array cannot change its size');
  return list;
}

export function setItem(list: unknown[], index: number, value: unknown): MaybePending<void> {
  spendOnItem(value);
  changeable(list, index === list.length);
  return store(list, index, value);
}

function store(list: unknown[], index: number, value: unknown): MaybePending<void> {
  return andThen(storable(list, index, value), (item) => void (list[index] = item));
}

export function spliceList(
  list: unknown[],
  from: number,
  count: number,
  added: readonly unknown[] = [],
): MaybePending<void> {
  const hasOriginals = containerStateOf(list)?.originals !== undefined;
  if (!hasOriginals && added.length === 0) return void changeable(list, count > 0).splice(from, count);
  added.forEach(spendOnItem);
  return rewriteFrom(list, from, [...added, ...itemsOf(list).slice(from + count)]);
}

/** Replaces everything from an index on with `items`. The caller counts any new ones towards the limits. */
export function rewriteFrom(list: unknown[], from: number, items: readonly unknown[]): MaybePending<void> {
  const length = from + items.length;
  changeable(list, length !== list.length);
  for (let index = length; index < list.length; index++) containerStateOf(list)?.originals?.delete(index);
  // An item that is a promise is only moved, so it stays one.
  const stored = mapInTurn([...items.keys()], (at) => store(list, from + at, items[at]));
  return andThen(stored, () => void (list.length > length && (list.length = length)));
}
