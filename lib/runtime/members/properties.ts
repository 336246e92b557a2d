/**
 * What `$a.name`, `$a.name(…)` and `$a[key]` mean for each kind of value. Every function returns undefined if
 * there is no such member, and null for a member that is null; only strict references tell the two apart.
 */
import { toApplication } from '../values/boundary';
import { callNamed, callOwn, isOpen } from './dispatch';
import { acceptsInlineRead, hasField, readField, writeField } from '../values/fields';
import { type Kind, kindOf } from '../values/kinds';
import { type Accessor, MemberName } from './member-name';

const NO_ARGUMENTS: readonly unknown[] = [];
const VOID = '';
const GET = new MemberName('get');
const SET = new MemberName('set');
const PUT = new MemberName('put');
const SIZE = new MemberName('size');

/** Finishes a read that compiled code began with `target?.name` (see `isReadableInline`). */
export function confirmProperty(target: unknown, field: unknown, member: MemberName): unknown {
  if (acceptsInlineRead(target, field)) return field;
  const hasNoField = field === undefined && typeof target === 'object';
  return hasNoField ? readPropertyPastField(target, kindOf(target), member) : readProperty(target, member);
}

export function readProperty(target: unknown, member: MemberName): unknown {
  const kind = kindOf(target);
  if (kind === 'string' && member.name === 'length') return String(target).length;
  // The `size` of a Map or Set is JavaScript's; in Java `$map.size` is the entry of that name.
  const hidesField = member.name === 'size' && (kind === 'map' || kind === 'set');
  const field = isOpen(target, kind) && !hidesField ? readField(target, member.name) : undefined;
  return field !== undefined ? field : readPropertyPastField(target, kind, member);
}

function readPropertyPastField(target: unknown, kind: Kind, member: MemberName): unknown {
  if (kind === 'null') return undefined;
  const hasFields = isOpen(target, kind) && (kind === 'record' || kind === 'instance');
  const call = hasFields ? callOwn : callNamed;
  let value = hasFields ? readField(target, member.flipped) : undefined;
  for (const getter of member.getters) if (value === undefined) value = call(target, kind, getter, NO_ARGUMENTS);
  if (value !== undefined) return value;
  const entry = call(target, kind, 'get', [member.name]);
  // For a Map, `get` has the last word: `$map.empty` is an entry, and not `isEmpty()`.
  if (entry != null || kind === 'map') return entry;
  for (const tester of member.testers) if (value === undefined) value = call(target, kind, tester, NO_ARGUMENTS);
  if (value !== undefined) return value;
  return kind === 'record' || (hasFields && hasField(target, member.name)) ? null : entry;
}

export function callMethod(target: unknown, member: MemberName, args: readonly unknown[]): unknown {
  const kind = kindOf(target);
  const result = callNamed(target, kind, member.name, args);
  const { accessor } = member;
  if (result !== undefined) return result === null && accessor?.writes ? VOID : result;
  const hasFields = kind === 'record' || kind === 'instance';
  return accessor && hasFields ? accessField(target as object, kind, accessor, args) : undefined;
}

/** `getName()`, `isName()` and `setName(v)` on an object that has only the field. */
function accessField(target: object, kind: Kind, accessor: Accessor, args: readonly unknown[]): unknown {
  if (args.length !== (accessor.writes ? 1 : 0)) return undefined;
  const found = accessor.fields.find((name) => hasField(target, name));
  if (accessor.writes) {
    writeField(target, found ?? accessor.fields[0], toApplication(args[0]));
    return VOID;
  }
  if (found !== undefined) return readField(target, found) ?? null;
  return kind === 'record' ? null : undefined;
}

export function readIndex(target: unknown, key: unknown): unknown {
  const value = callMethod(target, GET, [fromEnd(target, key)]);
  if (value !== undefined || kindOf(target) !== 'instance' || kindOf(key) !== 'string') return value;
  return readField(target as object, String(key));
}

/** Returns whether the target has such a property. */
export function writeProperty(target: unknown, member: MemberName, value: unknown): boolean {
  const kind = kindOf(target);
  if (member.withPrefix('set').some((setter) => callOwn(target, kind, setter, [value]) !== undefined)) return true;
  if (kind !== 'instance') return callNamed(target, kind, 'put', [member.name, value]) !== undefined;
  const object = target as object;
  const field = [member.name, member.flipped].find((name) => hasField(object, name));
  if (field === undefined && callOwn(object, kind, 'put', [member.name, value]) !== undefined) return true;
  writeField(object, field ?? member.name, toApplication(value));
  return true;
}

export function writeIndex(target: unknown, key: unknown, value: unknown): boolean {
  const args = [fromEnd(target, key), value];
  if (callMethod(target, SET, args) !== undefined || callMethod(target, PUT, args) !== undefined) return true;
  if (kindOf(target) !== 'instance' || kindOf(key) !== 'string') return false;
  writeField(target as object, String(key), toApplication(value));
  return true;
}

/** A negative index counts from the end. */
function fromEnd(target: unknown, key: unknown): unknown {
  if (typeof key !== 'number' || key >= 0 || !Number.isInteger(key)) return key;
  const size = callMethod(target, SIZE, NO_ARGUMENTS);
  return typeof size === 'number' ? size + key : key;
}
