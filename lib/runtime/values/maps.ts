/** One Java map over two kinds of storage: a `Map`, and a plain object whose own fields are its entries. */
import { isTemplateMade, madeByTemplate, storable } from './boundary';
import { COST, spendItems } from '../budget';
import { deleteField, writeField } from './fields';
import { kindOf } from './kinds';
import { Markup } from '../text/markup';
import { integer, isNumeric, numberText, WholeDouble } from './numbers';

export type JavaMap = Map<unknown, unknown> | Record<string, unknown>;

/**
 * Keys as templates gave them, where storage holds something else: the text of markup, or the field name for a
 * number. It lets `put(1, …)` and `get(1)` work on a plain object, whose other keys are all strings.
 */
const givenKeys = new WeakMap<JavaMap, Map<unknown, unknown>>();

const NO_KEY = Symbol('no key');

function isMap(map: JavaMap): map is Map<unknown, unknown> {
  return kindOf(map) === 'map';
}

export function newMap(keysAndValues: readonly unknown[]): JavaMap {
  const map = madeByTemplate(new Map<unknown, unknown>());
  for (let at = 0; at < keysAndValues.length; at += 2) mapPut(map, keysAndValues[at], keysAndValues[at + 1]);
  return map;
}

function primitiveKey(key: unknown): unknown {
  if (key instanceof Markup) return key.toString();
  if (key instanceof WholeDouble) return key.valueOf();
  return typeof key === 'bigint' ? integer(key) : (key ?? null);
}

function fieldName(key: unknown): string | undefined {
  if (isNumeric(key)) return numberText(key);
  return typeof key === 'string' || typeof key === 'boolean' || key === null ? String(key) : undefined;
}

/** The key under which the storage holds the entry. */
function storedKey(map: JavaMap, given: unknown): unknown {
  const key = primitiveKey(given);
  if (isMap(map)) {
    if (map.has(key)) return key;
    return Number.isInteger(key) && map.has(BigInt(key as number)) ? BigInt(key as number) : NO_KEY;
  }
  const name = fieldName(key);
  if (name === undefined || !Object.hasOwn(map, name)) return NO_KEY;
  return typeof key === 'string' || givenKeys.get(map)?.has(name) ? name : NO_KEY;
}

export function mapHas(map: JavaMap, key: unknown): boolean {
  return storedKey(map, key) !== NO_KEY;
}

export function mapGet(map: JavaMap, key: unknown): unknown {
  const stored = storedKey(map, key);
  if (stored === NO_KEY) return null;
  return (isMap(map) ? map.get(stored) : map[stored as string]) ?? null;
}

/** Returns the value that the key had. */
export function mapPut(map: JavaMap, given: unknown, value: unknown): unknown {
  const previous = mapGet(map, given);
  const key = primitiveKey(given);
  if (previous === null) spendItems(COST.mapEntry);
  if (isMap(map)) {
    const found = storedKey(map, key);
    map.set(found === NO_KEY ? storable(map, key) : found, storable(map, value));
    if (found === NO_KEY && given !== key && isTemplateMade(map)) rememberKey(map, key, given);
    return previous;
  }
  const name = fieldName(key);
  if (name === undefined) throw new TypeError('the keys of a plain object must be strings, numbers or booleans');
  writeField(map, name, storable(map, value));
  if (name !== key) rememberKey(map, name, key);
  return previous;
}

function rememberKey(map: JavaMap, stored: unknown, given: unknown): void {
  givenKeys.set(map, (givenKeys.get(map) ?? new Map<unknown, unknown>()).set(stored, given));
}

export function mapRemove(map: JavaMap, key: unknown): unknown {
  const previous = mapGet(map, key);
  const stored = storedKey(map, key);
  if (stored === NO_KEY) return null;
  if (isMap(map)) map.delete(stored);
  else deleteField(map, stored as string);
  givenKeys.get(map)?.delete(stored);
  return previous;
}

export function mapSize(map: JavaMap): number {
  return isMap(map) ? map.size : Object.keys(map).length;
}

export function mapKeys(map: JavaMap): unknown[] {
  const keys: unknown[] = isMap(map) ? [...map.keys()] : Object.keys(map);
  const given = givenKeys.get(map);
  return given ? keys.map((key) => (given.has(key) ? given.get(key) : key)) : keys;
}

export function mapValues(map: JavaMap): unknown[] {
  return isMap(map) ? [...map.values()] : Object.values(map);
}
