/** Java's `toString()`, for every kind of value. */
import { checkLength, COST, spendItems } from '../budget';
import { findMethod } from './fields';
import { className, type Kind, kindInUse, type RuntimeObject } from './kinds';
import { isTemplateMade } from './ledger';
import { itemsOf } from './lists';
import { MapEntry, mapEntries } from './map-entry';
import type { JavaMap } from './maps';
import { concatenate, joinTexts } from '../text/join';
import type { Text } from '../text/markup';
import { numberText, type Numeric } from './numbers';
import { awaited } from './later';
import { admit } from './pending';

/** Null for a value that has no text: null itself, a function, or an object whose `toString` returns null. */
export function stringify(value: unknown, enclosing?: Set<unknown>): Text | null {
  const kind = kindInUse(value);
  switch (kind) {
    case 'string':
      return value as Text;
    case 'number':
      return numberText(value as Numeric);
    case 'boolean':
      return String(value);
    case 'null':
    case 'function':
    case 'symbol':
      return null;
    case 'runtime':
      if (!(value instanceof MapEntry)) return stringify((value as RuntimeObject).contents(), enclosing);
      return joinTexts(stringifyItems(value.contents(), enclosing), '=');
    default:
      return stringifyObject(value as object, kind, enclosing);
  }
}

/** The unescaped text of a value. */
export function textOf(value: unknown): string | null {
  return stringify(admit(value))?.toString() ?? null;
}

function stringifyObject(value: object, kind: Kind, enclosing = new Set<unknown>()): Text | null {
  const ownMethod = findMethod(value, kind, 'toString');
  if (ownMethod) {
    const result = awaited(value, () => admit(ownMethod.call(value)));
    return result === value ? className(value) : textOf(result);
  }
  if (kind === 'date') return Number.isNaN(Number(value)) ? 'Invalid Date' : (value as Date).toISOString();
  if (kind === 'instance' || kind === 'iterator') return className(value);

  const isMap = kind === 'map' || kind === 'record';
  if (enclosing.has(value)) return isMap ? '(this Map)' : '(this Collection)';
  enclosing.add(value);
  const contents = isMap ? mapEntries(value as JavaMap) : kind === 'list' ? itemsOf(value as unknown[]) : value;
  const items = stringifyItems(contents as Iterable<unknown>, enclosing);
  enclosing.delete(value);
  return concatenate(concatenate(isMap ? '{' : '[', joinTexts(items, ', ')), isMap ? '}' : ']');
}

function stringifyItems(items: Iterable<unknown>, enclosing: Set<unknown> | undefined): Text[] {
  const texts: Text[] = [];
  let length = 0;
  for (const item of items) {
    const text = stringify(admit(item), enclosing) ?? (typeof item === 'function' ? 'function' : 'null');
    checkLength((length += text.toString().length));
    // Lists that share their sublists print in exponential time while they are still short.
    if (isTemplateMade(item)) spendItems(COST.container);
    texts.push(text);
  }
  return texts;
}
