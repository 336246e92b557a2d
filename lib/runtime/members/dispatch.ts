/** Calls a method by its exact name. The result is undefined if there is no such method. */
import { Fault, messageOf, toFault } from '../../errors';
import { toApplication } from '../values/boundary';
import { findMethod } from '../values/fields';
import { callBuiltIn } from '../java/built-ins';
import { type Kind, unawaitedPromise } from '../values/kinds';
import { Exit } from '../scope/scope-control';

/** The kinds whose fields and methods belong to the application. */
export function isOpen(target: unknown, kind: Kind): target is object {
  if (kind === 'promise') throw unawaitedPromise(target);
  return (
    kind === 'record' || kind === 'instance' || kind === 'list' || kind === 'map' || kind === 'set' || kind === 'date'
  );
}

/** The object's own method wins over Java's. */
export function callNamed(target: unknown, kind: Kind, name: string, args: readonly unknown[]): unknown {
  const result = callOwn(target, kind, name, args);
  if (result !== undefined) return result;
  try {
    return callBuiltIn(target, kind, name, args);
  } catch (thrown) {
    throw failure(name, thrown);
  }
}

export function callOwn(target: unknown, kind: Kind, name: string, args: readonly unknown[]): unknown {
  const method = isOpen(target, kind) ? findMethod(target, kind, name) : undefined;
  if (!method) return undefined;
  const plainArgs = args.length === 0 ? [] : args.map(toApplication);
  try {
    return method.apply(target, plainArgs) ?? null;
  } catch (thrown) {
    throw failure(name, thrown);
  }
}

function failure(method: string, thrown: unknown): unknown {
  if (thrown instanceof Fault || thrown instanceof Exit) return thrown;
  const fault = toFault(thrown);
  return fault.code === 'limit'
    ? fault
    : new Fault('render', `${method}() failed: ${messageOf(thrown)}`, undefined, thrown);
}
