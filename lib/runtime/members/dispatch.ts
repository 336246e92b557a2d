/** Calls a method by its exact name. The result is NO_MEMBER if there is no such method. */
import { methodFault, type Place } from '../../errors';
import { callBuiltInConverting } from '../java/built-ins';
import { BigDecimal } from '../values/big-decimal';
import { toApplication } from '../values/boundary';
import { type Callable, findMethod, isOpen } from '../values/fields';
import { type Kind, kindOf, NO_MEMBER, VOID } from '../values/kinds';
import { forgetObjectSizes } from '../values/maps';
import { admit } from '../values/pending';
import type { MethodName } from './names';

export const NO_ARGUMENTS: readonly unknown[] = [];

/** The object's own method wins over Java's. */
export function callNamed(target: unknown, kind: Kind, method: MethodName, args: readonly unknown[]): unknown {
  const own = callOwn(target, kind, method, args);
  return own !== NO_MEMBER ? own : callBuiltIn(target, kind, method, args);
}

export function callOwn(target: unknown, kind: Kind, method: MethodName, args: readonly unknown[]): unknown {
  const own = isOpen(target, kind) ? findMethod(target, kind, method.name) : undefined;
  return own ? callApplication(own, target, method, args) : NO_MEMBER;
}

export function callBuiltIn(target: unknown, kind: Kind, method: MethodName, args: readonly unknown[]): unknown {
  try {
    // Markup has the methods of its text.
    const self = kind === 'string' ? String(target) : target;
    const builtIn = method.builtInFor(kind, args.length);
    const result = builtIn?.(self, args);
    return admit(builtIn && result === NO_MEMBER ? callBuiltInConverting(self, kind, method.name, args) : result);
  } catch (thrown) {
    throw methodFault(method.name, thrown);
  }
}

/** Where Java has no such method, a computed decimal has those of its library, and a typed array those of JavaScript. */
export function callUnderlying(target: unknown, method: MethodName, args: readonly unknown[]): unknown {
  if (ArrayBuffer.isView(target) && kindOf(target) === 'list') return callOwn(target, 'instance', method, args);
  const value = target instanceof BigDecimal ? target.toApplication() : null;
  return callOwn(value, kindOf(value), method, args);
}

export function callApplication(
  callee: Callable,
  self: unknown,
  { name, place }: { readonly name: string; readonly place?: Place },
  args: readonly unknown[],
): unknown {
  const plainArgs = args.length === 0 ? NO_ARGUMENTS : args.map((argument) => toApplication(argument, place));
  try {
    return returned(Reflect.apply(callee, self, plainArgs));
  } catch (thrown) {
    throw methodFault(name, thrown);
  }
}

/** What the application's code gave, as a template's value. */
export function returned(result: unknown): unknown {
  forgetObjectSizes();
  return admit(result) ?? null;
}

/** What the bare code of a Java method gave, as a template's value. */
export function javaResult(result: unknown): unknown {
  return typeof result === 'object' ? admit(result) : (result ?? VOID);
}
