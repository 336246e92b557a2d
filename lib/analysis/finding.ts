/** What the checks report, and the ways of listing several findings as one. */
import type { ErrorCode, Fault, Place } from '../errors';
import type { Span } from '../syntax/ast';
import { groupBy, unique, uniqueBy } from './collections';

/** The text to put in place of a span, such as the nearest name in place of a misspelt one. */
export interface Fix extends Span {
  readonly text: string;
}

/** A place that a finding is about. `place.source.name` is the file's path, as template names vary with the roots. */
export interface Occurrence {
  readonly place: Place | undefined;
  readonly end?: number;
  readonly fix?: Fix;
}

/** A finding's message, and its details as fields, so that no later step has to parse the message. */
export interface Description {
  readonly message: string;
  /** The message without its advice. */
  readonly reason?: string;
  /** What is wrong, such as a missing file's name. Warnings with the same check and cause are listed together. */
  readonly cause?: string;
  /** The paths of other files that have a part in it, such as the bundles that lack a message. */
  readonly related?: readonly string[];
  /** The directive that asks for a missing file. */
  readonly directive?: 'parse' | 'include';
}

export interface Finding extends Occurrence, Description {
  /** The name of the check. */
  readonly check: string;
  readonly severity: 'error' | 'warning';
  readonly code: ErrorCode;
  /** The further places that have the same cause. */
  readonly others?: readonly Occurrence[];
}

export type Group = readonly [Finding, ...Finding[]];

type Problem = Pick<Fault, 'code' | 'message' | 'place'>;

export function findingOf(check: string, severity: Finding['severity'], { code, message, place }: Problem): Finding {
  return { check, severity, code, message, place };
}

export const fileOf = ({ place }: Occurrence): string => place?.source.name ?? '';

export const filesOf = (findings: readonly Finding[]): string[] => unique(findings.map(fileOf));

export const causesOf = (findings: readonly Finding[]): string[] =>
  unique(findings.flatMap(({ cause }) => cause ?? []));

export const isGroup = (findings: readonly Finding[]): findings is Group => findings.length > 0;

export function ofCheck(findings: readonly Finding[], ...checks: string[]): Finding[] {
  return findings.filter(({ check }) => checks.includes(check));
}

export function groupedBy(findings: readonly Finding[], keyOf: (finding: Finding) => unknown): Group[] {
  return [...groupBy(findings, keyOf).values()];
}

export function byPlace(a: Finding, b: Finding): number {
  if (fileOf(a) !== fileOf(b)) return fileOf(a) < fileOf(b) ? -1 : 1;
  return (a.place?.offset ?? 0) - (b.place?.offset ?? 0);
}

/** Merges a group into one finding, at the place of the group's first finding. The other places go into `others`. */
export function merged(group: Group, message = group[0].message): Finding {
  const [first] = group;
  const severity = group.some((finding) => finding.severity === 'error') ? 'error' : 'warning';
  return { ...first, severity, message, others: group.flatMap((each) => [each, ...(each.others ?? [])]).slice(1) };
}

/** Like `merged`, but with a new `check` and without fixes, for a cause that no edit at these places would mend. */
export function summarized(group: Group, check: string, message: string): Finding {
  const { severity, code, place, end, others = [] } = merged(group, message);
  return { check, severity, code, message, place, end, others: others.map(({ place, end }) => ({ place, end })) };
}

/** Drops duplicate findings, which arise when several checked pages use the same file. */
export function withoutRepeats(findings: readonly Finding[]): Finding[] {
  return uniqueBy(findings, (one) => `${fileOf(one)}:${one.place?.offset}:${one.check}:${one.cause ?? one.message}`);
}
