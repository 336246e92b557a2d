/** Warnings for development, about what Java would pass over in silence. */
import { nearestName } from '../../spelling';
import { ambient } from '../ambient';
import { builtInNames } from '../java/built-ins';
import { applicationChain, hasApplicationMembers } from '../values/fields';
import { describeValue, type Kind, RuntimeObject } from '../values/kinds';
import { HOW_TO_WAIT } from '../waiting/pending';
import type { MethodName } from './names';

const warned = new WeakSet<MethodName>();

export function warnOfMissingMethod(target: unknown, kind: Kind, method: MethodName, args: readonly unknown[]): void {
  if (warned.has(method)) return;
  warned.add(method);
  const { name, place } = method;
  const names = [...methodNames(target, kind), ...builtInNames(kind)];
  const nearest = names.includes(name) ? name : nearestName(name, names, 2);
  const problem =
    nearest === name
      ? `has no ${name}() that takes ${args.map(describeValue).join(', ') || 'no arguments'}`
      : `has no method ${name}()${nearest ? `; did you mean ${nearest}()?` : ''}`;
  ambient().warn(`${describeValue(target)} ${problem}`, place);
}

export function warnOfUnawaitedSetter({ name, place }: MethodName): void {
  if (ambient().isDevelopment) ambient().warn(`${name}() gave a promise, which is not awaited: ${HOW_TO_WAIT}`, place);
}

function methodNames(target: unknown, kind: Kind): readonly string[] {
  if (target instanceof RuntimeObject) return target.methodNames();
  if (!hasApplicationMembers(target, kind)) return [];
  return applicationChain(target, kind).flatMap((link) =>
    Object.entries(Object.getOwnPropertyDescriptors(link))
      .filter(([name, { value }]) => typeof value === 'function' && name !== 'constructor')
      .map(([name]) => name),
  );
}
