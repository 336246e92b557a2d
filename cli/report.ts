/** How `check` prints what it has found. */
import { join } from 'node:path';
import type { Finding } from '../lib/analysis/problems';
import { excerpt, locationOf } from '../lib/errors';
import { statIfPresent } from '../lib/loader/paths';
import { paint, shownPath } from './terminal';

/** One item of `--format json`. */
export interface Problem {
  readonly severity: Finding['severity'];
  readonly code: string;
  readonly file: string | null;
  readonly line: number | null;
  readonly column: number | null;
  readonly message: string;
  readonly excerpt: string;
}

export function toProblem({ severity, fault: { code, message, place } }: Finding, roots: readonly string[]): Problem {
  if (!place) return { severity, code, file: null, line: null, column: null, message, excerpt: '' };
  const position = locationOf(place);
  const { line, column } = position;
  return { severity, code, file: pathOf(position.file, roots), line, column, message, excerpt: excerpt(position) };
}

/** Editors and terminals can open a path from the working folder, but not a name under a root. */
function pathOf(name: string, roots: readonly string[]): string {
  return shownPath(roots.map((root) => join(root, name)).find(statIfPresent) ?? name);
}

export function report(problems: readonly Problem[], fileCount: number): string {
  const count = (amount: number, noun: string): string => `${amount} ${noun}${amount === 1 ? '' : 's'}`;
  const entries = problems.map(({ severity, file, line, column, message, excerpt }) => {
    const label = paint(process.stdout, severity === 'error' ? 'red' : 'yellow', severity);
    return `${file === null ? '' : `${file}:${line}:${column}: `}${label}: ${message}\n${excerpt && `${excerpt}\n`}\n`;
  });
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  const summary = `${count(fileCount, 'template')}: ${count(errors, 'error')}, ${count(problems.length - errors, 'warning')}`;
  return `${entries.join('')}${paint(process.stdout, errors > 0 ? 'red' : 'green', summary)}\n`;
}
