import { madeByTemplate } from '../values/ledger';
import { javaEquals } from '../values/equality';
import { RuntimeObject } from '../values/kinds';
import { mapEntries } from '../values/map-entry';
import { type JavaMap, mapGet, mapHas, mapKeys, mapPut, mapRemove, mapSize, mapValues, newMap } from '../values/maps';
import { type Collection, collectionMethods, includes } from './collection';
import { any, callOverload, map, type Methods, overloadsOn } from './overloads';

/** `keySet()`, `values()` or `entrySet()`: it follows the map, and removing from it removes from the map. */
class MapView extends RuntimeObject implements Iterable<unknown> {
  readonly #collection: Collection;

  constructor(source: JavaMap, itemsOf: (source: JavaMap) => unknown[]) {
    super();
    this.#collection = {
      size: () => mapSize(source),
      items: () => itemsOf(source),
      contains: (item) => (itemsOf === mapKeys ? mapHas(source, item) : includes(itemsOf(source), item)),
      add() {
        throw new TypeError('nothing can be added to a view of a map');
      },
      removeWhere(matches) {
        const keys = mapKeys(source);
        itemsOf(source).forEach((item, index) => matches(item, index) && mapRemove(source, keys[index]));
      },
    };
  }

  invoke(name: string, args: readonly unknown[]): unknown {
    return callOverload(collectionMethods, this.#collection, name, args);
  }

  contents(): unknown[] {
    return madeByTemplate([...this.#collection.items()]);
  }

  [Symbol.iterator](): Iterator<unknown> {
    return this.#collection.items().values();
  }
}

function putAll(target: JavaMap, source: JavaMap): JavaMap {
  const values = mapValues(source);
  mapKeys(source).forEach((key, at) => mapPut(target, key, values[at]));
  return target;
}

function isMapped(self: JavaMap, key: unknown, value: unknown): boolean {
  return mapHas(self, key) && javaEquals(mapGet(self, key), value);
}

function removeIfMapped(self: JavaMap, key: unknown, value: unknown): boolean {
  const mapped = isMapped(self, key, value);
  if (mapped) mapRemove(self, key);
  return mapped;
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
  putIfAbsent: on([any, any], (self, key, value) => mapGet(self, key) ?? mapPut(self, key, value)),
  putAll: on([map], (self, source) => void putAll(self, source)),
  replace: [
    on([any, any], (self, key, value) => (mapHas(self, key) ? mapPut(self, key, value) : null)),
    on([any, any, any], (self, key, old, value) => isMapped(self, key, old) && (mapPut(self, key, value), true)),
  ],
  remove: [on([any], mapRemove), on([any, any], removeIfMapped)],
  clear: on([], (self) => mapKeys(self).forEach((key) => mapRemove(self, key))),
  clone: on([], (self) => putAll(newMap([]), self)),
  keySet: on([], (self) => new MapView(self, mapKeys)),
  values: on([], (self) => new MapView(self, mapValues)),
  entrySet: on([], (self) => new MapView(self, mapEntries)),
};
