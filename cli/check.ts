import { dirname, join, relative, resolve, sep } from 'node:path';
import { parseArgs } from 'node:util';
import { type Finding, inspect, openEdition } from '../lib/analysis/problems';
import { excerpt, Fault, positionOf, type Warn } from '../lib/errors';
import { pathWithin, pathWithinAny, statIfPresent } from '../lib/loader/paths';
import { type Command, DIALECT_FLAG_HELP, dialectOf, requireFolder, UsageError } from './command';
import { EXTENSION_FLAG, EXTENSION_FLAG_HELP, listTemplates } from './templates';
import { paint } from './terminal';

const FLAGS = {
  ...EXTENSION_FLAG,
  root: { type: 'string', multiple: true },
  properties: { type: 'string' },
  dialect: { type: 'string' },
  format: { type: 'string', default: 'text' },
} as const;

/** One item of `--format json`. */
interface Problem {
  readonly severity: Finding['severity'];
  readonly code: string;
  readonly file: string | null;
  readonly line: number | null;
  readonly column: number | null;
  readonly message: string;
  readonly excerpt: string;
}

export const check: Command = {
  summary: 'Compile every template and list its problems',
  help: `Usage: velocity-views check [folder or file ...] [options]

Checks views/ unless told otherwise. Syntax errors fail the check. A #parse or #include of a missing file, and a
call of a macro that is defined nowhere, are warnings.

Options:
  --format <format>    text (default) or json
  --root <folder>      Where #parse and #include look; may be repeated (default: the folders given)
  --properties <file>  velocity.properties (default: the one in the root, else in this folder)
${DIALECT_FLAG_HELP}
${EXTENSION_FLAG_HELP}
`,

  run(args) {
    const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
    const { format, ext, properties } = values;
    if (format !== 'text' && format !== 'json') throw new UsageError(`--format takes text or json, not "${format}"`);
    const targets = positionals.length > 0 ? positionals : (values.root ?? ['views']);
    const isFile = (path: string): boolean => statIfPresent(path)?.isFile() === true;
    const roots = [
      ...new Set((values.root ?? targets.map((path) => (isFile(path) ? dirname(path) : path))).map(requireFolder)),
    ];
    const files = targets.flatMap((path) =>
      isFile(path) ? [resolve(path)] : listTemplates(requireFolder(path), ext).map((name) => resolve(path, name)),
    );
    const problems = findProblems(files, roots, ext, properties, dialectOf(values));
    process.stdout.write(format === 'json' ? `${JSON.stringify(problems, null, 2)}\n` : report(problems, files.length));
    return problems.some(({ severity }) => severity === 'error') ? 1 : 0;
  },
};

function findProblems(
  files: readonly string[],
  roots: readonly string[],
  ext: string,
  properties?: string,
  dialect?: '1.7' | '2.4',
): Problem[] {
  const outside = files.find((file) => !pathWithinAny(roots, file));
  if (outside !== undefined) throw new UsageError(`${outside} is not under any --root`);
  const problems = new Map<string, Problem>();
  const add = (finding: Finding, searched = roots): void => {
    const problem = toProblem(finding, searched);
    problems.set(JSON.stringify(problem), problem);
  };
  const warn: Warn = (message, place) => add({ severity: 'warning', fault: new Fault('config', message, place) });
  const shared = roots
    .slice(0, 1)
    .map((root) => join(root, 'velocity.properties'))
    .find(statIfPresent);
  try {
    const neighbours = roots.flatMap((root) => listTemplates(root, ext));
    // Each root goes first once, so that a file is checked even if an earlier root has one of the same name.
    for (const root of roots) {
      const own = openEdition(
        { root: [...new Set([root, ...roots])], properties: properties ?? shared, dialect },
        warn,
      );
      const names = files.flatMap((file) => pathWithin(root, file)?.replaceAll(sep, '/') ?? []);
      for (const finding of inspect(own, names, neighbours)) add(finding, own.catalog.settings.roots);
    }
  } catch (fault) {
    if (!(fault instanceof Fault)) throw fault;
    add({ severity: 'error', fault });
  }
  return [...problems.values()];
}

function toProblem({ severity, fault: { code, message, place } }: Finding, roots: readonly string[]): Problem {
  if (!place) return { severity, code, file: null, line: null, column: null, message, excerpt: '' };
  const position = positionOf(place);
  const { line, column } = position;
  return { severity, code, file: pathOf(position.file, roots), line, column, message, excerpt: excerpt(position) };
}

/** Editors and terminals can open a path from the working folder, but not a name under a root. */
function pathOf(name: string, roots: readonly string[]): string {
  const path = roots.map((root) => join(root, name)).find(statIfPresent) ?? name;
  return pathWithin(process.cwd(), path) === undefined ? path : relative('.', path);
}

function report(problems: readonly Problem[], fileCount: number): string {
  const count = (amount: number, noun: string): string => `${amount} ${noun}${amount === 1 ? '' : 's'}`;
  const entries = problems.map(({ severity, file, line, column, message, excerpt }) => {
    const label = paint(process.stdout, severity === 'error' ? 'red' : 'yellow', severity);
    return `${file === null ? '' : `${file}:${line}:${column}: `}${label}: ${message}\n${excerpt && `${excerpt}\n`}\n`;
  });
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  const summary = `${count(fileCount, 'template')}: ${count(errors, 'error')}, ${count(problems.length - errors, 'warning')}`;
  return `${entries.join('')}${paint(process.stdout, errors > 0 ? 'red' : 'green', summary)}\n`;
}
