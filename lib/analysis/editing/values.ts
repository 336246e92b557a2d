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
import type { DraftFile } from './project';

/** Runs Java's methods or the tools in the file's dialect. Undefined if that fails. */
export function asInRender<T>({ checker }: DraftFile, run: () => T): T | undefined {
  try {
    return within({ ...outsideRender(), behaviour: checker.snapshot.behaviour }, run);
  } catch {
    return undefined;
  }
}

/** What a loop goes through. */
export function itemsOf(value: unknown): readonly unknown[] {
  if (kindOf(value) === 'record' || kindOf(value) === 'map') return mapValues(value as JavaMap);
  return collection.accepts(value) ? withoutWaiting(collection.convert(value)) : [];
}

/** A field that is absent is null to a template, but undefined here, since it is no value of the data. */
export function readMember(target: unknown, member: Member, args: readonly unknown[]): unknown {
  switch (member.kind) {
    case 'property': {
      const isOwn = Object.hasOwn(Object(target) as object, member.name);
      return readProperty(target, new PropertyName(member.name)) ?? (isOwn ? null : undefined);
    }
    case 'method':
      return callMethod(target, new MethodName(member.name), args) ?? undefined;
    case 'index':
      return readIndex(target, args[0], new MethodName('get')) ?? undefined;
    case 'invocation':
      return undefined;
  }
}
