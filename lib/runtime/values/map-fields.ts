/**
 * The application gets a template's map as a `Map`, but most libraries take their options as a plain object. So each
 * entry is a field too.
 */
import type { Place } from '../../errors';
import { ambient } from '../ambient';

export function exposeEntry(map: Map<unknown, unknown>, key: unknown, place?: Place): void {
  if (typeof key === 'object' && key !== null) return;
  const name = String(key);
  if (name in Map.prototype || name === 'toJSON') {
    ambient().warn(`the key "${name}" is also a member of Map, so your code can read it only with get()`, place);
    Object.defineProperty(map, 'toJSON', { value: () => Object.fromEntries(map) as unknown, configurable: true });
    return;
  }
  Object.defineProperty(map, name, {
    get: () => map.get(key),
    set: (value) => void map.set(key, value),
    enumerable: true,
    configurable: true,
  });
}

export function withdrawEntry(map: Map<unknown, unknown>, key: unknown): void {
  if (typeof key !== 'object' || key === null) Reflect.deleteProperty(map, String(key));
}
