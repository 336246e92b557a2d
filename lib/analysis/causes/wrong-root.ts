/** Diagnoses missing files and libraries that another root folder would find, and advises the `--root` flags. */
import { basename, dirname, join, resolve, sep } from 'node:path';
import { DEFAULT_DIALECT } from '../../config/dialects';
import { PROPERTIES_FILE } from '../../config/properties-file';
import { entriesIfPresent, findFile, foldersAbove, isFile, normalizeName, pathWithin } from '../../loader/paths';
import { groupBy, unique } from '../collections';
import { byPlace, causesOf, fileOf, type Finding, isGroup, ofCheck, summarized } from '../finding';
import type { Diagnosis, Inspection } from '../inspection';
import { unlessBroken } from '../open';
import { flag, fromWorkingFolder } from '../wording';

/** Tries other folders as roots, for as long as each new root leaves fewer files missing. */
export function wrongRoot(inspection: Inspection): Diagnosis | undefined {
  const found: Finding[] = [];
  let cured = inspection;
  for (let best = bestRoot(cured); best; best = bestRoot(cured)) {
    const next = withRoot(cured, best.root);
    if (missingAfter(cured, next).length >= missingIn(cured).length) break;
    found.push(...best.found);
    cured = next;
  }
  if (!isGroup(found)) return undefined;
  const [{ message, reason = message, cause }, ...others] = found;
  const several = `cannot find ${JSON.stringify(cause)} and the files of ${others.length} more #parse or #include`;
  const describe = (final: Inspection): Finding[] => {
    const { roots } = final.setup;
    const added = roots.filter((root) => !inspection.setup.roots.includes(root)).map(fromWorkingFolder);
    const verdict = `${roots.length === 1 ? 'The root is probably' : 'The roots probably include'} ${added.join(', ')}`;
    return [summarized(found, 'wrong-root', `${others[0] ? several : reason}. ${verdict}: use ${rootFlags(final)}`)];
  };
  return { cured, findings: describe };
}

/** The flags for the roots of `final`, with `libraries`. If the settings were auto-detected, it lists those too. */
export function rootFlags(final: Inspection, libraries: readonly string[] = []): string {
  const { setup, subject, settings } = final;
  const flags = [
    ...setup.roots.map((root) => flag('root', fromWorkingFolder(root))),
    ...(subject.wasSearched ? final.libraries : libraries).map((name) => flag('library', name)),
  ];
  if (subject.wasSearched) {
    if (subject.propertiesFile) flags.push(flag('properties', fromWorkingFolder(subject.propertiesFile)));
    if (settings.dialect.name !== DEFAULT_DIALECT) flags.push(flag('dialect', settings.dialect.name));
    if (settings.charset !== 'UTF-8') flags.push(flag('encoding', settings.charset));
  }
  return unique(flags).join(' ');
}

const missingIn = ({ findings }: Inspection): Finding[] => ofCheck(findings, 'missing-file', 'absent-library');

/** What is still missing in `after`. Files that only `after` reaches are skipped, so the counts can be compared. */
function missingAfter(before: Inspection, after: Inspection): Finding[] {
  const added = new Set(after.newFiles());
  for (const path of before.newFiles()) added.delete(path);
  return missingIn(after).filter((finding) => !added.has(fileOf(finding)));
}

/** Whether `root` has the named file. A name such as `../common/top.vm` is resolved from the present first root. */
function isUnder(root: string, name: string, { setup }: Inspection): boolean {
  const fromAbove = name.startsWith('../') ? pathWithin(root, resolve(setup.roots[0] ?? '', name)) : undefined;
  return findFile([root], fromAbove ?? name) !== undefined;
}

function bestRoot(inspection: Inspection): { root: string; found: Finding[] } | undefined {
  const missing = missingIn(inspection);
  if (missing.length === 0) return undefined;
  // A candidate root is tried only for names that start with one of its entries: there may be thousands of both.
  const byFirstStep = groupBy(missing, ({ cause = '' }) => (normalizeName(cause) ?? '..').split('/')[0]);
  return candidates(inspection, causesOf(missing))
    .map((root) => {
      const steps = ['..', ...entriesIfPresent(root).map(({ name }) => name)];
      const possible = steps.flatMap((step) => byFirstStep.get(step) ?? []);
      return { root, found: possible.filter(({ cause = '' }) => isUnder(root, cause, inspection)).sort(byPlace) };
    })
    .filter(({ found }) => found.length > 0)
    .sort((a, b) => b.found.length - a.found.length)
    .find(({ root, found }) => !isOneSlip(found) || withOnlyRoot(inspection, root));
}

/** One name that lacks its folder is better mended where it is written than by one more root. */
const isOneSlip = (found: readonly Finding[]): boolean => found.length === 1 && found[0]?.fix !== undefined;

/** Possible roots: folders above and below the present roots, and any folder that has a missing `folder/file` name. */
function candidates({ setup: { roots }, subject, templates }: Inspection, names: readonly string[]): string[] {
  const below = templates.flatMap((path) => foldersUpTo(roots, path));
  const endings = names.flatMap((name) => normalizeName(name) ?? []).filter((name) => name.includes('/'));
  const nearby = groupBy(endings.length > 0 ? subject.nearbyTemplates() : [], (path) => basename(path));
  const elsewhere = endings.flatMap((name) => {
    const [ending, namesakes = []] = [join(sep, name), nearby.get(basename(name))];
    return namesakes.flatMap((path) => (path.endsWith(ending) ? path.slice(0, -ending.length) : []));
  });
  return unique([...roots.flatMap(foldersAbove), ...below, ...elsewhere]).filter((root) => !roots.includes(root));
}

function foldersUpTo(roots: readonly string[], path: string): string[] {
  const folder = dirname(path);
  return roots.some((root) => pathWithin(root, folder)) ? [...foldersUpTo(roots, folder), folder] : [];
}

/** The folder takes the place of the old root if nothing is lost by that, and is added otherwise. */
export function withRoot(inspection: Inspection, folder: string): Inspection {
  return withOnlyRoot(inspection, folder) ?? inspection.with({ roots: [...inspection.setup.roots, folder] });
}

function withOnlyRoot(before: Inspection, folder: string): Inspection | undefined {
  const { subject, setup } = before;
  const hasOwnProperties = setup.roots.some((root) => subject.propertiesFile === join(root, PROPERTIES_FILE));
  if (setup.roots.length > 1 || hasOwnProperties || !subject.files.every((file) => pathWithin(folder, file)))
    return undefined;
  // A project without a properties file gets the properties file of its new root, unless that fails to load.
  const [roots, properties] = [[folder], join(folder, PROPERTIES_FILE)];
  const withThem = (): Inspection => before.with({ roots, options: { ...setup.options, properties } });
  const after = (!subject.propertiesFile && isFile(properties) && unlessBroken(withThem)) || before.with({ roots });
  const placeOf = (finding: Finding): string => `${fileOf(finding)}:${finding.end}`;
  const wasMissing = new Set(missingIn(before).map(placeOf));
  const losesFile = missingAfter(before, after).some((finding) => !wasMissing.has(placeOf(finding)));
  const losesLibrary = before.libraries.some((name) => after.pathOf(name) !== before.pathOf(name));
  return losesFile || losesLibrary || (findsLayout(before) && !findsLayout(after)) ? undefined : after;
}

function findsLayout({ snapshot, settings: { layout } }: Inspection): boolean {
  return layout !== undefined && unlessBroken(() => snapshot.layout(layout, layout, layout)) !== undefined;
}
