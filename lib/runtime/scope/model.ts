/** The application's values, in layers: the first that has a name decides. It is never written to. */
import { fieldValue } from '../members/methods';
import { PropertyName } from '../members/names';
import { readProperty, resolveProperty } from '../members/properties';
import { findMethod, hasField } from '../values/fields';
import { kindOf, NO_MEMBER } from '../values/kinds';
import { wrapIfPromise } from '../waiting/pending';

export type Model = readonly object[];

export function isModel(value: unknown): value is object {
  // Asking for a prototype is slow, and this spares it for plain objects.
  if (typeof value === 'object' && value?.constructor === Object) return true;
  const kind = kindOf(value);
  return kind === 'record' || kind === 'instance' || kind === 'map';
}

/** Gives NO_MEMBER if no layer has the name. */
export function readModel(model: Model, name: string): unknown {
  for (const layer of model) {
    const value = readLayer(layer, name);
    if (value !== NO_MEMBER) return value;
  }
  return NO_MEMBER;
}

function readLayer(layer: object, name: string): unknown {
  if (layer instanceof Map) return readEntry(layer, name);
  const peeked = (layer as Record<string, unknown>)[name];
  // The quick case. What a model inherits from JavaScript must not be read, but all of it is functions or these two.
  if (peeked !== undefined && typeof peeked !== 'function' && name !== '__proto__' && name !== 'size')
    return wrapIfPromise(peeked);
  const kind = kindOf(layer);
  if (kind === 'map') return readEntry(layer as Map<unknown, unknown>, name);
  if (!hasField(layer, name)) return kind === 'record' ? NO_MEMBER : readProperty(layer, new PropertyName(name));
  if (kind === 'record') return fieldValue(layer, name, peeked);
  const value = resolveProperty(layer, peeked, new PropertyName(name));
  return value === null ? (findMethod(layer, kind, name) ?? null) : value;
}

function readEntry(map: Map<unknown, unknown>, name: string): unknown {
  return map.has(name) ? (wrapIfPromise(map.get(name)) ?? null) : NO_MEMBER;
}

/** What `this` is for a function that is called as `$name(…)`. */
export function holderOf(model: Model, name: string): object | undefined {
  return model.find((layer) => hasField(layer, name));
}
