/** What `$a[key]` means, and what `#set($a[key] = …)` does. */
import { toApplication } from '../values/boundary';
import { readField, writeField } from '../values/fields';
import { kindOf, NO_MEMBER } from '../values/kinds';
import { admit } from '../values/pending';
import { NO_ARGUMENTS } from './dispatch';
import { callMethod } from './methods';
import { MethodName } from './names';

const SIZE = new MethodName('size');
const SET = new MethodName('set');
const PUT = new MethodName('put');

/** `get` is that of the place where the index stands. */
export function readIndex(target: unknown, key: unknown, get: MethodName): unknown {
  const value = callMethod(target, get, [fromEnd(target, key)]);
  return value === NO_MEMBER && namesField(target, key) ? admit(readField(target, String(key))) : value;
}

/** Gives NO_MEMBER if the target can take no such index. */
export function writeIndex(target: unknown, key: unknown, value: unknown): unknown {
  const args = [fromEnd(target, key), value];
  if (callMethod(target, SET, args) !== NO_MEMBER || callMethod(target, PUT, args) !== NO_MEMBER) return null;
  if (kindOf(target) !== 'instance' || !namesField(target, key)) return NO_MEMBER;
  writeField(target, String(key), toApplication(value));
  return null;
}

function namesField(target: unknown, key: unknown): target is object {
  return (kindOf(target) === 'instance' || typeof target === 'function') && kindOf(key) === 'string';
}

/** A negative index counts from the end. */
function fromEnd(target: unknown, key: unknown): unknown {
  if (typeof key !== 'number' || key >= 0 || !Number.isInteger(key)) return key;
  const size = callMethod(target, SIZE, NO_ARGUMENTS);
  return typeof size === 'number' ? size + key : key;
}
