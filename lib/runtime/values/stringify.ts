/** Java's `toString()`, for every kind of value. */
import { URL, URLSearchParams } from 'node:url';
import { ambient } from '../ambient';
import { checkLength, COST, spendItems } from '../budget';
import { andThen, mapInTurn } from '../waiting/coroutine';
import { wrapIfPromise, type MaybePending } from '../waiting/pending';
import { findMethod } from './fields';
import { className, type Kind, kindInUse, type RuntimeObject } from './kinds';
import { isTemplateMade } from './container-state';
import { itemsOf } from './lists';
import { MapEntry, mapEntries } from './map-entry';
import type { JavaMap } from './maps';
import { concatenate, joinTexts } from '../text/join';
import type { Text } from '../text/markup';
import { Datum } from '../text/pieces';
import { numberText, type Numeric } from './numbers';

/** Null for a value that has no text: null itself, a function, or an object whose `toString` returns null. */
export function stringify(value: unknown, enclosing?: Set<unknown>): MaybePending<Text | null> {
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
      if (value instanceof MapEntry) return joinItems(value.contents(), '=', enclosing);
      return andThen((value as RuntimeObject).contents(), (contents) => stringify(contents, enclosing));
    default:
      return stringifyObject(value as object, kind, enclosing);
  }
}

/** The unescaped text of a value. */
export function textOf(value: unknown): MaybePending<string | null> {
  return typeof value === 'string' ? value : andThen(stringify(value), (text) => text?.toString() ?? null);
}

/** Whether its text is percent-encoded already, which escaping by context has to know wherever that text goes. */
export function isEncoded(value: unknown): value is URL | URLSearchParams {
  return value instanceof URL || value instanceof URLSearchParams;
}

function stringifyObject(value: object, kind: Kind, enclosing = new Set<unknown>()): MaybePending<Text | null> {
  if (isEncoded(value) && ambient().escaping === 'context') return new Datum({ text: String(value), isEncoded: true });
  const ownMethod = findMethod(value, kind, 'toString');
  if (ownMethod) {
    return andThen(wrapIfPromise(ownMethod.call(value)), (result) =>
      result === value ? className(value) : textOf(result),
    );
  }
  if (kind === 'date') return Number.isNaN(Number(value)) ? 'Invalid Date' : (value as Date).toISOString();
  if (kind === 'instance' || kind === 'iterator') return className(value);

  const isMap = kind === 'map' || kind === 'record';
  if (enclosing.has(value)) return isMap ? '(this Map)' : '(this Collection)';
  enclosing.add(value);
  const items = isMap
    ? mapEntries(value as JavaMap)
    : kind === 'list'
      ? itemsOf(value as unknown[])
      : [...(value as Set<unknown>)];
  return andThen(joinItems(items, ', ', enclosing), (text) => {
    enclosing.delete(value);
    return concatenate(concatenate(isMap ? '{' : '[', text), isMap ? '}' : ']');
  });
}

function joinItems(
  items: readonly unknown[],
  separator: string,
  enclosing: Set<unknown> | undefined,
): MaybePending<Text> {
  let length = 0;
  const texts = mapInTurn(items, (item) =>
    andThen(stringify(item, enclosing), (own) => {
      const text = own ?? (typeof item === 'function' ? 'function' : 'null');
      checkLength((length += text.toString().length));
      // Lists that share their sublists print in exponential time while they are still short.
      if (isTemplateMade(item)) spendItems(COST.container);
      return text;
    }),
  );
  return andThen(texts, (all) => joinTexts(all, separator));
}
