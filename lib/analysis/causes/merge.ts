/** Merges findings that share a cause other than a wrong setting, such as a missing file or an incomplete bundle. */
import { basename } from 'node:path';
import { NO_BUNDLES } from '../checks/undefined-macro';
import { groupBy, indexBy } from '../collections';
import {
  causesOf,
  fileOf,
  filesOf,
  type Finding,
  type Group,
  groupedBy,
  isGroup,
  merged,
  ofCheck,
  summarized,
} from '../finding';
import { listed } from '../wording';

/** From this many unknown names with no similar known name, a whole library or bundle is taken to be missing. */
const MANY_MACROS = 5;
const MANY_MESSAGES = 10;
/** From this many calls of unknown macros in files that `#parse` one missing file, the missing file is blamed. */
const MANY_CALLS = 3;
/** The names are all that the reader has to go by, so more of them are listed than elsewhere. */
const MAX_NAMES = 20;

export function mergeByCause(all: readonly Finding[]): Finding[] {
  const findings = new Set(all);
  const replace = (taken: readonly Finding[], ...given: Finding[]): void => {
    for (const finding of taken) findings.delete(finding);
    for (const finding of given) findings.add(finding);
  };
  const unexplained = (check: string): Finding[] =>
    ofCheck([...findings], check).filter(({ fix, cause }) => !fix && cause !== NO_BUNDLES);

  const [files, lost] = callsOfMissingFile(all, unexplained('undefined-macro')) ?? [];
  if (files && lost) {
    const message = `${files[0].message}${files[0].reason ? '' : '.'} It may be the file that defines ${macrosOf(lost)}`;
    replace([...files, ...lost], merged([...files, ...lost], message));
  }
  const calls = unexplained('undefined-macro');
  if (isGroup(calls) && causesOf(calls).length >= MANY_MACROS) {
    const remedy = 'If a library has them, put it under a root and name it with --library';
    const message = `${causesOf(calls).length} macros are defined nowhere: ${macrosOf(calls)}. ${remedy}`;
    replace(calls, summarized(calls, 'undefined-macro', message));
  }
  const uses = unexplained('missing-message');
  if (isGroup(uses) && causesOf(uses).length >= MANY_MESSAGES) {
    const remedy = 'If another bundle has them, name it with --bundles too';
    const message = `${causesOf(uses).length} messages are in no bundle: ${keysOf(uses)}. ${remedy}`;
    replace(uses, summarized(uses, 'missing-message', message));
  }
  const untranslated = ofCheck(all, 'missing-translation');
  replace(untranslated, ...byLocale(untranslated));
  // Each error has to be mended where it is, so only warnings are merged.
  const warnings = [...findings].filter(({ cause, severity }) => cause !== undefined && severity === 'warning');
  for (const group of groupedBy(warnings, ({ check, cause }) => `${check} ${cause}`)) replace(group, merged(group));
  return [...findings];
}

const namesOf = (findings: readonly Finding[], spell: (name: string) => string): string =>
  listed(causesOf(findings).map(spell), MAX_NAMES);
const macrosOf = (calls: readonly Finding[]): string => namesOf(calls, (name) => `#${name}`);
const keysOf = (uses: readonly Finding[]): string => namesOf(uses, (key) => JSON.stringify(key));

/** The findings about one missing library or parsed file, and the calls of the macros that it may define. */
function callsOfMissingFile(findings: readonly Finding[], unknown: Finding[]): [Group, Finding[]] | undefined {
  const [library] = groupedBy(ofCheck(findings, 'absent-library'), ({ cause }) => cause);
  if (library && unknown.length > 0) return [library, unknown];
  const macros = groupedBy(unknown, ({ cause }) => cause);
  const byFirstFile = groupBy(macros, ([call]) => fileOf(call));
  const parses = findings.filter(({ directive }) => directive === 'parse');
  for (const group of groupedBy(parses, ({ cause }) => cause)) {
    const files = new Set(filesOf(group));
    const candidates = [...files].flatMap((file) => byFirstFile.get(file) ?? []);
    const calls = candidates.filter((calls) => calls.every((call) => files.has(fileOf(call)))).flat();
    if (calls.length >= MANY_CALLS) return [group, calls];
  }
  return undefined;
}

/** One finding for each bundle file that lacks messages. Files that lack the same messages share a finding. */
function byLocale(findings: readonly Finding[]): Finding[] {
  const lacks = indexBy(findings, ({ related = [] }) => related);
  return [...groupBy(lacks, ([, uses]) => JSON.stringify(causesOf(uses))).values()].map((same) => {
    const [[, uses]] = same;
    const files = `${same.map(([path]) => basename(path)).join(', ')} ${same.length === 1 ? 'lacks' : 'lack'}`;
    const what = causesOf(uses).length === 1 ? 'the message' : `${causesOf(uses).length} messages:`;
    return summarized(uses, 'missing-translation', `${files} ${what} ${keysOf(uses)}`);
  });
}
