/** Decides what `serve` shows: which projects, which of their templates, and which assets. */
import { dirname, resolve } from 'node:path';
import { unique } from '../../lib/analysis/collections';
import { DEFAULT_ROOT } from '../../lib/config/properties-file';
import { isFolder, pathWithinAny } from '../../lib/loader/paths';
import { requireFolder } from '../flags';
import { type Choices, findProject, foundProjects, lacksRoots, namedProject, type Project } from '../project';
import { findStaticFolders } from '../project/static-folders';
import { Assets } from './assets';
import { type Catalog, folderCatalog, repositoryCatalog } from './catalog';
import { withStandIns } from './stand-ins';

export interface Subject {
  readonly projects: [Project, ...Project[]];
  readonly catalog: Catalog;
  readonly assets: Assets;
}

/** `given` is the folder that the command was given. Named `staticFolders` take the place of found ones. */
export function subjectOf(choices: Choices, given: string | undefined, staticFolders: readonly string[]): Subject {
  const found = foundProjects(choices, given);
  const folder = given ?? (found.length > 0 ? undefined : defaultFolder(choices));
  const first = withStandIns(found[0] ?? projectShowing(folder, choices), choices);
  const projects: Subject['projects'] = [first, ...found.slice(1).map((other) => withStandIns(other, choices))];
  const { survey, search, options } = first;
  const catalog =
    survey && search
      ? repositoryCatalog(projects, survey.repository, choices.extensions)
      : folderCatalog(first, folder ?? requireFolder(options.root[0] ?? DEFAULT_ROOT), choices.extensions);
  const roots = projects.flatMap((project) => project.options.root);
  const statics = survey && staticFolders.length === 0 ? findStaticFolders(survey, roots) : { folders: [], files: [] };
  return { projects, catalog, assets: new Assets(staticFolders, statics) };
}

/** A folder that is under none of the named roots becomes the first root. */
function projectShowing(folder: string | undefined, choices: Choices): Project {
  const { roots } = choices;
  return namedProject(choices, !folder || pathWithinAny(roots, folder) ? roots : unique([folder, ...roots]));
}

/** Where there is no template yet, the working folder is shown, so that the first one appears as it is saved. */
function defaultFolder(choices: Choices): string | undefined {
  const { roots, options } = choices;
  if (roots.length > 0 || options.root) return undefined;
  if (isFolder(DEFAULT_ROOT)) return resolve(DEFAULT_ROOT);
  return lacksRoots(choices) && !findProject(options, []).options.root.some(isFolder) ? resolve('.') : undefined;
}

/** The folders whose changes reload the pages. */
export function foldersToWatch({ projects, assets }: Subject): string[] {
  const bundles = projects.flatMap(({ tools }) => tools.bundles ?? []).map((bundle) => dirname(resolve(bundle)));
  return [...projects.flatMap(({ mockFolders }) => mockFolders), ...bundles, ...assets.folders];
}
