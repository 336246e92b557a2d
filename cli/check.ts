/** The `check` command: chooses the files to check, and prints what is found in them. */
import { dirname, extname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { unique } from '../lib/analysis/collections';
import { DEFAULT_ROOT } from '../lib/config/properties-file';
import { isFile, isFolder, pathWithinAny } from '../lib/loader/paths';
import { PROJECT_FLAGS, PROJECT_FLAGS_HELP, readChoices, requireFolder, UsageError, wrongValue } from './flags';
import { findingsOf, type Target } from './problems';
import { type Choices, foundProjects, lacksRoots, namedProject, projectsAround, usualRoots } from './project';
import { describe, sayAtExit, wasSearched } from './project/describe';
import { expressOptions } from './project/express-options';
import { rootsInWebInf } from './project/named';
import { holderOf } from './project/paths';
import { isError, jsonReport, textReport } from './report';
import { DEFAULT_EXTENSIONS, hasExtension, listTemplates } from './templates';
import { shownPath } from './terminal';

const FLAGS = { ...PROJECT_FLAGS, data: { type: 'string' }, format: { type: 'string', default: 'text' } } as const;

export const summary = 'Compile every template and list its problems';

export const help = `Usage: velocity-views check [folder or file ...] [options]

Checks views/, or the roots that the properties name, or else all templates that it finds in this folder. Errors of
syntax, encoding and properties fail the check. Likely slips, such as a #parse of a missing file, are warnings.

Options:
  --format <format>    text (default) or json
  --data <folder>      Look for mock data there first
${PROJECT_FLAGS_HELP}
`;

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  const { format, ext = DEFAULT_EXTENSIONS } = values;
  if (format !== 'text' && format !== 'json') throw wrongValue('format', 'text or json', format);
  const choices = await readChoices(values, values.data);
  const found = foundTargets(positionals, choices, ext);
  const targets = found.length > 0 ? found : [namedTarget(positionals, choices, ext)];
  const projects = targets.map(({ project }) => project);
  sayAtExit(describe(projects) + (projects.some(wasSearched) ? expressOptions(projects) : ''));
  const findings = findingsOf(targets, ext);
  const fileCount = unique(filesOf(targets)).length;
  process.stdout.write(format === 'json' ? jsonReport(findings) : textReport(findings, fileCount));
  return findings.some(isError) ? 1 : 0;
}

const filesOf = (targets: readonly Target[]): string[] => targets.flatMap(({ files }) => files);
const hasFiles = ({ files }: Target): boolean => files.length > 0;

/** What a search finds for no path, for one folder, or for files that it finds all of. Otherwise there is no target. */
function foundTargets(given: readonly string[], choices: Choices, ext: string): Target[] {
  const paths = given.map((path) => resolve(path));
  const [first] = paths;
  if (first !== undefined && isFile(first)) {
    const targets = projectsAround(choices, first)
      .map((project) => ({ project, files: paths.filter((path) => project.search?.templates.includes(path)) }))
      .filter(hasFiles);
    return filesOf(targets).length === paths.length ? targets : [];
  }
  if (paths.length > 1) return [];
  const all = foundProjects(choices, first).map((project) => ({ project, files: project.search?.templates ?? [] }));
  return first === undefined ? withinWebInfRoots(all, rootsInWebInf(choices.options), ext) : all;
}

/** The WEB-INF/velocity.properties of the working folder says what to check, and a build may depend on that. */
function withinWebInfRoots(all: Target[], roots: readonly string[], ext: string): Target[] {
  const isNamed = (file: string): boolean => hasExtension(file, ext) && holderOf(roots, file) !== undefined;
  const named = all.map(({ project, files }) => ({ project, files: files.filter(isNamed) })).filter(hasFiles);
  if (named.length === 0) return all;
  const others = filesOf(all).filter((file) => !isNamed(file));
  const globs = unique(others.map((file) => shownPath(join(dirname(file), `*${extname(file)}`)))).join(', ');
  if (globs) sayAtExit(`Left out, since WEB-INF/velocity.properties names the roots ("check ." takes all): ${globs}\n`);
  return named;
}

/** Without a search, the roots are those of `--root`, or else the given folders and the folders of the given files. */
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
