/** What `$a[key]` means, and what `#set($a[key] = …)` does. */
import { toApplication } from '../values/boundary';
import { readField, writeField } from '../values/fields';
import { kindInUse, kindOf, NO_MEMBER } from '../values/kinds';
import { andThen } from '../waiting/coroutine';
import { wrapIfPromise, type MaybePending } from '../waiting/pending';
import { NO_ARGUMENTS } from './dispatch';
import { callMethod } from './methods';
import { MethodName } from './names';

const SIZE = new MethodName('size');
const SET = new MethodName('set');
const PUT = new MethodName('put');

/** `get` belongs to the place in the template, so that each place remembers its own shortcut. */
export function readIndex(target: unknown, key: unknown, get: MethodName): unknown {
  const value = andThen(fromEnd(target, key), (index) => callMethod(target, get, [index]));
  return value === NO_MEMBER && namesField(target, key) ? wrapIfPromise(readField(target, String(key)), target) : value;
}

/** Gives NO_MEMBER if the target can take no such index. */
export function writeIndex(target: unknown, key: unknown, value: unknown): MaybePending<unknown> {
  return andThen(fromEnd(target, key), (index) => {
    for (const method of [SET, PUT]) {
      const result = callMethod(target, method, [index, value]);
      if (result !== NO_MEMBER) return result;
    }
    if (kindOf(target) !== 'instance' || !namesField(target, key)) return NO_MEMBER;
    return andThen(toApplication(value), (plain) => (writeField(target, String(key), plain), null));
  });
}

function namesField(target: unknown, key: unknown): target is object {
  return (kindOf(target) === 'instance' || typeof target === 'function') && kindOf(key) === 'string';
}

/** A negative index counts from the end. */
function fromEnd(target: unknown, key: unknown): unknown {
  if (typeof key !== 'number' || key >= 0 || !Number.isInteger(key)) return key;
  return andThen(callMethod(target, SIZE, NO_ARGUMENTS), (size) =>
    kindInUse(size) === 'number' ? Number(size) + key : key,
  );
}
