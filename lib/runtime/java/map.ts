import { madeByTemplate } from '../values/container-state';
import { javaEquals } from '../values/equality';
import { RuntimeObject } from '../values/kinds';
import { mapEntries } from '../values/map-entry';
import { type JavaMap, mapGet, mapHas, mapKeys, mapPut, mapRemove, mapSize, mapValues, newMap } from '../values/maps';
import { andThen, mapInTurn } from '../waiting/coroutine';
import { wrapIfPromise, type MaybePending } from '../waiting/pending';
import { type Collection, collectionMethods, includes } from './collection';
import { any, callOverload, map, type Methods, overloadsOn } from './overloads';

/** `keySet()`, `values()` or `entrySet()`: it follows the map, and removing from it removes from the map. */
class MapView extends RuntimeObject implements Iterable<unknown> {
  readonly #collection: Collection;
  readonly #isSet: boolean;

  constructor(source: JavaMap, itemsOf: (source: JavaMap) => unknown[]) {
    super();
    this.#isSet = itemsOf !== mapValues;
    this.#collection = {
      size: () => mapSize(source),
      items: () => itemsOf(source),
      contains: (item) => (itemsOf === mapKeys ? mapHas(source, item) : includes(itemsOf(source), item)),
      add() {
        throw new TypeError('nothing can be added to a view of a map');
      },
      removeAt: (isRemoved) => mapKeys(source).forEach((key, index) => isRemoved(index) && mapRemove(source, key)),
    };
  }

  invoke(name: string, args: readonly unknown[]): unknown {
    return callOverload(collectionMethods, this.#collection, name, args);
  }

  override methodNames(): string[] {
    return Object.keys(collectionMethods);
  }

  override isSet(): boolean {
    return this.#isSet;
  }

  contents(): unknown[] {
    return madeByTemplate([...this.#collection.items()]);
  }

  [Symbol.iterator](): Iterator<unknown> {
    return this.#collection.items().values();
  }
}

function putAll(target: JavaMap, source: JavaMap): MaybePending<void> {
  const values = mapValues(source);
  const puts = mapInTurn(mapKeys(source), (key, at) => mapPut(target, key, values[at]));
  return andThen(puts, () => undefined);
}

function clone(self: JavaMap): MaybePending<JavaMap> {
  const copy = newMap([]);
  return andThen(putAll(copy, self), () => copy);
}

/** Makes the change if the key has this value, and returns whether it did. */
function ifMapped(
  self: JavaMap,
  key: unknown,
  value: unknown,
  change: () => MaybePending<unknown>,
): MaybePending<boolean> {
  const isMapped =
    mapHas(self, key) && andThen(wrapIfPromise(mapGet(self, key)), (current) => javaEquals(current, value));
  return andThen(isMapped, (mapped) => mapped && andThen(change(), () => true));
}

const on = overloadsOn<JavaMap>();

export const mapMethods: Methods<JavaMap> = {
  size: on([], mapSize),
  isEmpty: on([], (self) => mapSize(self) === 0),
  get: on([any], mapGet),
  getOrDefault: on([any, any], (self, key, fallback) => (mapHas(self, key) ? mapGet(self, key) : fallback)),
  containsKey: on([any], mapHas),
  containsValue: on([any], (self, value) => includes(mapValues(self), value)),
  put: on([any, any], mapPut),
  putIfAbsent: on([any, any], (self, key, value) =>
    andThen(wrapIfPromise(mapGet(self, key)), (current) => current ?? mapPut(self, key, value)),
  ),
  putAll: on([map], putAll),
  replace: [
    on([any, any], (self, key, value) => (mapHas(self, key) ? mapPut(self, key, value) : null)),
    on([any, any, any], (self, key, old, value) => ifMapped(self, key, old, () => mapPut(self, key, value))),
  ],
  remove: [
    on([any], mapRemove),
    on([any, any], (self, key, value) => ifMapped(self, key, value, () => mapRemove(self, key))),
  ],
  clear: on([], (self) => mapKeys(self).forEach((key) => mapRemove(self, key))),
  clone: on([], clone),
  keySet: on([], (self) => new MapView(self, mapKeys)),
  values: on([], (self) => new MapView(self, mapValues)),
  entrySet: on([], (self) => new MapView(self, mapEntries)),
};
