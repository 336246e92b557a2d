/**
 * The one policy for touching the members of the application's objects. Nothing that an object merely inherits
 * from JavaScript is reachable: not Object.prototype, not `constructor`, and not the built-in methods of arrays,
 * Maps, Sets and Dates. Functions have no members at all.
 */
import { Fault } from '../../errors';
import { type Kind, prototypeOf } from './kinds';

export type Callable = (...args: unknown[]) => unknown;

function isReserved(name: string): boolean {
  return name in Object.prototype || name === 'prototype';
}

/** Whether compiled code may read `value.name` itself: that must equal `readField`, and never throw for a function. */
export function isReadableInline(name: string): boolean {
  return !isReserved(name) && name !== 'size' && name !== 'caller' && name !== 'arguments';
}

/** Whether the result of such a read stands. `inlineRead` is the same test as code. */
export function acceptsInlineRead(target: unknown, field: unknown): boolean {
  return field !== undefined && typeof field !== 'function' && typeof target === 'object';
}

export function inlineRead(target: string, read: string, field: string, otherwise: string): string {
  return `(${field}=${read})!==undefined&&typeof ${field}!=="function"&&typeof ${target}==="object"?${field}:${otherwise}`;
}

/** A field or getter; undefined if there is none. A method is not a field, but a function stored in one is. */
export function readField(target: object, name: string): unknown {
  if (isReserved(name) && !Object.hasOwn(target, name)) return undefined;
  const value = (target as Record<string, unknown>)[name];
  return typeof value === 'function' && !Object.hasOwn(target, name) ? undefined : value;
}

export function hasField(target: object, name: string): boolean {
  return isReserved(name) ? Object.hasOwn(target, name) : name in target;
}

export function writeField(target: object, name: string, value: unknown): void {
  if (isReserved(name) && !Object.hasOwn(target, name)) return;
  // A getter without a setter ignores the write, as a Java bean does.
  if (!Reflect.set(target, name, value)) assertChangeable(target);
}

export function deleteField(target: object, name: string): void {
  if (!Reflect.deleteProperty(target, name)) assertChangeable(target);
}

function assertChangeable(target: object): void {
  if (!Object.isExtensible(target)) throw new Fault('render', 'the object is frozen, so it cannot be changed');
}

/** A method that the application itself gave to the object or its class. */
export function findMethod(target: object, kind: Kind, name: string): Callable | undefined {
  if (name === 'constructor' || name === '__proto__') return undefined;
  const method = (target as Record<string, unknown>)[name];
  if (typeof method !== 'function') return undefined;
  const builtInPrototypes = kind === 'instance' || kind === 'record' ? 1 : 2;
  if (builtInPrototypes === 1 && !isReserved(name)) return method as Callable;
  return isDefinedBelow(target, name, builtInPrototypes) ? (method as Callable) : undefined;
}

/** Built-in prototypes are known by their place at the top of the chain, which holds in every realm. */
function isDefinedBelow(target: object, name: string, builtInPrototypes: number): boolean {
  if (Object.hasOwn(target, name)) return true;
  const chain: object[] = [];
  for (let link = prototypeOf(target); link; link = prototypeOf(link)) chain.push(link);
  return chain.slice(0, -builtInPrototypes).some((link) => Object.hasOwn(link, name));
}
