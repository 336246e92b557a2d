import { parse, relative, sep } from 'node:path';
import { foldersAbove } from '../../loader/paths';
import { nearestName } from '../../spelling';
import { libraryKeyOf } from '../checks/missing-library';
import { causesOf, filesOf, type Finding, type Group, isGroup, ofCheck, summarized } from '../finding';
import type { Inspection } from '../inspection';
import { macroNamesIn } from '../summary';
import { counted, flag, fromWorkingFolder, listed } from '../wording';
import type { Diagnosis } from './cause';
import { rootFlags, withRoot } from './wrong-root';

interface Library {
  readonly path: string;
  readonly calls: Group;
}

/** A file of macros that the Java application names in its code, where the properties do not show it. */
export function unnamedLibrary(inspection: Inspection): Diagnosis | undefined {
  const libraries: Library[] = [];
  let cured = inspection;
  // A library that was out of reach is checked only once it is added, and may then need another.
  for (let before: Inspection | undefined; before !== cured;) {
    before = cured;
    for (const library of librariesFor(before)) {
      const rooted = reaching(cured, library.path);
      const name = rooted?.nameOf(library.path);
      if (!rooted || name === undefined || rooted.setup.libraries.includes(name)) continue;
      cured = rooted.with({ libraries: [...rooted.setup.libraries, name] });
      libraries.push(library);
    }
  }
  if (libraries.length === 0) return undefined;
  const absent = ofCheck(inspection.findings, 'absent-library');
  const misspelling = ({ path }: Library): Finding | undefined =>
    absent.find(({ cause = '' }) => inspection.nameOf(path) && nearestName(parse(cause).name, [parse(path).name]));
  return {
    cured,
    explains: libraries.flatMap((library) => misspelling(library) ?? []),
    findings: (final) => libraries.map((library) => describe(library, misspelling(library), final)),
  };
}

/** Adds a root if the file is under none. If another file has taken its name, a root further up gives it a longer one. */
function reaching(inspection: Inspection, path: string): Inspection | undefined {
  if (inspection.nameOf(path) !== undefined) return inspection;
  for (const folder of foldersAbove(path).filter((folder) => !inspection.setup.roots.includes(folder))) {
    const rooted = withRoot(inspection, folder);
    if (rooted.nameOf(path) !== undefined) return rooted;
  }
  return undefined;
}

/** The fewest files that define the macros: first the one that serves most calls, and so on. */
function librariesFor(inspection: Inspection): Library[] {
  const definers = definersOutOfReach(inspection);
  const definersOf = ({ related, cause = '' }: Finding): readonly string[] => related ?? definers.get(cause) ?? [];
  let calls = ofCheck(inspection.findings, 'missing-library', 'undefined-macro');
  const libraries: Library[] = [];
  for (;;) {
    const [best] = [...new Set(calls.flatMap(definersOf))]
      .map((path) => ({ path, served: calls.filter((call) => definersOf(call).includes(path)) }))
      .sort((a, b) => b.served.length - a.served.length);
    if (!best || !isGroup(best.served)) return libraries;
    libraries.push({ path: best.path, calls: best.served });
    calls = calls.filter((call) => !definersOf(call).includes(best.path));
  }
}

/** By macro, the files that define it. The nearest to the first root comes first. */
function definersOutOfReach(inspection: Inspection): Map<string, string[]> {
  const { subject, setup, findings } = inspection;
  const wanted = causesOf(ofCheck(findings, 'undefined-macro'));
  if (wanted.length === 0) return new Map();
  const distance = (path: string): number => relative(setup.roots[0] ?? '.', path).split(sep).length;
  const files = subject
    .nearbyTemplates()
    .filter((path) => inspection.nameOf(path) === undefined)
    .sort((a, b) => distance(a) - distance(b))
    .map((path) => ({ path, macros: macroNamesIn(subject.bytesOf(path).toString()) }));
  return new Map(
    wanted.map((macro) => [macro, files.filter(({ macros }) => macros.includes(macro)).map(({ path }) => path)]),
  );
}

/** `misspelling` is about an entry of the properties that was meant to name the library. */
function describe({ path, calls }: Library, misspelling: Finding | undefined, final: Inspection): Finding {
  const name = final.nameOf(path) ?? path;
  const macros = causesOf(calls).map((macro) => `#${macro}`);
  const subject = macros.length === 1 ? `the macro ${macros.join()} is` : `the macros ${listed(macros)} are`;
  const uses =
    calls.length === 1 ? '' : ` (${counted(calls.length, 'call')} in ${counted(filesOf(calls).length, 'template')})`;
  const property = `${libraryKeyOf(final.settings.dialect)} = ${final.libraries.join(', ')} in velocity.properties`;
  if (misspelling) {
    const message = `there is no library "${misspelling.cause}". Did you mean "${name}"? Then set ${property}`;
    return summarized([misspelling, ...calls], 'absent-library', message);
  }
  const advice =
    calls[0].check === 'missing-library'
      ? `${name}, which is neither a library nor parsed here${uses}: use ${flag('library', name)}, or set ${property}`
      : `${fromWorkingFolder(path)}, which the roots do not reach${uses}: use ${rootFlags(final, [name])}`;
  return summarized(calls, 'missing-library', `${subject} defined only in ${advice}`);
}
