/**
 * The one policy for touching the members of the application's objects. Nothing that an object merely inherits
 * from JavaScript is reachable: not Object.prototype, not `constructor`, and not the built-in methods of arrays,
 * Maps, Sets, Dates and functions.
 */
import { Fault } from '../../errors';
import { type Kind, NO_MEMBER, prototypeOf } from './kinds';

export type Callable = (...args: unknown[]) => unknown;

type Fields = Record<string, unknown>;

/** The kinds whose fields and methods belong to the application, each with how many built-in prototypes it has. */
const BUILT_IN_PROTOTYPES: ReadonlyMap<Kind, number> = new Map([
  ['record', 1],
  ['instance', 1],
  ['decimal', 1],
  ['list', 2],
  ['map', 2],
  ['set', 2],
  ['date', 2],
  ['function', 2],
]);

export function hasApplicationMembers(_target: unknown, kind: Kind): _target is object {
  return kind === 'record' || kind === 'instance' || BUILT_IN_PROTOTYPES.has(kind);
}

const RESERVED = new Set([...Object.getOwnPropertyNames(Object.prototype), 'prototype', 'caller', 'arguments']);

/** Whether `value[name]` is harmless to read on any value, so that it can be read first and checked afterwards. */
export function isSafeToPeek(name: string): boolean {
  return name !== 'size' && !RESERVED.has(name);
}

/** A reserved name such as `constructor` is visible only as the application's own data. */
function isHidden(target: object, name: string): boolean {
  if (!RESERVED.has(name)) return false;
  if (typeof target === 'function') return true;
  return name === 'caller' || name === 'arguments' ? false : !Object.hasOwn(target, name);
}

export function peekField(target: object, name: string): unknown {
  return isHidden(target, name) ? NO_MEMBER : (target as Fields)[name];
}

/** Whether what `target.name` gave is a field or a getter's value. A method is not, but a function in a field is. */
export function isField(target: object, name: string, peeked: unknown): boolean {
  if (peeked === undefined) return false;
  if (typeof target === 'function' && (name === 'name' || name === 'length')) {
    return Object.prototype.propertyIsEnumerable.call(target, name);
  }
  // Decimal libraries put their class in an own field of each value.
  if (typeof peeked === 'function') return name !== 'constructor' && Object.hasOwn(target, name);
  return true;
}

export function readField(target: object, name: string): unknown {
  const peeked = peekField(target, name);
  return isField(target, name, peeked) ? peeked : NO_MEMBER;
}

export function hasField(target: object, name: string): boolean {
  return !isHidden(target, name) && name in target;
}

export function writeField(target: object, name: string, value: unknown): void {
  if (isHidden(target, name)) return;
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
  if (kind === 'function' && RESERVED.has(name)) return undefined;
  const method = (target as Fields)[name];
  if (typeof method !== 'function' || name === 'constructor' || name === '__proto__') return undefined;
  const isOwn =
    ((kind === 'instance' || kind === 'record') && !RESERVED.has(name)) || isDefinedBelow(target, kind, name);
  return isOwn ? (method as Callable) : undefined;
}

function isDefinedBelow(target: object, kind: Kind, name: string): boolean {
  return applicationChain(target, kind).some((link) => Object.hasOwn(link, name));
}

/** The object and its classes. Built-in prototypes are known by their place at the top, which holds in every realm. */
export function applicationChain(target: object, kind: Kind): object[] {
  const chain: object[] = [];
  for (let link = prototypeOf(target); link; link = prototypeOf(link)) chain.push(link);
  const builtIn = ArrayBuffer.isView(target) && kind === 'list' ? 3 : (BUILT_IN_PROTOTYPES.get(kind) ?? 1);
  return [target, ...chain.slice(0, -builtIn)];
}
