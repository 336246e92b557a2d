/** What `$a.name` means for each kind of value, and what `#set($a.name = …)` does. */
import { Fault } from '../../errors';
import { ambient } from '../ambient';
import { toApplication } from '../values/boundary';
import { isTemplateMade } from '../values/container-state';
import {
  findMethod,
  hasApplicationMembers,
  hasField,
  isField,
  peekField,
  readField,
  writeField,
} from '../values/fields';
import { describeValue, type Kind, kindInUse, NO_MEMBER, prototypeOf } from '../values/kinds';
import { andThen, callWhenReady } from '../waiting/coroutine';
import { type MaybePending, mayBePromiseCode, Pending, Unawaited, wrapIfPromise } from '../waiting/pending';
import { warnOfUnawaitedSetter, warnOfUncalledMethod } from './advice';
import { callNamed, callOwn, NO_ARGUMENTS } from './dispatch';
import { hasFields } from './methods';
import { type FieldType, MethodName, type PropertyName } from './names';

const FIELD_TYPES: readonly FieldType[] = ['string', 'number', 'boolean', 'object'];
const PUT = new MethodName('put');

export function readProperty(target: unknown, property: PropertyName): unknown {
  if (target == null) return NO_MEMBER;
  const { name } = property;
  if (property.isSafeToPeek) {
    const peeked = (target as Record<string, unknown>)[name];
    if (peeked != null) property.fieldType ??= FIELD_TYPES.find((type) => typeof peeked === type);
    return resolveProperty(target, peeked, property);
  }
  if (target instanceof Pending) return callWhenReady(readProperty, target, property);
  const kind = kindInUse(target);
  // The `size` of a Map or Set is JavaScript's; in Java `$map.size` is the entry of that name.
  const mayHaveField = hasApplicationMembers(target, kind) && kind !== 'map' && kind !== 'set';
  return resolveProperty(target, mayHaveField ? peekField(target, name) : NO_MEMBER, property);
}

/**
 * The property's value, given what `target[name]` gave. Optimised code does that read itself, which is faster. It is
 * safe on any target, because the engine's own objects keep their state in private fields.
 */
export function resolveProperty(target: unknown, peeked: unknown, property: PropertyName): unknown {
  if (typeof target === 'object' && peeked !== undefined && typeof peeked !== 'function' && !(target instanceof Map)) {
    return typeof peeked === 'object' ? wrapIfPromise(peeked, target) : peeked;
  }
  return target == null ? NO_MEMBER : resolveByKind(target, peeked, property);
}

/**
 * Source text that is true only where `resolveProperty` would give `field` as it is, so that generated code can skip the
 * call. It tests for the one type that the field is expected to have, which costs next to nothing in optimised code.
 */
export function isPlainFieldCode(target: string, field: string, type: FieldType): string {
  const isNoPromise = type === 'object' ? `&&!(${mayBePromiseCode(field)})` : '';
  return `typeof ${field}==="${type}"${isNoPromise}&&typeof ${target}==="object"&&!(${target} instanceof Map)`;
}

function resolveByKind(target: unknown, peeked: unknown, property: PropertyName): unknown {
  if (target instanceof Pending) return callWhenReady(readProperty, target, property);
  const kind = kindInUse(target);
  const { name } = property;
  if (kind === 'string' && name === 'length') return String(target).length;
  // A map that a template made has fields only for the application's sake (see map-fields.ts), so its entry is read.
  if (hasApplicationMembers(target, kind) && isField(target, name, peeked) && !isTemplateMade(target))
    return wrapIfPromise(peeked, target);
  const value = hasFields(target, kind)
    ? readFromBean(target, kind, property, peeked)
    : readThroughMethods(target, kind, property);
  if (value == null && typeof peeked === 'function' && hasFields(target, kind)) warnOfUncalledMethod(property);
  return value;
}

/** The name gave no field's value, so this tries Java's other spellings: `Name`, `getName()`, `get('name')`, `isName()`. */
function readFromBean(target: object, kind: Kind, property: PropertyName, peeked: unknown): unknown {
  const { flipped, getters, get, testers, all } = property.spellings;
  if (prototypeOf(target) === Object.prototype && !hasAnyOf(target, all)) {
    property.shortcut ??= { through: 'nothing', prototype: Object.prototype, absent: all };
    return null;
  }
  const field = flipped === property.name ? NO_MEMBER : readField(target, flipped);
  if (field !== NO_MEMBER) return wrapIfPromise(field, target);
  const got = callFirst(target, kind, getters, property);
  if (got !== NO_MEMBER) return got;
  // A getter that has just given undefined is no method, and looking for one would run it a second time.
  const mayBeMethod = typeof peeked === 'function' || !hasField(target, property.name);
  const called = mayBeMethod ? callNamesake(target, kind, property) : NO_MEMBER;
  if (called !== NO_MEMBER) return called;
  const entry = findMethod(target, kind, 'get') && callOwn(target, kind, get, [property.name]);
  return andThen(entry, (value) => {
    if (value != null) return value;
    const tested = callFirst(target, kind, testers, property);
    if (tested !== NO_MEMBER) return tested;
    return kind === 'record' || hasField(target, property.name) ? null : value;
  });
}

/** In Velocity 2.x, `$list.size` calls `size()`. */
function callNamesake(target: unknown, kind: Kind, { spellings }: PropertyName): unknown {
  if (!ambient().behaviour.methodsAreProperties || kind === 'record') return NO_MEMBER;
  return (kind === 'instance' ? callOwn : callNamed)(target, kind, spellings.namesake, NO_ARGUMENTS);
}

function hasAnyOf(target: object, names: readonly string[]): boolean {
  for (const name of names) if (Object.hasOwn(target, name)) return true;
  return false;
}

function callFirst(target: object, kind: Kind, methods: readonly MethodName[], property: PropertyName): unknown {
  for (const method of methods) {
    const value = callOwn(target, kind, method, NO_ARGUMENTS);
    if (value === NO_MEMBER) continue;
    if (!property.shortcut) noteGetter(target, property, method);
    return value;
  }
  return NO_MEMBER;
}

function noteGetter(target: object, property: PropertyName, { name }: MethodName): void {
  const { all } = property.spellings;
  const absent = all.slice(0, all.indexOf(name));
  property.shortcut = { through: 'method', name, prototype: prototypeOf(target), absent };
}

function readThroughMethods(target: unknown, kind: Kind, property: PropertyName): unknown {
  const { getters, get, testers } = property.spellings;
  let value: unknown = NO_MEMBER;
  for (const getter of getters) if (value === NO_MEMBER) value = callNamed(target, kind, getter, NO_ARGUMENTS);
  if (value === NO_MEMBER) value = callNamesake(target, kind, property);
  if (value !== NO_MEMBER) return value;
  // A list's `get` takes an index, and the name is not to be converted to one.
  const entry = (kind === 'list' ? callOwn : callNamed)(target, kind, get, [property.name]);
  // For a Map, `get` has the last word: `$map.empty` is an entry, and not `isEmpty()`.
  if (kind === 'map') return entry;
  return andThen(entry, (found) => {
    if (found != null) return found;
    for (const tester of testers) if (value === NO_MEMBER) value = callNamed(target, kind, tester, NO_ARGUMENTS);
    return value !== NO_MEMBER ? value : found;
  });
}

/** Gives NO_MEMBER if the target can take no such property, and otherwise what the setter gave, to be waited for. */
export function writeProperty(target: unknown, property: PropertyName, value: unknown): MaybePending<unknown> {
  const kind = kindInUse(target);
  const { name, place, spellings } = property;
  for (const setter of spellings.setters) {
    const result = callOwn(target, kind, setter, [value]);
    if (result instanceof Unawaited) warnOfUnawaitedSetter(setter);
    if (result !== NO_MEMBER) return result;
  }
  if (kind !== 'instance') return callNamed(target, kind, PUT, [name, value]);
  const object = target as object;
  const field = [name, spellings.flipped].find((spelling) => hasField(object, spelling));
  const put = field === undefined ? callOwn(object, kind, PUT, [name, value]) : NO_MEMBER;
  if (put !== NO_MEMBER) return put;
  return andThen(toApplication(value, place), (plain) => (writeField(object, field ?? name, plain), null));
}

/** The check that follows each look-up when `runtime.references.strict` is on. */
export function requireMember(target: unknown, result: unknown, member: string): unknown {
  if (result !== NO_MEMBER) return result;
  throw new Fault('render', `${describeValue(target)} has no ${member}`);
}
