/** Reads sample values by the runtime's own rules. They are JSON and tools, so no code of the application runs. */
import { outsideRender, within } from '../../runtime/ambient';
import { collection } from '../../runtime/java/collection';
import { readIndex } from '../../runtime/members/indexes';
import { callMethod } from '../../runtime/members/methods';
import { MethodName, PropertyName } from '../../runtime/members/names';
import { readProperty } from '../../runtime/members/properties';
import { kindOf } from '../../runtime/values/kinds';
import { type JavaMap, mapValues } from '../../runtime/values/maps';
import { withoutWaiting } from '../../runtime/waiting/pending';
import type { Member } from '../../syntax/ast';
import { unlessBroken } from '../open';
import type { OpenFile } from './project';

/** Runs Java's methods or the tools in the file's dialect. Undefined if that fails. */
export function asInRender<T>({ checker }: OpenFile, run: () => T): T | undefined {
  return unlessBroken(() => within({ ...outsideRender(), behaviour: checker.snapshot.behaviour }, run));
}

/** What a loop goes through. */
export function itemsOf(value: unknown): readonly unknown[] {
  if (kindOf(value) === 'record' || kindOf(value) === 'map') return mapValues(value as JavaMap);
  return collection.accepts(value) ? withoutWaiting(collection.convert(value)) : [];
}

/** Reads one member. An absent field gives undefined, though a template sees null, so that it yields no sample. */
export function readMember(target: unknown, member: Member, args: readonly unknown[]): unknown {
  if (member.kind === 'method') return callMethod(target, new MethodName(member.name), args) ?? undefined;
  if (member.kind === 'index') return readIndex(target, args[0], new MethodName('get')) ?? undefined;
  if (member.kind === 'invocation') return undefined;
  const isOwn = Object.hasOwn(Object(target) as object, member.name);
  return readProperty(target, new PropertyName(member.name)) ?? (isOwn ? null : undefined);
}

/** A value that has the methods of a Java type. Undefined for a class of the application's. */
export function standInFor(type: string): unknown {
  if (type.endsWith('[]')) return [standInFor(type.slice(0, -2))];
  const [, name = '', parameters = ''] = /^(?:java\.\w+\.)?(\w+)(?:<(.*)>)?$/.exec(type.trim()) ?? [];
  if (/^(?:String|CharSequence)$/.test(name)) return 'text '.repeat(40);
  if (/^(?:int|long|short|double|float|Integer|Long|Short|Double|Float|Number|BigDecimal)$/.test(name)) return 1;
  if (/^[Bb]oolean$/.test(name)) return true;
  if (/^(?:Date|Timestamp)$/.test(name)) return new Date(0);
  if (/^(?:(?:Array|Linked)?List|Collection|Vector)$/.test(name)) return [standInFor(parameters)];
  if (/^(?:Hash|LinkedHash|Tree|Sorted)?Set$/.test(name)) return new Set([standInFor(parameters)]);
  const isMap = /^(?:Hash|LinkedHash|Tree|Sorted)?Map$/.test(name);
  return isMap ? new Map([['a key', standInFor(parameters.replace(/^[^,]*,?/, ''))]]) : undefined;
}
