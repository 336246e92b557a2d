import { findBuiltIn, javaMethodNames } from '../../../runtime/java/built-ins';
import { methodNames } from '../../../runtime/members/advice';
import { propertyBehind } from '../../../runtime/slips/known-names';
import { kindOf } from '../../../runtime/values/kinds';
import type { Member, Reference } from '../../../syntax/ast';
import { isIdentifier } from '../../../syntax/references';
import { asJson, shortened } from '../describe';
import { partsOfKind } from '../parts';
import { type DraftFile, wholeOf } from '../project';
import { type Sample, Sampler } from '../samples';
import { asInRender } from '../values';
import type { Suggestion } from './suggestion';

/** What may follow so many members of a reference. */
export function memberSuggestions(file: DraftFile, reference: Reference, steps: number): Suggestion[] {
  const samples = new Sampler(file).ofReference(reference, steps).filter(({ value }) => value !== null);
  if (samples.length === 0) return usedElsewhere(wholeOf(file), reference, steps);
  const oneOfEachKind = [...new Map(samples.map(({ value }) => [kindOf(value), value])).values()];
  return [
    ...samples.flatMap(fieldsOf).filter(({ name }) => isIdentifier(name, file.checker.snapshot.cache.settings.syntax)),
    ...oneOfEachKind.flatMap((value) => asInRender(file, () => methodsOf(value)) ?? []),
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
  const [own, java] = [methodNames(value, kind), javaMethodNames(kind)];
  const takesNothing = (name: string): boolean => kind !== 'runtime' && findBuiltIn(kind, name, 0) !== undefined;
  const propertiesOf = (methods: readonly string[]): Suggestion[] =>
    methods.flatMap(propertyBehind).map((name) => ({ name, kind: 'property' }));
  return [
    ...propertiesOf(own),
    ...[...own, ...java].map((name): Suggestion => ({
      name,
      kind: 'method',
      rest: takesNothing(name) ? '()' : '(‹›)',
    })),
    ...propertiesOf(kind === 'record' || kind === 'map' ? [] : java.filter(takesNothing)),
  ];
}

/** Where nothing is known of a value, the file's other references to it show some of its members. */
function usedElsewhere(file: DraftFile, reference: Reference, steps: number): Suggestion[] {
  const nameOf = (member: Member): string => ('name' in member ? member.name : '');
  const pathOf = ({ name, members }: Reference): string => [name, ...members.slice(0, steps).map(nameOf)].join('.');
  return partsOfKind(file.parts, 'reference')
    .filter(({ node }) => node.offset !== reference.offset && pathOf(node) === pathOf(reference))
    .flatMap(({ node }): Suggestion[] => {
      const member = node.members[steps];
      if (!member || !('name' in member)) return [];
      const rest = member.kind === 'property' ? undefined : member.args.length === 0 ? '()' : '(‹›)';
      return [{ name: member.name, kind: member.kind, detail: 'used in this file', rest }];
    });
}
