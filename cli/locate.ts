/** Finds the project, the name and the layout of the one template that `render` and `mock` are given. */
import { dirname, join, resolve } from 'node:path';
import type { EngineOptions } from '../lib';
import { withExtension } from '../lib/engine/snapshot';
import { isFile, nameUnder } from '../lib/loader/paths';
import { type FlagValues, readChoices, UsageError } from './flags';
import { type Choices, foundProjects, isFoundBySearch, namedProject, type Project, projectsAround } from './project';
import { renderingOf } from './project/conventions/frames';
import { describe, sayAtExit } from './project/describe';
import { chooseLayout } from './project/layout-choice';
import { findProject } from './project/named';
import { usable } from './project/usable';
import { shownPath } from './terminal';

interface Located {
  readonly options: EngineOptions;
  /** What to ask the engine for. It is `page`, unless that has a layout which parses it. */
  readonly name: string;
  readonly page: string;
}

/**
 * `template` is a path, a name under the roots, or `-`. Without `guessesLayout`, a template that the command would have
 * found without the search gets only a layout that a flag or the configuration names.
 */
export async function locate(template: string, flags: FlagValues, { guessesLayout = true } = {}): Promise<Located> {
  const choices = await readChoices(flags);
  const path = isFile(template) ? resolve(template) : undefined;
  const project = usable(path ? projectOfFile(path, choices) : projectOfName(template, choices), choices);
  sayAtExit(describe([project]));
  const { options, search } = project;
  const file = path ? { path, name: nameUnder(options.root, path) } : findByName(project, template);
  const page = file?.name ?? template;
  const chosen = (file && chooseLayout(project, page, file.path)) ?? options.layout;
  const isNamed = path !== undefined || !isFoundBySearch(project, file?.path ?? '');
  const isUnwanted = !guessesLayout && isNamed && search?.layoutChoice === 'guess';
  const { name, layout } = renderingOf(project, page, isUnwanted ? false : chosen);
  return { options: { ...options, layout, watch: false }, name, page };
}

/** Without `--root`, a file that is under no root and in no Java application gets its own folder as the root. */
function projectOfFile(path: string, choices: Choices): Project {
  if (choices.roots.length > 0) return namedProject(choices, choices.roots);
  const owner = projectsAround(choices, path).find(({ search }) => search?.templates.includes(path));
  if (owner) return owner;
  const isUnderRoots = nameUnder(findProject(choices.options, []).options.root, path) !== undefined;
  return isUnderRoots ? namedProject(choices, []) : namedProject(choices, [dirname(path)], false);
}

function projectOfName(name: string, choices: Choices): Project {
  const { roots, options } = choices;
  if (name === '-' && roots.length === 0 && !options.root) return namedProject(choices, [resolve('.')], false);
  const found = foundProjects(choices);
  const pathIn = (project: Project): string => findByName(project, name)?.path ?? '';
  const owners = found.filter((project) => project.search?.templates.includes(pathIn(project)));
  const paths = owners.map(pathIn).map(shownPath);
  if (paths.length > 1) throw new UsageError(`${name} may be ${paths.join(' or ')}; give its path`);
  return owners[0] ?? found[0] ?? namedProject(choices, roots);
}

/** The name that it returns has the extension, which the engine adds for a page but not in a `#parse`. */
function findByName({ options }: Project, given: string): { name: string; path: string } | undefined {
  const files = withExtension(given).flatMap((name) => options.root.map((root) => ({ name, path: join(root, name) })));
  return files.find(({ path }) => isFile(path));
}
