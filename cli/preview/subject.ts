/** Decides what `serve` shows: which projects, which of their templates, and which assets. */
import { dirname, resolve } from 'node:path';
import { unique } from '../../lib/analysis/collections';
import { DEFAULT_ROOT } from '../../lib/config/properties-file';
import { isFolder, pathWithinAny } from '../../lib/loader/paths';
import { requireFolder } from '../command';
import { type Choices, findProject, foundProjects, lacksRoots, namedProject, type Project } from '../project';
import { withConventions } from '../project/conventions';
import { findStaticFolders } from '../project/static-folders';
import { usable } from '../project/usable';
import { Assets } from './assets';
import { type Catalog, FolderCatalog, RepositoryCatalog } from './catalog';
import { withFormMacros } from './form-macros';
import { withBlockDirectives, withHostFiles } from './stand-ins';

export interface Subject {
  readonly projects: readonly [Project, ...Project[]];
  readonly catalog: Catalog;
  readonly assets: Assets;
}

/** `folder` is the one that the command was given. Named `staticFolders` take the place of found ones. */
export function subjectOf(choices: Choices, folder: string | undefined, staticFolders: readonly string[]): Subject {
  const { projects, catalog } = foundTemplates(choices, folder) ?? namedTemplates(choices, folder);
  const [{ survey }] = projects;
  const roots = projects.flatMap(({ options }) => options.root);
  const found = survey && staticFolders.length === 0 ? findStaticFolders(survey, roots) : { folders: [], files: [] };
  return { projects, catalog, assets: new Assets(staticFolders, found) };
}

/** The preview also stands in for what only the running application has. */
function previewable(project: Project, choices: Choices): Project {
  // Conventions come first, since they know better what some of the application's directives mean.
  const steps = [withConventions, withFormMacros, withBlockDirectives];
  const ready = usable(
    steps.reduce((one, step) => ({ ...one, options: step(one) }), project),
    choices,
  );
  return { ...ready, options: withHostFiles(ready) };
}

function foundTemplates(choices: Choices, folder: string | undefined): Omit<Subject, 'assets'> | undefined {
  const [first, ...others] = foundProjects(choices, folder).map((project) => previewable(project, choices));
  if (!first?.survey) return undefined;
  const projects = [first, ...others] as const;
  return { projects, catalog: new RepositoryCatalog(projects, first.survey.repository, choices.extensions) };
}

function namedTemplates(choices: Choices, given: string | undefined): Omit<Subject, 'assets'> {
  const { roots } = choices;
  const folder = given ?? defaultFolder(choices);
  const all = folder === undefined || pathWithinAny(roots, folder) ? roots : unique([folder, ...roots]);
  const project = previewable(namedProject(choices, all), choices);
  const views = folder ?? requireFolder(project.options.root[0] ?? DEFAULT_ROOT);
  return { projects: [project], catalog: new FolderCatalog(project, views, choices.extensions) };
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
  const ofProject = ({ mockFolders, tools }: Project): string[] => [
    ...mockFolders,
    ...[tools.bundles ?? []].flat().map((bundle) => dirname(resolve(bundle))),
  ];
  return unique([...projects.flatMap(ofProject), ...assets.folders]);
}
