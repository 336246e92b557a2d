import { dirname, join, relative, resolve, sep } from 'node:path';
import { parseArgs } from 'node:util';
import { VelocityError } from '../lib';
import { Fault, toVelocityError } from '../lib/errors';
import { pathWithin, pathWithinAny, statIfPresent } from '../lib/loader/paths';
import { type Command, requireFolder, UsageError } from './command';
import { type Finding, inspect } from './inspect';
import { EXTENSION_FLAG, EXTENSION_FLAG_HELP, listTemplates, openCatalog } from './templates';
import { paint } from './terminal';

const FLAGS = {
  ...EXTENSION_FLAG,
  root: { type: 'string', multiple: true },
  properties: { type: 'string' },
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
    const problems = findProblems(files, roots, ext, properties);
    process.stdout.write(format === 'json' ? `${JSON.stringify(problems, null, 2)}\n` : report(problems, files.length));
    return problems.some(({ severity }) => severity === 'error') ? 1 : 0;
  },
};

function findProblems(files: readonly string[], roots: readonly string[], ext: string, properties?: string): Problem[] {
  const outside = files.find((file) => !pathWithinAny(roots, file));
  if (outside !== undefined) throw new UsageError(`${outside} is not under any --root`);
  const problems = new Map<string, Problem>();
  const add = (problem: Problem): unknown => problems.set(JSON.stringify(problem), problem);
  const warn = (message: string): unknown => add(toProblem('warning', 'config', message));
  const shared = roots
    .slice(0, 1)
    .map((root) => join(root, 'velocity.properties'))
    .find(statIfPresent);
  try {
    const neighbours = roots.flatMap((root) => listTemplates(root, ext));
    // Each root goes first once, so that a file is checked even if an earlier root has one of the same name.
    for (const root of roots) {
      const own = openCatalog({ root: [...new Set([root, ...roots])], properties: properties ?? shared }, warn);
      const names = files.flatMap((file) => pathWithin(root, file)?.replaceAll(sep, '/') ?? []);
      for (const { severity, fault } of inspect(own, names, neighbours)) {
        add(toProblem(severity, fault.code, toVelocityError(withPath(fault, own.settings.roots)).message));
      }
    }
  } catch (error) {
    if (!(error instanceof VelocityError)) throw error;
    add(toProblem('error', error.code, error.message));
  }
  return [...problems.values()];
}

/** Editors and terminals can open a path from the working folder, but not a name under a root. */
function withPath(fault: Fault, roots: readonly string[]): Fault {
  if (!fault.place) return fault;
  const { source, offset } = fault.place;
  const path = roots.map((root) => join(root, source.name)).find(statIfPresent) ?? source.name;
  const name = pathWithin(process.cwd(), path) === undefined ? path : relative('.', path);
  return new Fault(fault.code, fault.message, { source: { ...source, name }, offset });
}

function toProblem(severity: Problem['severity'], code: string, text: string): Problem {
  const [headline = '', excerpt = ''] = text.split('\n\n');
  const [, file, line, column, message = headline] = /^(.*?):(\d+):(\d+): ([^]*)/.exec(headline) ?? [];
  return {
    severity,
    code,
    file: file ?? null,
    line: Number(line) || null,
    column: Number(column) || null,
    message,
    excerpt,
  };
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
