import { builtInNames, findBuiltIn } from '../../../runtime/java/built-ins';
import { methodNames } from '../../../runtime/members/advice';
import { propertyBehind } from '../../../runtime/slips/known-names';
import { kindOf } from '../../../runtime/values/kinds';
import type { Member, Reference } from '../../../syntax/ast';
import { asJson, shortened } from '../describe';
import { partsOfKind } from '../parts';
import type { DraftFile } from '../project';
import { type Sample, Sampler } from '../samples';
import type { Suggestion } from './suggestion';
import { isIdentifier } from './variables';

/** What may follow so many members of a reference. */
export function memberSuggestions(cut: DraftFile, whole: DraftFile, reference: Reference, steps: number): Suggestion[] {
  const sampler = new Sampler(cut);
  const samples = sampler.ofReference(reference, steps).filter(({ value }) => value !== null);
  if (samples.length === 0) return usedElsewhere(whole, reference, steps);
  const oneOfEachKind = [...new Map(samples.map(({ value }) => [kindOf(value), value])).values()];
  return [
    ...samples.flatMap(fieldsOf).filter(({ name }) => isIdentifier(name, cut)),
    ...oneOfEachKind.flatMap((value) => sampler.attempt(() => methodsOf(value)) ?? []),
  ];
}

function fieldsOf({ value, from }: Sample): Suggestion[] {
  const entries = value instanceof Map ? [...value] : kindOf(value) === 'record' ? Object.entries(value as object) : [];
  return entries.map(([name, field]) => ({
    name: String(name),
    kind: 'property',
    detail: from === 'mock' ? shortened(asJson(field), 80) : undefined,
  }));
}

/** With the properties that stand for getters, such as `empty` for `isEmpty()`. In a map, those would be entries. */
function methodsOf(value: unknown): Suggestion[] {
  const kind = kindOf(value);
  const own = methodNames(value, kind);
  const names = [...own, ...builtInNames(kind)];
  const takesNothing = (name: string): boolean => kind !== 'runtime' && findBuiltIn(kind, name, 0) !== undefined;
  const getters =
    kind === 'record' || kind === 'map' ? [] : names.filter((one) => own.includes(one) || takesNothing(one));
  return [
    ...getters.flatMap(propertyBehind).map((name): Suggestion => ({ name, kind: 'property' })),
    ...names.map((name): Suggestion => ({ name, kind: 'method', rest: takesNothing(name) ? '()' : '(‹›)' })),
  ];
}

/** Where nothing is known of a value, the file's other references to it show some of its members. */
function usedElsewhere(file: DraftFile, reference: Reference, steps: number): Suggestion[] {
  const nameOf = (member: Member | undefined): string => (member && 'name' in member ? member.name : '');
  const pathOf = ({ name, members }: Reference): string => [name, ...members.slice(0, steps).map(nameOf)].join('.');
  return partsOfKind(file.parts, 'reference').flatMap(({ node }): Suggestion[] => {
    const member = node.members[steps];
    if (node.offset === reference.offset || pathOf(node) !== pathOf(reference) || !member || !('name' in member))
      return [];
    const rest = member.kind === 'property' ? undefined : member.args.length === 0 ? '()' : '(‹›)';
    return [{ name: member.name, kind: member.kind, detail: 'used in this file', rest }];
  });
}
