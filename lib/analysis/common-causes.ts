/** A wrong root or a wrong dialect causes a finding in many templates. This replaces them with one that says so. */
import { dirname, join, relative } from 'node:path';
import { howToChoose } from '../config/dialects';
import { WrongDialect } from '../engine/compiled-cache';
import { describePlace, Fault } from '../errors';
import { findFile, foldersAbove } from '../loader/paths';
import type { Finding } from './problems';

const MAX_LISTED = 5;

/** `names` are those of all templates under the roots. */
export function withCommonCauses(
  findings: readonly Finding[],
  roots: readonly string[],
  names: readonly string[],
): Finding[] {
  return mergeWrongDialect(mergeWrongRoot(findings, roots, names));
}

function mergeGroup(findings: readonly Finding[], group: readonly Finding[], reason: string): Finding[] {
  const [first] = group;
  if (!first) return [...findings];
  const summary = { severity: first.severity, fault: new Fault(first.fault.code, reason, first.fault.place) };
  return [...findings.filter((finding) => !group.includes(finding)), summary];
}

function mergeWrongRoot(findings: readonly Finding[], roots: readonly string[], names: readonly string[]): Finding[] {
  const above = roots.flatMap(foldersAbove);
  const below = roots.flatMap((root) => names.map((name) => dirname(join(root, name))));
  const notFound = findings.filter(({ missing }) => missing !== undefined);
  const [best] = [...new Set([...above, ...below])]
    .map((root) => ({ root, found: notFound.filter(({ missing = '' }) => findFile([root], missing)) }))
    .sort((a, b) => b.found.length - a.found.length);
  const [first, ...others] = best?.found ?? [];
  if (!best || !first) return [...findings];
  const root = relative('.', best.root) || '.';
  const what =
    others.length === 0
      ? first.fault.message
      : `cannot find "${first.missing}" and the files of ${others.length} more #parse or #include`;
  return mergeGroup(findings, best.found, `${what}. The root is probably ${root}: use --root ${root}`);
}

function mergeWrongDialect(findings: readonly Finding[]): Finding[] {
  const group = findings.filter(({ fault }) => fault instanceof WrongDialect);
  const first = group[0]?.fault;
  if (!(first instanceof WrongDialect) || group.length < 2) return [...findings];
  const places = group.slice(0, MAX_LISTED).flatMap(({ fault }) => (fault.place ? describePlace(fault.place) : []));
  const listed = places.join(', ') + (group.length > MAX_LISTED ? ', …' : '');
  return mergeGroup(
    findings,
    group,
    `${group.length} templates are written for Velocity ${first.dialect} (${listed}): ${howToChoose(first.dialect)}`,
  );
}
