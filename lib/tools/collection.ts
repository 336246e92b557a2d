/** `$sorter` and `$collection`: SortTool, and the CollectionTool that took its place. */
import { Fault } from '../errors';
import { ambient } from '../runtime/ambient';
import { collection, copyOf, awaitEach } from '../runtime/java/collection';
import { compareNaturally } from '../runtime/java/list';
import { any, map, type Methods, overloadsOn, string } from '../runtime/java/overloads';
import { compareStrings, foldCase } from '../runtime/java/string';
import { PropertyName } from '../runtime/members/names';
import { readProperty } from '../runtime/members/properties';
import { isText } from '../runtime/text/markup';
import { type JavaMap, mapValues } from '../runtime/values/maps';
import { andThen, mapInTurn, startCoroutine, wait } from '../runtime/waiting/coroutine';
import { type Coroutine, type MaybePending, Pending } from '../runtime/waiting/pending';
import { collectionItems, onText, Tool } from './tool';

function sortables(value: unknown): MaybePending<readonly unknown[]> {
  return andThen(
    collectionItems(value),
    (items) => items ?? awaitEach(map.accepts(value) ? mapValues(value as JavaMap) : [value]),
  );
}

function readPath(item: unknown, path: readonly PropertyName[]): MaybePending<unknown> {
  return path.reduce(
    (value: MaybePending<unknown>, name) => andThen(value, (owner) => readProperty(owner, name)),
    item,
  );
}

/** Each property is a path such as `home.city`, perhaps with `:desc`. As in Java, case is ignored. */
function* byProperties(items: readonly unknown[], properties: readonly unknown[]): Generator<Pending, unknown[]> {
  const orders = properties.map((property) => {
    const [path = '', direction = ''] = String(property).split(':');
    return { names: path.split('.').map((name) => new PropertyName(name)), sign: /^desc$/i.test(direction) ? -1 : 1 };
  });
  const keys = yield* wait(mapInTurn(items, (item) => mapInTurn(orders, ({ names }) => readPath(item, names))));
  const keyed = items.map((item, at) => ({ item, keys: keys[at] ?? [] }));
  const compare = (left: unknown, right: unknown): number =>
    isText(left) && isText(right)
      ? compareStrings(foldCase(String(left)), foldCase(String(right)))
      : compareNaturally(left, right);
  keyed.sort((left, right) =>
    orders.reduce((order, { sign }, at) => order || sign * compare(left.keys[at], right.keys[at]), 0),
  );
  return keyed.map(({ item }) => item);
}

function* sort(value: unknown, properties?: readonly unknown[]): Coroutine<unknown[] | null> {
  if (value == null) return null;
  try {
    const items = yield* wait(sortables(value));
    return copyOf(properties ? yield* byProperties(items, properties) : items.toSorted(compareNaturally));
  } catch (thrown) {
    if (thrown instanceof Fault || !(thrown instanceof TypeError)) throw thrown;
    ambient().warn(`sort() gives null, as in Java: ${thrown.message}`);
    return null;
  }
}

export const splitAtCommas = (value: string): unknown[] => copyOf(value.split(',').map((part) => part.trim()));

const on = overloadsOn<undefined>();

const methods: Methods<undefined> = {
  sort: [
    on([any], (_, value) => startCoroutine(sort(value))),
    on([any, string], (_, value, property) => startCoroutine(sort(value, [property]))),
    on([any, collection], (_, value, properties) => startCoroutine(sort(value, properties))),
  ],
  split: onText([], splitAtCommas),
  getStringsDelimiter: on([], () => ','),
  getStringsTrim: on([], () => true),
};

export function collectionTool(): Tool<undefined> {
  return new Tool(undefined, methods, () => 'CollectionTool');
}
