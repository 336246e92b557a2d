/** Works out which templates a command is about, and with which settings they render. */
import { dirname, join, resolve } from 'node:path';
import { DEFAULT_ROOT, PROPERTIES_FILE } from '../../lib/config/properties-file';
import { isFile, isFolder } from '../../lib/loader/paths';
import { DEFAULT_EXTENSIONS, listTemplates } from '../templates';
import { declaredRoots, rootsInWebInf } from './named';
import { holderOf } from './paths';
import type { Choices, Project } from './project';
import { applicationAround, hasBuildFile } from './repository';
import { searchProjects } from './search';

export { findProject, namedProject } from './named';
export type { Choices, Project } from './project';

/** Whether nothing says where the templates are: no flag, no properties that an engine would find, and no `views`. */
export function lacksRoots({ options, roots, extensions = DEFAULT_EXTENSIONS }: Choices): boolean {
  if (roots.length > 0 || options.root !== undefined || options.loader !== undefined) return false;
  if (isFolder(DEFAULT_ROOT) && listTemplates(DEFAULT_ROOT, extensions).length > 0) return false;
  return declaredRoots(options).every((root) => root === join(process.cwd(), DEFAULT_ROOT));
}

/** The roots of a command that is given no folder and does not search. With none, the options or the properties say. */
export function usualRoots({ roots, options }: Choices): readonly string[] {
  return roots.length > 0 ? roots : !options.root && isFolder(DEFAULT_ROOT) ? [resolve(DEFAULT_ROOT)] : [];
}

/** The projects that a search finds in the working folder or a given `folder`. None if there is no need to search. */
export function foundProjects(choices: Choices, folder?: string): Project[] {
  // A given folder is itself the root, unless it is the top of a Java build.
  const isBuild = (top: string): boolean => hasBuildFile(top) && !isFile(join(top, PROPERTIES_FILE));
  const isWanted = folder === undefined ? lacksRoots(choices) : isBuild(folder) && choices.roots.length === 0;
  if (!isWanted) return [];
  const namedFolders = folder === undefined ? rootsInWebInf(choices.options) : [folder];
  return searchProjects(folder ?? process.cwd(), choices).map((project) => ({ ...project, namedFolders }));
}

/** Whether nothing but the search has led to a template. Whatever lies around it is then none of the user's choice. */
export function isFoundBySearch({ search, namedFolders = [] }: Project, template: string): boolean {
  return search !== undefined && !holderOf(namedFolders, template);
}

/** The projects of the Java application that a file is part of. None if there is no need to search. */
export function projectsAround(choices: Choices, file: string): Project[] {
  const application = lacksRoots(choices) ? applicationAround(dirname(file)) : undefined;
  return application === undefined ? [] : searchProjects(application, choices);
}
