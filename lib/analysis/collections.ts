/** Small helpers for lists and maps. */

export const unique = <T>(items: Iterable<T>): T[] => [...new Set(items)];

/** Like `groupBy`, but an item may have several keys, and is listed under each of them. */
export function indexBy<T, Key>(items: Iterable<T>, keysOf: (item: T) => Iterable<Key>): Map<Key, [T, ...T[]]> {
  const groups = new Map<Key, [T, ...T[]]>();
  for (const item of items)
    for (const key of keysOf(item)) if (groups.get(key)?.push(item) === undefined) groups.set(key, [item]);
  return groups;
}

/** `Map.groupBy`, which Node 20 lacks. */
export const groupBy = <T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, [T, ...T[]]> =>
  indexBy(items, (item) => [keyOf(item)]);

/** Keeps only the first of the items that have the same key. */
export const uniqueBy = <T>(items: Iterable<T>, keyOf: (item: T) => unknown): T[] =>
  [...groupBy(items, keyOf).values()].map(([first]) => first);

/** The distinct items, the most frequent first. */
export function byFrequency<T>(items: Iterable<T>): T[] {
  return [...groupBy(items, (item) => item)].sort(([, a], [, b]) => b.length - a.length).map(([item]) => item);
}

/** The `starts`, and every node that repeated calls of `step` reach from them, without duplicates. */
export function reachable<Node>(starts: readonly Node[], step: (node: Node) => readonly Node[]): Node[] {
  const nodes = new Set(starts);
  for (const node of nodes) step(node).forEach((next) => nodes.add(next));
  return [...nodes];
}

/** Computes the value of each key only once. With a WeakMap as `known`, a value goes when its key does. */
export function remembering<Key, Value>(
  compute: (key: Key) => Value,
  known: { has(key: Key): boolean; get(key: Key): Value | undefined; set(key: Key, value: Value): unknown } = new Map(),
): (key: Key) => Value {
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Value;
  };
}
