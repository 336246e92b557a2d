/** How `check` prints its findings: as text, or as the JSON that docs/check.md describes. */
import type { Finding, Occurrence } from '../lib/analysis/finding';
import { counted, listed } from '../lib/analysis/wording';
import { describePlace, excerpt, locationOf, type Place, type Source } from '../lib/errors';
import { paint, shownPath } from './terminal';

const OTHERS_SHOWN = 3;

export const isError = ({ severity }: Finding): boolean => severity === 'error';

export function textReport(findings: readonly Finding[], fileCount: number): string {
  const errors = findings.filter(isError).length;
  const counts = `${counted(errors, 'error')}, ${counted(findings.length - errors, 'warning')}`;
  const summary = paint(process.stdout, errors > 0 ? 'red' : 'green', `${counted(fileCount, 'template')}: ${counts}`);
  return `${[...findings.map(textOf), summary].join('\n\n')}\n`;
}

function textOf({ severity, message, place, others = [] }: Finding): string {
  const headline = `${paint(process.stdout, severity === 'error' ? 'red' : 'yellow', severity)}: ${message}`;
  const lines = place ? [`${shownPlace(place)}: ${headline}`, excerpt(locationOf(place))] : [headline];
  const otherPlaces = others.flatMap((other) => other.place ?? []).map(shownPlace);
  if (otherPlaces.length > 0) lines.push(`  also at ${listed(otherPlaces, OTHERS_SHOWN)}`);
  return lines.join('\n');
}

const shownPlace = (place: Place): string => shownPath(describePlace(place));

export const jsonReport = (findings: readonly Finding[]): string =>
  `${JSON.stringify(findings.map(itemOf), null, 2)}\n`;

function itemOf(finding: Finding): object {
  const { severity, check, code, message, place, others = [] } = finding;
  const lines = place ? excerpt(locationOf(place)) : '';
  return { severity, check, code, ...positionOf(finding), message, excerpt: lines, others: others.map(positionOf) };
}

function positionOf({ place, end, fix }: Occurrence): object {
  if (!place) return { file: null, line: null, column: null, endLine: null, endColumn: null, fix: null };
  const { source, offset } = place;
  const edit = fix ? { ...rangeOf(source, fix.offset, fix.end), text: fix.text } : null;
  return { file: shownPath(source.name), ...rangeOf(source, offset, end ?? offset), fix: edit };
}

/** Lines and columns count from 1, and the end is just after the last character. */
function rangeOf(source: Source, offset: number, end: number): object {
  const [from, to] = [locationOf({ source, offset }), locationOf({ source, offset: end })];
  return { line: from.line, column: from.column, endLine: to.line, endColumn: to.column };
}
