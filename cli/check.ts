import { dirname, extname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { unique } from '../lib/analysis/collections';
import { DEFAULT_ROOT } from '../lib/config/properties-file';
import { isFile, isFolder, pathWithinAny } from '../lib/loader/paths';
import { type Command, requireFolder, UsageError } from './command';
import { PROJECT_FLAGS, PROJECT_FLAGS_HELP, readChoices } from './flags';
import { problemsOf, type Target } from './problems';
import { type Choices, foundProjects, lacksRoots, namedProject, projectsAround, usualRoots } from './project';
import { describe, sayAtExit, wasSearched } from './project/describe';
import { expressOptions } from './project/express-options';
import { rootsInWebInf } from './project/named';
import { holds } from './project/paths';
import { report } from './report';
import { DEFAULT_EXTENSIONS, hasExtension, listTemplates } from './templates';
import { shownPath } from './terminal';

const FLAGS = { ...PROJECT_FLAGS, data: { type: 'string' }, format: { type: 'string', default: 'text' } } as const;

export const check: Command = {
  summary: 'Compile every template and list its problems',
  help: `Usage: velocity-views check [folder or file ...] [options]

Checks views/, or the roots that the properties name, or else all templates that it finds in this folder. Errors of
syntax, encoding and properties fail the check. Likely slips, such as a #parse of a missing file, are warnings.

Options:
  --format <format>    text (default) or json
  --data <folder>      Look for mock data there first
${PROJECT_FLAGS_HELP}
`,

  async run(args) {
    const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
    const { format, ext = DEFAULT_EXTENSIONS } = values;
    if (format !== 'text' && format !== 'json') throw new UsageError(`--format takes text or json, not "${format}"`);
    const choices = await readChoices(values, values.data);
    const found = foundTargets(positionals, choices);
    const targets = found.length > 0 ? found : [namedTarget(positionals, choices, ext)];
    const projects = targets.map(({ project }) => project);
    sayAtExit(describe(projects) + (projects.some(wasSearched) ? expressOptions(projects) : ''));
    const problems = problemsOf(targets, ext);
    const { length } = unique(targets.flatMap(({ files }) => files));
    process.stdout.write(format === 'json' ? `${JSON.stringify(problems, null, 2)}\n` : report(problems, length));
    return problems.some(({ severity }) => severity === 'error') ? 1 : 0;
  },
};

function foundTargets(paths: readonly string[], choices: Choices): Target[] {
  const [path, ...more] = paths.map((one) => resolve(one));
  if (path === undefined || !isFile(path)) {
    const projects = more.length > 0 ? [] : foundProjects(choices, path);
    const all = projects.map((project) => ({ project, files: project.search?.templates ?? [] }));
    return path === undefined ? withinWebInfRoots(all, choices) : all;
  }
  const files = [path, ...more];
  const targets = projectsAround(choices, path)
    .map((project) => ({ project, files: files.filter((file) => project.search?.templates.includes(file)) }))
    .filter((target) => target.files.length > 0);
  return targets.flatMap((target) => target.files).length === files.length ? targets : [];
}

/** The WEB-INF/velocity.properties of the working folder says what to check, and a build may depend on that. */
function withinWebInfRoots(all: Target[], { options, extensions = DEFAULT_EXTENSIONS }: Choices): Target[] {
  const roots = rootsInWebInf(options);
  const isNamed = (file: string): boolean => hasExtension(file, extensions) && roots.some((root) => holds(root, file));
  const named = all
    .map(({ project, files }) => ({ project, files: files.filter(isNamed) }))
    .filter(({ files }) => files.length > 0);
  if (named.length === 0) return all;
  const others = all.flatMap(({ files }) => files).filter((file) => !isNamed(file));
  const patterns = unique(others.map((file) => shownPath(join(dirname(file), `*${extname(file)}`))));
  if (patterns.length > 0)
    sayAtExit(
      `Left out, since WEB-INF/velocity.properties names the roots ("check ." takes all): ${patterns.join(', ')}\n`,
    );
  return named;
}

function namedTarget(paths: readonly string[], choices: Choices, ext: string): Target {
  const { roots } = choices;
  const given = paths.length > 0 ? paths : usualRoots(choices);
  const folders = roots.length > 0 ? roots : given.map((path) => requireFolder(isFile(path) ? dirname(path) : path));
  const project = namedProject(choices, unique(folders));
  if (given.length === 0 && lacksRoots(choices) && !project.options.root.some(isFolder))
    throw new UsageError(`there is no folder ${DEFAULT_ROOT}, and no template was found in this one`);
  const files = (given.length > 0 ? given : project.options.root).flatMap((path) =>
    isFile(path) ? [resolve(path)] : listTemplates(requireFolder(path), ext).map((name) => resolve(path, name)),
  );
  const outside = files.find((file) => !pathWithinAny(project.options.root, file));
  if (outside !== undefined) throw new UsageError(`${outside} is not under any --root`);
  return { project, files };
}
