/** Which Java type a JavaScript value stands for. */
import { types } from 'node:util';
import { Fault } from '../../errors';
import { Markup } from '../text/markup';
import { WholeDouble } from './numbers';

export type Kind =
  | 'null'
  | 'string'
  | 'number'
  | 'boolean'
  | 'list'
  | 'set'
  | 'map'
  | 'record'
  | 'date'
  | 'iterator'
  | 'promise'
  | 'instance'
  | 'runtime'
  | 'opaque';

/** An object of the engine's own, such as `$foreach`, a block or a tool. Templates see only what `invoke` answers. */
export abstract class RuntimeObject {
  /** Returns undefined if there is no such method for these arguments. */
  abstract invoke(name: string, args: readonly unknown[]): unknown;

  /** The ordinary value that prints for this object, and that application code gets in its place. */
  abstract contents(): unknown;

  /** Whether it is, or may keep, something that a template made. */
  holdsValues(): boolean {
    return true;
  }
}

export function kindOf(value: unknown): Kind {
  switch (typeof value) {
    case 'object':
      return value === null ? 'null' : Array.isArray(value) ? 'list' : kindOfObject(value);
    case 'string':
      return 'string';
    case 'number':
    case 'bigint':
      return 'number';
    case 'boolean':
      return 'boolean';
    case 'undefined':
      return 'null';
    default:
      return 'opaque';
  }
}

export function prototypeOf(value: object): object | null {
  return Object.getPrototypeOf(value) as object | null;
}

const kindsByPrototype = new WeakMap<object, Kind>();

function kindOfObject(value: object): Kind {
  const prototype = prototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return 'record';
  let kind = kindsByPrototype.get(prototype);
  if (kind === undefined) kindsByPrototype.set(prototype, (kind = classify(value, prototype)));
  return kind;
}

/** Built-in types are told without `instanceof`, which fails for values from another realm, as under jest. */
function classify(value: object, prototype: object): Kind {
  if (value instanceof Markup) return 'string';
  if (value instanceof WholeDouble) return 'number';
  if (value instanceof RuntimeObject) return 'runtime';
  if (prototypeOf(prototype) === null) return 'record';
  if (types.isMap(value) || value instanceof Map) return 'map';
  if (types.isSet(value) || value instanceof Set) return 'set';
  if (types.isDate(value)) return 'date';
  if ('then' in prototype && typeof Reflect.get(value, 'then') === 'function') return 'promise';
  return /(?:Iterator|Iterator Helper| Generator)\]$/.test(Object.prototype.toString.call(value))
    ? 'iterator'
    : 'instance';
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.iterator in value;
}

export function className(value: object): string {
  const name: unknown = prototypeOf(value)?.constructor?.name;
  return typeof name === 'string' && name !== '' ? name : 'Object';
}

/** For error messages. */
export function describeValue(value: unknown): string {
  const kind = kindOf(value);
  if (kind === 'null') return 'null';
  if (kind === 'opaque') return `a ${typeof value}`;
  if (kind === 'instance' || kind === 'runtime') return `an instance of ${className(value as object)}`;
  return kind === 'record' ? 'an object' : kind === 'iterator' ? 'an iterator' : `a ${kind}`;
}

export function unawaitedPromise(promise: unknown): Fault {
  // Nobody will await it now, and if it rejected unhandled, that would end the process.
  if (types.isPromise(promise)) promise.catch(() => undefined);
  return new Fault('render', 'this value is a promise: await it before you put it in the model');
}
