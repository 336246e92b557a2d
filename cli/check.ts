import { dirname, resolve, sep } from 'node:path';
import { parseArgs } from 'node:util';
import { withCommonCauses } from '../lib/analysis/common-causes';
import { openSnapshot } from '../lib/analysis/open';
import { type Finding, inspect } from '../lib/analysis/problems';
import { DEFAULT_ROOT } from '../lib/config/properties-file';
import { Fault, type Warn } from '../lib/errors';
import { isFile, pathWithin, pathWithinAny, statIfPresent } from '../lib/loader/paths';
import { type Command, requireFolder, UsageError } from './command';
import { engineOptions, PROJECT_FLAGS, PROJECT_FLAGS_HELP } from './flags';
import { describeAtExit, findProject, type Project } from './project';
import { type Problem, report, toProblem } from './report';
import { EXTENSION_FLAG, EXTENSION_FLAG_HELP, listTemplates } from './templates';

const FLAGS = { ...EXTENSION_FLAG, ...PROJECT_FLAGS, format: { type: 'string', default: 'text' } } as const;

export const check: Command = {
  summary: 'Compile every template and list its problems',
  help: `Usage: velocity-views check [folder or file ...] [options]

Checks views/, or else the roots that the properties name. Syntax errors fail the check. A #parse or #include of a
missing file, and a call of a macro that the page cannot find, are warnings.

Options:
  --format <format>    text (default) or json
${PROJECT_FLAGS_HELP}
${EXTENSION_FLAG_HELP}
`,

  async run(args) {
    const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
    const { format, ext } = values;
    if (format !== 'text' && format !== 'json') throw new UsageError(`--format takes text or json, not "${format}"`);
    const options = await engineOptions(values);
    const given =
      positionals.length > 0
        ? positionals
        : (values.root ?? (!options.root && statIfPresent(DEFAULT_ROOT) ? [DEFAULT_ROOT] : []));
    const folders = values.root ?? given.map((path) => (isFile(path) ? dirname(path) : path));
    const project = findProject(options, [...new Set(folders.map(requireFolder))], values.library);
    const files = (given.length > 0 ? given : project.options.root).flatMap((path) =>
      isFile(path) ? [resolve(path)] : listTemplates(requireFolder(path), ext).map((name) => resolve(path, name)),
    );
    const outside = files.find((file) => !pathWithinAny(project.options.root, file));
    if (outside !== undefined) throw new UsageError(`${outside} is not under any --root`);
    describeAtExit(project);
    const problems = findProblems(files, project, ext);
    process.stdout.write(
      format === 'json' ? `${JSON.stringify(problems, null, 2)}\n` : report(problems, new Set(files).size),
    );
    return problems.some(({ severity }) => severity === 'error') ? 1 : 0;
  },
};

function findProblems(
  files: readonly string[],
  { options, faults, isGuessed, propertiesFile }: Project,
  ext: string,
): Problem[] {
  const roots = options.root;
  const problems = new Map<string, Problem>();
  const add = (finding: Finding, searched = roots): void => {
    const problem = toProblem(finding, searched);
    problems.set(JSON.stringify(problem), problem);
  };
  const warn: Warn = (message, place) => add({ severity: 'warning', fault: new Fault('config', message, place) });
  for (const fault of faults) add({ severity: isGuessed ? 'warning' : 'error', fault });
  const allTemplates = roots.flatMap((root) => listTemplates(root, ext));
  const checked = new Set<string>();
  // Each root goes first once, so that a file is checked even if an earlier root has one of the same name.
  for (const root of roots) {
    const searched = [...new Set([root, ...roots])];
    const snapshot = openSnapshot(
      { ...options, root: searched, properties: options.properties ?? propertiesFile ?? {} },
      warn,
    );
    const own = files.filter((file) => !checked.has(file) && pathWithin(root, file));
    own.forEach((file) => checked.add(file));
    const names = own.flatMap((file) => pathWithin(root, file)?.replaceAll(sep, '/') ?? []);
    for (const finding of withCommonCauses(inspect(snapshot, names, allTemplates), searched, allTemplates))
      add(finding, searched);
  }
  return [...problems.values()];
}
