/** Suggests the variables at the cursor, and the members of their values. */
import { findBuiltIn, javaMethodNames } from '../../../runtime/java/built-ins';
import { methodNames } from '../../../runtime/members/advice';
import { propertyBehind } from '../../../runtime/slips/known-names';
import { describeValue, kindOf } from '../../../runtime/values/kinds';
import type { Member, Reference } from '../../../syntax/ast';
import { isIdentifier } from '../../../syntax/references';
import { uniqueBy } from '../../collections';
import { asJson, describeOrigin, shortened } from '../describe';
import { isInBody } from '../mentions';
import type { OpenFile } from '../project';
import { loopVariablesAt, type Sample, Sampler } from '../samples';
import { asInRender } from '../values';
import type { Variables } from '../variables';
import type { Suggestion } from './placing';

/** The variables to offer for the reference that starts at `offset`. */
export function variableSuggestions(variables: Variables, offset: number): Suggestion[] {
  const { open } = variables;
  const { facts, source } = open.file;
  const { behaviour, cache } = open.checker.snapshot;
  const { models, globals } = new Sampler(variables);
  const variable = (name: string, detail?: string): Suggestion => ({ name, kind: 'variable', detail });
  // Without mock data, the file's other references show what the model has.
  const { bodyName, counterName, hasNextName } = behaviour;
  const own = new Set(['foreach', bodyName, counterName, hasNextName, ...facts.declarations.map(({ name }) => name)]);
  const used = facts.reads.filter(({ node }) => node.offset !== offset && !own.has(node.name));
  return [
    ...variables.visible().map((origin) => variable(origin.name, describeOrigin(origin))),
    ...Object.keys(loopVariablesAt(open, source, offset)).map((name) => variable(name, 'set by the loop')),
    ...(isInBody(facts.template, 'macro', offset) ? [variable(bodyName, 'the body of a call with #@')] : []),
    ...models.flatMap(Object.entries).map(([name, value]) => variable(name, shortened(asJson(value), 80))),
    ...Object.entries(globals).map(([name, value]) => variable(name, describeValue(value))),
    ...used.map(({ node }) => variable(node.name, 'used in this file')),
  ].filter(({ name }) => isIdentifier(name, cache.settings.syntax));
}

/** The members to offer after the first `steps` members of a reference. */
export function memberSuggestions(variables: Variables, reference: Reference, steps: number): Suggestion[] {
  const { open } = variables;
  const samples = new Sampler(variables).ofReference(reference, steps).filter(({ value }) => value !== null);
  if (samples.length === 0) return usedElsewhere(open, reference, steps);
  const { syntax } = open.checker.snapshot.cache.settings;
  const fields = samples.flatMap(fieldsOf).filter(({ name }) => isIdentifier(name, syntax));
  const oneOfEachKind = uniqueBy(samples, ({ value }) => kindOf(value));
  return [...fields, ...oneOfEachKind.flatMap(({ value }) => asInRender(open, () => methodsOf(value)) ?? [])];
}

function fieldsOf({ value, from }: Sample): Suggestion[] {
  const entries = value instanceof Map ? [...value] : kindOf(value) === 'record' ? Object.entries(value as object) : [];
  const detailOf = (field: unknown): string | undefined => (from === 'mock' ? shortened(asJson(field), 80) : undefined);
  return entries.map(([name, field]) => ({ name: String(name), kind: 'property', detail: detailOf(field) }));
}

/** A value's methods, and properties such as `empty` for `isEmpty()`. Maps get no Java getters as properties. */
function methodsOf(value: unknown): Suggestion[] {
  const kind = kindOf(value);
  const [own, java] = [methodNames(value, kind), javaMethodNames(kind)];
  const takesNothing = (name: string): boolean => kind !== 'runtime' && findBuiltIn(kind, name, 0) !== undefined;
  const propertiesOf = (methods: readonly string[]): Suggestion[] =>
    methods.flatMap(propertyBehind).map((name) => ({ name, kind: 'property' }));
  const method = (name: string): Suggestion => ({ name, kind: 'method', rest: takesNothing(name) ? '()' : '(‹›)' });
  const getters = kind === 'record' || kind === 'map' ? [] : java.filter(takesNothing);
  return [...propertiesOf(own), ...[...own, ...java].map(method), ...propertiesOf(getters)];
}

/** Where nothing is known of a value, the file's other references to it show some of its members. */
function usedElsewhere({ file }: OpenFile, reference: Reference, steps: number): Suggestion[] {
  const nameOf = (member: Member): string => ('name' in member ? member.name : '');
  const pathOf = ({ name, members }: Reference): string => [name, ...members.slice(0, steps).map(nameOf)].join('.');
  return file.facts.reads
    .filter(({ node }) => node.offset !== reference.offset && pathOf(node) === pathOf(reference))
    .flatMap(({ node }): Suggestion[] => {
      const member = node.members[steps];
      if (!member || !('name' in member)) return [];
      const rest = member.kind === 'property' ? undefined : member.args.length === 0 ? '()' : '(‹›)';
      return [{ name: member.name, kind: member.kind, detail: 'used in this file', rest }];
    });
}
