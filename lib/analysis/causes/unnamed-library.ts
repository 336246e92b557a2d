/** Diagnoses calls of macros whose file is not set up as a library, and advises naming it with `--library`. */
import { parse, relative, sep } from 'node:path';
import { lazy } from '../../lazy';
import { foldersAbove } from '../../loader/paths';
import { nearestName } from '../../spelling';
import { parseTemplate } from '../../syntax/parse';
import { libraryKeyOf } from '../checks/missing-library';
import { indexBy, unique } from '../collections';
import {
  byPlace,
  causesOf,
  filesOf,
  type Finding,
  type Group,
  groupedBy,
  isGroup,
  ofCheck,
  summarized,
} from '../finding';
import type { Diagnosis, Inspection } from '../inspection';
import { counted, flag, fromWorkingFolder, listed } from '../wording';
import { rootFlags, withRoot } from './wrong-root';

const MAX_LIBRARIES = 50;

interface Library {
  readonly path: string;
  readonly calls: Group;
}

/** A file of macros that the Java application names in its code, where the properties do not show it. */
export function unnamedLibrary(inspection: Inspection): Diagnosis | undefined {
  const libraries: Library[] = [];
  let cured = inspection;
  // A library outside the roots is checked only once it is added, and may then need a further library.
  for (let count = -1; count < libraries.length;) {
    count = libraries.length;
    const names = new Set(cured.setup.libraries);
    for (const library of librariesFor(cured)) {
      const rooted = withRootFor(cured, library.path, names);
      const name = rooted?.nameOf(library.path);
      if (!rooted || name === undefined || names.has(name)) continue;
      cured = rooted;
      names.add(name);
      libraries.push(library);
    }
    if (count < libraries.length) cured = cured.with({ libraries: [...names] });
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

/** Makes `path` reachable. If it has no template name yet, the nearest folder that gives it a name becomes a root. */
function withRootFor(inspection: Inspection, path: string, libraries: Iterable<string>): Inspection | undefined {
  if (inspection.nameOf(path) !== undefined) return inspection;
  for (const folder of foldersAbove(path).filter((folder) => !inspection.setup.roots.includes(folder))) {
    const rooted = withRoot(inspection.with({ libraries: [...libraries] }), folder);
    if (rooted.nameOf(path) !== undefined) return rooted;
  }
  return undefined;
}

/** The files to add as libraries, the most called first. Each call is assigned to the first file with its macro. */
function librariesFor(inspection: Inspection): Library[] {
  const outOfReach = lazy(() => definersOutOfReach(inspection));
  const macros = groupedBy(ofCheck(inspection.findings, 'missing-library', 'undefined-macro'), ({ cause }) => cause);
  const byDefiner = indexBy(macros, ([{ related, cause = '' }]) => related ?? outOfReach().get(cause) ?? []);
  const callCount = (groups: Group[]): number => groups.reduce((sum, { length }) => sum + length, 0);
  const unserved = new Set(macros);
  const mostCalledFirst = [...byDefiner].sort(([, a], [, b]) => callCount(b) - callCount(a));
  return mostCalledFirst.flatMap(([path, offered]) => {
    const calls = offered
      .filter((macro) => unserved.delete(macro))
      .flat()
      .sort(byPlace);
    return isGroup(calls) ? { path, calls } : [];
  });
}

/** By macro name, the files that define it but that no root reaches. The nearest to the first root comes first. */
function definersOutOfReach(inspection: Inspection): Map<string, string[]> {
  const { subject, setup, settings } = inspection;
  const distance = (path: string): number => relative(setup.roots[0] ?? '.', path).split(sep).length;
  const paths = subject.nearbyTemplates().filter((path) => inspection.nameOf(path) === undefined);
  paths.sort((a, b) => distance(a) - distance(b));
  return indexBy(paths, (path) => {
    const { macros } = parseTemplate({ name: path, text: subject.bytesOf(path).toString() }, settings.syntax);
    return unique(macros.map(({ name }) => name));
  });
}

/** The finding for one library. `misspelling` is the finding for a property that probably misspells its name. */
function describe({ path, calls }: Library, misspelling: Finding | undefined, final: Inspection): Finding {
  const name = final.nameOf(path) ?? path;
  const macros = causesOf(calls).map((macro) => `#${macro}`);
  const subject = macros.length === 1 ? `the macro ${macros.join()} is` : `the macros ${listed(macros)} are`;
  const uses =
    calls.length === 1 ? '' : ` (${counted(calls.length, 'call')} in ${counted(filesOf(calls).length, 'template')})`;
  const property = `${libraryKeyOf(final.settings.dialect)} = ${listed(final.libraries, MAX_LIBRARIES)} in velocity.properties`;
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
