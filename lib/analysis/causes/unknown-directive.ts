import { type Fault, type Source, toFault } from '../../errors';
import { SPRING_MACROS } from '../../runtime/flow/spring';
import { BUILT_IN_DIRECTIVES } from '../../syntax/directives';
import { parseTemplate } from '../../syntax/parse';
import { errorOf } from '../checks/errors';
import { fileOf, type Finding, isGroup, ofCheck, summarized } from '../finding';
import type { Inspection } from '../inspection';
import { macroNamesIn } from '../summary';
import type { Diagnosis } from './cause';

const CALLED_NAME = /(?<=#\{?)[A-Za-z_]\w*(?=\}?\s{0,9}\()/g;
const BLOCK = { block: true, render: () => '' };

/** What comes of reading a name as a block directive. */
interface Trial {
  readonly name: string;
  /** The errors that go, or give way to a later one. */
  readonly mended: readonly Finding[];
  /** How many templates are left with no error. */
  readonly cleared: number;
}

/** A Java application's own block directive leaves a stray `#end` in every template that uses it. */
export function unknownDirective(inspection: Inspection): Diagnosis | undefined {
  const summaries: Finding[] = [];
  let cured = inspection;
  for (let best = bestTrial(cured); best && isGroup(best.mended); best = bestTrial(cured)) {
    const { name, mended } = best;
    const remedy = 'add it to the option "directives" with block: true, in a file that --config names';
    const message = `#${name} is not known as a block, so its #end is left over: ${remedy}`;
    const saysSoAlready = mended.length === 1 && mended[0].cause === name;
    summaries.push(summarized(mended, 'unknown-directive', saysSoAlready ? mended[0].message : message));
    const { options } = cured.setup;
    cured = cured.with({ options: { ...options, directives: { ...options.directives, [name]: BLOCK } } });
  }
  return summaries.length > 0 ? { cured, findings: () => summaries } : undefined;
}

/** The parser only guesses which call a stray `#end` belongs to, so each unknown name in those templates is tried. */
function bestTrial(inspection: Inspection): Trial | undefined {
  const strays = ofCheck(inspection.findings, 'syntax').filter(({ cause }) => cause !== undefined);
  if (strays.length === 0) return undefined;
  const sources = inspection.templates.flatMap((path) => inspection.sourceOf(path) ?? []);
  const known = new Set([
    ...BUILT_IN_DIRECTIVES,
    ...SPRING_MACROS.keys(),
    ...inspection.settings.syntax.directives.keys(),
    ...sources.flatMap(({ text }) => macroNamesIn(text)),
  ]);
  const blamed = strays.flatMap(({ cause }) => cause ?? []);
  const called = strays.flatMap(({ place }) => place?.source.text.match(CALLED_NAME) ?? []);
  return [...new Set([...blamed, ...called])]
    .filter((name) => !known.has(name))
    .flatMap((name) => tryAsBlock(name, sources, strays, inspection) ?? [])
    .sort((a, b) => b.cleared - a.cleared || b.mended.length - a.mended.length)[0];
}

/** Undefined if some call of the name has no `#end` to take. */
function tryAsBlock(
  name: string,
  sources: readonly Source[],
  strays: readonly Finding[],
  { settings: { syntax } }: Inspection,
): Trial | undefined {
  const withBlock = { ...syntax, directives: new Map([...syntax.directives, [name, BLOCK]]) };
  const mended: Finding[] = [];
  let cleared = 0;
  for (const source of sources.filter(({ text }) => text.match(CALLED_NAME)?.includes(name))) {
    const stray = strays.find((error) => fileOf(error) === source.name);
    const fault = faultOf(() => parseTemplate(source, withBlock));
    const isFurtherOn = (fault?.place?.offset ?? Infinity) > (stray?.place?.offset ?? Infinity);
    if (stray && isFurtherOn && !fault?.message.endsWith('has no #end')) mended.push(stray);
    else if (fault && fault.message !== faultOf(() => parseTemplate(source, syntax))?.message && !errorOf(fault).cause)
      return undefined;
    if (stray && !fault) cleared++;
  }
  return mended.length > 0 ? { name, mended, cleared } : undefined;
}

function faultOf(parse: () => unknown): Fault | undefined {
  try {
    return void parse();
  } catch (thrown) {
    return toFault(thrown);
  }
}
