/** Finds a reference that the page's mock data lacks while it has a near one, such as `$user.nmae`. */
import type { Snapshot } from '../../engine/snapshot';
import type { Source } from '../../errors';
import { EVALUATED } from '../../runtime/flow/program';
import { PropertyName } from '../../runtime/members/names';
import { kindOf } from '../../runtime/values/kinds';
import { likelyMeant } from '../../spelling';
import type { SyntaxOptions } from '../../syntax/grammar';
import { isIdentifier } from '../../syntax/references';
import { declaredNames } from '../declared-names';
import { remembering } from '../remembering';
import { capitalized } from '../sample-values';
import { usageOf } from '../usage';
import { neededVariables } from '../usage/needed';
import type { Usage } from '../usage/reader';
import type { Read, Shape } from '../usage/shape';
import { type Check, QUOTABLE, type Span, suggesting, type Warning } from './check';

export interface MockData {
  readonly model: object;
  /** False if some of it is not known, as when a script makes it. */
  readonly isComplete: boolean;
}

/** Undefined if the page has no mock data. */
export type MockDataOf = (page: string, snapshot: Snapshot) => MockData | undefined;

export function mockData(dataOf: (page: string) => MockData | undefined): Check {
  return {
    name: 'mock-data',
    code: 'not-found',
    run({ source }, snapshot) {
      const data = dataOf(source.name);
      const usage = data?.isComplete && usageIfReadable(snapshot, source.name);
      return usage ? warningsFor(usage, data.model, snapshot, source) : [];
    },
  };
}

/** A broken library has an error of its own, which must not take the place of the page's other findings. */
function usageIfReadable(snapshot: Snapshot, page: string): Usage | undefined {
  try {
    return usageOf(snapshot, page);
  } catch {
    return undefined;
  }
}

function warningsFor(
  { model, hasUnreadCode, faults }: Usage,
  data: object,
  snapshot: Snapshot,
  page: Source,
): Warning[] {
  const { syntax } = snapshot.cache.settings;
  const isGiven = ({ name }: Shape): boolean => Object.hasOwn(data, name);
  const given = [...model.members.values()].filter(isGiven);
  const namesIn = remembering((source: Source) => declaredNames(source).map(({ name }) => name));
  const isDeclared = ({ name, reads }: Shape): boolean =>
    [page, ...reads.map(({ source }) => source)].some((source) => namesIn(source).includes(name));
  // A file that could not be read may set any variable.
  const needed = hasUnreadCode || faults.length > 0 ? [] : neededVariables(snapshot, model);
  return [
    ...needed
      .filter((one) => !isGiven(one) && !isDeclared(one))
      .flatMap((variable) => slips(variable, model, [data], syntax)),
    ...given.flatMap((variable) => slipsWithin(variable, [Reflect.get(data, variable.name)], syntax)),
  ];
}

/** `values` are all that the data has for this shape, such as the items of a list. A field is absent if all lack it. */
function slipsWithin(shape: Shape, values: readonly unknown[], rules: SyntaxOptions): Warning[] {
  const { members, item } = shape;
  const records = values.filter((value): value is Record<string, unknown> => kindOf(value) === 'record');
  const items = [
    ...values.filter((value) => kindOf(value) === 'list').flat(),
    ...records.flatMap((record) => Object.values(record)),
  ];
  const inMembers = [...members.values()].flatMap((member) => {
    const spellings = new PropertyName(member.name).spellings.all;
    const found = records.flatMap((record) =>
      spellings.filter((key) => Object.hasOwn(record, key)).map((key) => record[key]),
    );
    return found.length > 0 ? slipsWithin(member, found, rules) : slips(member, shape, records, rules);
  });
  return [...inMembers, ...(item ? slipsWithin(item, items, rules) : [])];
}

function slips({ name, reads }: Shape, owner: Shape, records: readonly object[], rules: SyntaxOptions): Warning[] {
  const near = likelyMeant(name, [...new Set(records.flatMap((record) => Object.keys(record)))]);
  if (near === undefined || (owner.members.has(near) && mayBePair(name, near, reads[0]?.step === 0))) return [];
  return reads.filter(isCertainlyWrong).map((read) => warningAt(read, name, near, rules));
}

/** A page that reads both `$oldx` and `$oldy`, or both `$ClassName` and `$className`, probably means two things. */
function mayBePair(name: string, near: string, areVariables: boolean): boolean {
  const [a = '', b = ''] = [name, near].map((one) => one.toLowerCase().replaceAll('_', ''));
  if (a === b) return areVariables;
  return a.length === b.length && [...a].filter((letter, at) => letter !== b[at]).length === 1;
}

/** A script may have a variable of that name, and evaluated text has no place in a file. */
const isCertainlyWrong = ({ isAmbiguous, isInCode, step, source }: Read): boolean =>
  !isAmbiguous && !(isInCode && step === 0) && source.name !== EVALUATED;

function warningAt(read: Read, name: string, near: string, rules: SyntaxOptions): Warning {
  const { source, reference, step } = read;
  const { offset, spelling, members } = reference;
  const member = members[step - 1];
  const isGetter = member?.kind === 'method' && member.args.length === 0;
  const isQuoted = member !== undefined && member.kind !== 'property' && !isGetter;
  const [written, meant] = isGetter
    ? [member.name, member.name.slice(0, -name.length) + capitalized(near)]
    : [name, near];
  const canBeWritten = isQuoted ? QUOTABLE.test(meant) : isIdentifier(meant, rules);
  const message = `the mock data has no "${name}" for ${spelling}`;
  const cause = `${source.name} ${reference.name} ${name} ${near}`;
  const warning = { source, offset, end: offset + spelling.length, message, cause };
  return suggesting(warning, canBeWritten ? spanOfStep(read, written) : undefined, meant, `"${near}"`);
}

/** Members have no offsets, so this is undefined unless the name stands only once among them. */
function spanOfStep({ source, reference: { offset, spelling, name }, step }: Read, written: string): Span | undefined {
  const text = source.text.slice(offset, offset + spelling.length);
  const variable = text.indexOf(name);
  const words = [...text.matchAll(/[\w-]+/g)].filter((word) => word[0] === written && word.index > variable);
  const start = step === 0 ? variable : words.length === 1 ? words[0]?.index : undefined;
  return start === undefined ? undefined : { offset: offset + start, end: offset + start + written.length };
}
