/** Lists as one the findings whose cause is known, but is no setting that could be tried out. */
import { basename } from 'node:path';
import { NO_BUNDLES } from '../checks/undefined-macro';
import { groupBy } from '../collections';
import { causesOf, fileOf, filesOf, type Finding, groupedBy, isGroup, merged, ofCheck, summarized } from '../finding';
import { listed } from '../wording';

/** So many different names without a near one are no longer slips: a whole file of them is missing. */
const MANY_MACROS = 5;
const MANY_MESSAGES = 10;
/** So many calls of unknown macros after a `#parse` of a missing file are put down to that file. */
const MANY_CALLS = 3;
/** The names are all that the reader has to go by, so more of them are listed than elsewhere. */
const MAX_NAMES = 20;

/** Takes some findings away, and gives others for them. */
interface Merge {
  readonly taken: readonly Finding[];
  readonly given: readonly Finding[];
}

const NOTHING: Merge = { taken: [], given: [] };

export function mergeByCause(all: readonly Finding[]): Finding[] {
  let findings = [...all];
  for (const merge of [macrosOfMissingFile, manyMacros, manyMessages, byLocale, bySameCause]) {
    const { taken, given } = merge(findings);
    const gone = new Set(taken);
    findings = [...findings.filter((finding) => !gone.has(finding)), ...given];
  }
  return findings;
}

function unexplained(findings: readonly Finding[], check: string): Finding[] {
  return ofCheck(findings, check).filter(({ fix, cause }) => !fix && cause !== NO_BUNDLES);
}

function macroNames(calls: readonly Finding[]): string {
  const names = causesOf(calls).map((name) => `#${name}`);
  return listed(names, MAX_NAMES);
}

function keys(uses: readonly Finding[]): string {
  const quoted = causesOf(uses).map((key) => JSON.stringify(key));
  return listed(quoted, MAX_NAMES);
}

function macrosOfMissingFile(findings: readonly Finding[]): Merge {
  const unknown = groupedBy(unexplained(findings, 'undefined-macro'), ({ cause }) => cause);
  const byFirstFile = groupBy(unknown, ([call]) => fileOf(call));
  const parses = ofCheck(findings, 'missing-file').filter(({ directive }) => directive === 'parse');
  for (const group of groupedBy([...ofCheck(findings, 'absent-library'), ...parses], ({ cause }) => cause)) {
    const isLibrary = group[0].check === 'absent-library';
    const files = new Set(filesOf(group));
    const within = [...files]
      .flatMap((file) => byFirstFile.get(file) ?? [])
      .filter((calls) => calls.every((call) => files.has(fileOf(call))));
    const calls = (isLibrary ? unknown : within).flat();
    if (calls.length < (isLibrary ? 1 : MANY_CALLS)) continue;
    const message = `${group[0].message}${group[0].reason ? '' : '.'} It may be the file that defines ${macroNames(calls)}`;
    return { taken: [...group, ...calls], given: [merged([...group, ...calls], message)] };
  }
  return NOTHING;
}

function manyMacros(findings: readonly Finding[]): Merge {
  const calls = unexplained(findings, 'undefined-macro');
  const count = causesOf(calls).length;
  if (!isGroup(calls) || count < MANY_MACROS) return NOTHING;
  const remedy = 'If a library has them, put it under a root and name it with --library';
  const message = `${count} macros are defined nowhere: ${macroNames(calls)}. ${remedy}`;
  return { taken: calls, given: [summarized(calls, 'undefined-macro', message)] };
}

function manyMessages(findings: readonly Finding[]): Merge {
  const uses = unexplained(findings, 'missing-message');
  const count = causesOf(uses).length;
  if (!isGroup(uses) || count < MANY_MESSAGES) return NOTHING;
  const message = `${count} messages are in no bundle: ${keys(uses)}. If another bundle has them, name it with --bundles too`;
  return { taken: uses, given: [summarized(uses, 'missing-message', message)] };
}

/** One finding for each file that lacks messages. Files that lack the same ones share it. */
function byLocale(findings: readonly Finding[]): Merge {
  const all = ofCheck(findings, 'missing-translation');
  const lacks = new Map<string, { paths: string[]; uses: Finding[] }>();
  for (const path of new Set(all.flatMap(({ related = [] }) => related))) {
    const uses = all.filter(({ related }) => related?.includes(path));
    const id = JSON.stringify(causesOf(uses));
    lacks.set(id, { paths: [...(lacks.get(id)?.paths ?? []), path], uses });
  }
  const given = [...lacks.values()].flatMap(({ paths, uses }) => {
    const count = causesOf(uses).length;
    const files = `${paths.map((path) => basename(path)).join(', ')} ${paths.length === 1 ? 'lacks' : 'lack'}`;
    const what = `${count === 1 ? 'the message' : `${count} messages:`} ${keys(uses)}`;
    return isGroup(uses) ? [summarized(uses, 'missing-translation', `${files} ${what}`)] : [];
  });
  return { taken: all, given };
}

/** Each error has to be mended where it is, so only warnings are merged. */
function bySameCause(findings: readonly Finding[]): Merge {
  const taken = findings.filter(({ cause, severity }) => cause !== undefined && severity === 'warning');
  const groups = groupedBy(taken, ({ check, cause }) => `${check} ${cause}`);
  return { taken, given: groups.map((group) => merged(group)) };
}
