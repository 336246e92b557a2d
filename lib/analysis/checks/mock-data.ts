/** Finds likely typos such as `$user.nmae`: names that the page's mock data lacks, while it has a similar name. */
import { EVALUATED } from '../../runtime/flow/program';
import { PropertyName } from '../../runtime/members/names';
import { kindOf } from '../../runtime/values/kinds';
import { likelyMeant } from '../../spelling';
import type { Template } from '../../syntax/ast';
import { factsOf } from '../../syntax/facts';
import type { SyntaxOptions } from '../../syntax/grammar';
import { isIdentifier } from '../../syntax/references';
import { unique } from '../collections';
import { capitalized } from '../invent/samples';
import { keyPartOf } from '../message-uses';
import { neededVariables, resolvePage } from '../resolver';
import type { Read, Shape } from '../resolver/shape';
import { type Check, QUOTABLE, suggesting, type Warning } from './check';

export const mockData: Check = {
  name: 'mock-data',
  code: 'not-found',
  run({ source: page }, context) {
    const { snapshot } = context;
    const data = context.mockData(page.name);
    if (!data?.isComplete) return [];
    const { model, templates, hasUnreadCode, limit } = resolvePage(snapshot, page.name);
    const { syntax } = snapshot.cache.settings;
    const isGiven = ({ name }: Shape): boolean => Object.hasOwn(data.model, name);
    const isDeclared = ({ name, reads }: Shape): boolean =>
      [page, ...reads.map(({ source }) => source)].some((source) => declares(templates.get(source.name), name));
    // A file that could not be read may set any variable.
    const needed = hasUnreadCode ? [] : neededVariables(snapshot, model).filter((one) => !isGiven(one));
    const variables = Object.keys(data.model);
    const given = [...model.members.values()].filter(isGiven);
    const message = `${limit?.message}, so not all of it is checked against the mock data`;
    return [
      ...(limit ? [{ offset: 0, end: 0, message }] : []),
      ...needed.flatMap((variable) => slips(variable, model, variables, syntax).filter(() => !isDeclared(variable))),
      ...given.flatMap((variable) => slipsWithin(variable, [Reflect.get(data.model, variable.name)], syntax)),
    ];
  },
};

const declares = (template: Template | undefined, name: string): boolean =>
  template !== undefined && factsOf(template).declarations.some((one) => one.name === name && !one.directive);

/** Finds misspelt fields of a shape. `values` are its mock values; a field is absent only if all of them lack it. */
function slipsWithin(shape: Shape, values: readonly unknown[], syntax: SyntaxOptions): Warning[] {
  const { members, item } = shape;
  const records = values.filter((value): value is Record<string, unknown> => kindOf(value) === 'record');
  const items = [...values.filter(Array.isArray), ...records.map(Object.values)].flat();
  const known = unique(records.flatMap(Object.keys));
  const inMembers = [...members.values()].flatMap((member) => {
    const keys = new PropertyName(member.name).spellings.all;
    const found = records.flatMap((record) =>
      keys.filter((key) => Object.hasOwn(record, key)).map((key) => record[key]),
    );
    return found.length > 0 ? slipsWithin(member, found, syntax) : slips(member, shape, known, syntax);
  });
  return [...inMembers, ...(item ? slipsWithin(item, items, syntax) : [])];
}

function slips({ name, reads }: Shape, owner: Shape, known: readonly string[], syntax: SyntaxOptions): Warning[] {
  const near = likelyMeant(name, known);
  if (near === undefined || (owner.members.has(near) && mayBePair(name, near, reads[0]?.step === 0))) return [];
  return reads.filter(isCertainlyWrong).map((read) => warningAt(read, name, near, syntax));
}

/** A page that reads both `$oldx` and `$oldy`, or both `$ClassName` and `$className`, probably means two things. */
function mayBePair(name: string, near: string, areVariables: boolean): boolean {
  const [a = '', b = ''] = [name, near].map((one) => one.toLowerCase().replaceAll('_', ''));
  if (a === b) return areVariables;
  return a.length === b.length && [...a].filter((letter, at) => letter !== b[at]).length === 1;
}

/** False if the value may come from elsewhere, may be a script's own variable, or is read in `#evaluate`d text. */
const isCertainlyWrong = ({ isAmbiguous, isInCode, step, source }: Read): boolean =>
  !isAmbiguous && !(isInCode && step === 0) && source.name !== EVALUATED;

function warningAt({ source, reference, step }: Read, name: string, near: string, syntax: SyntaxOptions): Warning {
  const { offset, end, spelling, members } = reference;
  const member = members[step - 1];
  const isGetter = member?.kind === 'method' && member.args.length === 0;
  const meant = isGetter ? member.name.slice(0, -name.length) + capitalized(near) : near;
  const written = isGetter ? member.nameSpan : member ? keyPartOf(member)?.span : reference.nameSpan;
  const fits = member && member.kind !== 'property' && !isGetter ? QUOTABLE.test(meant) : isIdentifier(meant, syntax);
  const message = `the mock data has no "${name}" for ${spelling}`;
  const cause = `${source.name} ${reference.name} ${name} ${near}`;
  return suggesting({ source, offset, end, message, cause }, fits ? written : undefined, meant, `"${near}"`);
}
