/** One Java map over two kinds of storage: a `Map`, and a plain object whose own fields are its entries. */
import { ambient } from '../ambient';
import { COST, spendItems } from '../budget';
import { Markup } from '../text/markup';
import { andThen } from '../waiting/coroutine';
import type { MaybePending } from '../waiting/pending';
import { asItem, spendOnItem, storable, toApplication } from './boundary';
import { deleteField, writeField } from './fields';
import { kindInUse, kindOf } from './kinds';
import { containerStateOf, madeByTemplate } from './container-state';
import { exposeEntry, withdrawEntry } from './map-fields';
import { integer, isNumeric, numberText, WholeDouble } from './numbers';

export type JavaMap = Map<unknown, unknown> | Record<string, unknown>;

/**
 * Keys as templates gave them, where storage holds something else: the text of markup, or the field name for a
 * number. It lets `put(1, …)` and `get(1)` work on a plain object, whose other keys are all strings.
 */
const givenKeys = new WeakMap<JavaMap, Map<unknown, unknown>>();

const NO_KEY = Symbol('no key');

function isMap(map: JavaMap): map is Map<unknown, unknown> {
  // Asking for a prototype is slow, and this spares it for plain objects.
  return (
    map instanceof Map || ((map as Partial<Iterable<unknown>>)[Symbol.iterator] !== undefined && kindOf(map) === 'map')
  );
}

export function newMap(keysAndValues: readonly unknown[]): JavaMap {
  const map = madeByTemplate(new Map<unknown, unknown>());
  for (let at = 0; at < keysAndValues.length; at += 2) mapPut(map, keysAndValues[at], keysAndValues[at + 1]);
  return map;
}

function primitiveKey(key: unknown): unknown {
  if (typeof key === 'string') return key;
  if (key instanceof Markup) return key.toString();
  // Throws for a promise that was not awaited.
  kindInUse(key);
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

export function mapHas(map: JavaMap, given: unknown): boolean {
  const key = primitiveKey(given);
  if (typeof key === 'string') return isMap(map) ? map.has(key) : Object.hasOwn(map, key);
  return storedKey(map, key) !== NO_KEY;
}

export function mapGet(map: JavaMap, given: unknown): unknown {
  const key = primitiveKey(given);
  if (typeof key === 'string' && !isMap(map)) return Object.hasOwn(map, key) ? (map[key] ?? null) : null;
  const stored = storedKey(map, key);
  if (stored === NO_KEY) return null;
  return (isMap(map) ? originalOf(map, stored, map.get(stored)) : map[stored as string]) ?? null;
}

/** What the template stored, if the map was handed to the application and the entry has not changed since. */
function originalOf(map: JavaMap, key: unknown, value: unknown): unknown {
  const original = containerStateOf(map)?.originals?.get(key);
  return original && Object.is(original.plain, value) ? original.value : value;
}

/** Returns the value that the key had. */
export function mapPut(map: JavaMap, given: unknown, value: unknown): MaybePending<unknown> {
  const previous = mapGet(map, given);
  if (previous === null) spendItems(COST.mapEntry);
  spendOnItem(value);
  const put = isMap(map) ? putEntry(map, given, value) : putField(map, given, value);
  return put ? andThen(put, () => previous) : previous;
}

function putEntry(map: Map<unknown, unknown>, given: unknown, value: unknown): MaybePending<void> {
  const key = primitiveKey(given);
  const state = containerStateOf(map);
  const found = storedKey(map, key);
  if (found === NO_KEY && given !== key && state) rememberKey(map, key, given);
  if (state?.isShared === false) return void map.set(found === NO_KEY ? asItem(key) : found, asItem(value));
  return andThen(found === NO_KEY ? toApplication(key) : found, (stored) =>
    andThen(storable(map, stored, value), (item) => {
      map.set(stored, item);
      if (found === NO_KEY && state) exposeEntry(map, stored);
    }),
  );
}

function putField(object: Record<string, unknown>, given: unknown, value: unknown): MaybePending<void> {
  const key = primitiveKey(given);
  const name = fieldName(key);
  if (name === undefined) throw new TypeError('the keys of a plain object must be strings, numbers or booleans');
  return andThen(toApplication(value), (plain) => {
    if (!Object.hasOwn(object, name)) forgetObjectSizes();
    writeField(object, name, plain);
    if (name !== key) rememberKey(object, name, key);
  });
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
  if (isMap(map) && containerStateOf(map)?.isShared) withdrawEntry(map, stored);
  forgetObjectSizes();
  givenKeys.get(map)?.delete(stored);
  return previous;
}

const QUICKLY_COUNTED = 32;

/** Counting an object's keys takes as long as listing them, so a loop that asks each turn gets the last count. */
export function mapSize(map: JavaMap): number {
  if (isMap(map)) return map.size;
  const render = ambient();
  const size = render.objectSizes?.get(map) ?? Object.keys(map).length;
  if (size > QUICKLY_COUNTED) (render.objectSizes ??= new Map<object, number>()).set(map, size);
  return size;
}

export function isMapEmpty(map: JavaMap): boolean {
  return mapSize(map) === 0;
}

/** For when an object may have gained or lost a key: a template has changed one, or the application's code has run. */
export function forgetObjectSizes(): void {
  ambient().objectSizes = undefined;
}

export function mapKeys(map: JavaMap): unknown[] {
  const keys: unknown[] = isMap(map) ? [...map.keys()] : Object.keys(map);
  const given = givenKeys.get(map);
  return given ? keys.map((key) => (given.has(key) ? given.get(key) : key)) : keys;
}

export function mapValues(map: JavaMap): unknown[] {
  if (!isMap(map)) {
    // This runs all the getters at once, and their promises are then awaited one by one.
    const values = Object.values(map);
    ambient().waiter?.guardAllOf(values);
    return values;
  }
  return containerStateOf(map)?.originals
    ? [...map].map(([key, value]) => originalOf(map, key, value))
    : [...map.values()];
}
