/** Which templates the preview shows, and at which addresses. */
import { join, posix } from 'node:path';
import { groupBy } from '../../lib/analysis/collections';
import { findFile, isFile, nameUnder, normalizeName } from '../../lib/loader/paths';
import type { Project } from '../project';
import { holderOf, nearestFirst } from '../project/paths';
import { listFiles, type Repository } from '../project/repository';
import { DEFAULT_EXTENSIONS, hasExtension, listTemplates } from '../templates';
import { shownPath, warnOnce } from '../terminal';

/** A template that the preview shows. */
export interface Entry {
  readonly project: Project;
  readonly path: string;
  /** Its name under the project's roots. */
  readonly name: string;
  /** The folder that holds it and its mock data, and its name there. */
  readonly folder: string;
  readonly nameInFolder: string;
  /** The path of its URL, without the first slash. */
  readonly address: string;
}

export interface Catalog {
  readonly folder: string;
  list(): Entry[];
  /** If several templates answer to the URL, this is the one nearest to the file `origin`. */
  find(url: string, origin: string): Entry | undefined;
}

/** The templates of one folder, which is a root of the project or lies under one. Each is at its name and its path. */
export function folderCatalog(project: Project, folder: string, ext = DEFAULT_EXTENSIONS): Catalog {
  function find(url: string): Entry | undefined {
    const given = hasExtension(url, ext) ? url : `${url}.vm`;
    const byPath = nameUnder([folder], join(process.cwd(), given));
    const file = findFile([folder], given) ?? findFile([folder], byPath ?? given);
    if (!file) return undefined;
    const path = join(folder, file.name);
    const name = nameUnder(project.options.root, path) ?? file.name;
    return { project, path, name, folder, nameInFolder: file.name, address: file.name };
  }
  return { folder, find, list: () => listTemplates(folder, ext).flatMap((name) => find(name) ?? []) };
}

/** The templates of all projects in a repository. Each is at its path, and at every unambiguous ending of that path. */
export function repositoryCatalog(projects: Project[], repository: Repository, ext = DEFAULT_EXTENSIONS): Catalog {
  const { top } = repository;
  const searched = new Set(repository.files);
  const owners = new Map(projects.flatMap((owner) => owner.search?.templates.map((path) => [path, owner]) ?? []));
  let entries = entriesOf(owners, top);

  /** A template that was made after the search joins the project whose root is nearest. Returns whether one did. */
  function adoptNewTemplates(): boolean {
    const countBefore = owners.size;
    for (const path of listFiles(top)) {
      if (searched.has(path) || !hasExtension(path, ext) || !repository.isMain(path)) continue;
      const depthOf = (project: Project): number => holderOf(project.options.root, path)?.length ?? 0;
      const [nearest] = projects.filter(depthOf).sort((a, b) => depthOf(b) - depthOf(a));
      if (nearest) owners.set(path, nearest);
    }
    entries = entriesOf(owners, top);
    return owners.size > countBefore;
  }

  function list(): Entry[] {
    adoptNewTemplates();
    return entries.filter(({ folder, nameInFolder }) => findFile([folder], nameInFolder));
  }

  function find(url: string, origin: string): Entry | undefined {
    const given = normalizeName(url);
    if (given === undefined) return undefined;
    const paths = pathsCalled(given, entries, top);
    const mayBeTemplate = /^$|^\.v/.test(posix.extname(given));
    if (paths.length === 0 && mayBeTemplate && adoptNewTemplates()) return find(url, origin);
    const [path = ''] = nearestFirst(paths, origin);
    const ambiguity = `${paths.length} templates are called ${given}, and this is ${shownPath(path)}`;
    if (paths.length > 1) warnOnce(`${ambiguity}; ask for each by its path`);
    return entries.find((entry) => entry.path === path);
  }

  return { folder: top, list, find };
}

/** A template's address is its name if that is unambiguous, and else its path from `top`. */
function entriesOf(owners: ReadonlyMap<string, Project>, top: string): Entry[] {
  const all = [...owners].map(([path, project]) => {
    const folder = holderOf(project.options.root, path) ?? top;
    return { project, path, folder, name: nameUnder([folder], path) ?? path };
  });
  const byName = groupBy(all, ({ name }) => name);
  return all.map(({ name, ...entry }) => {
    const isOnlyOne = byName.get(name)?.length === 1 && !owners.has(join(top, name));
    return { ...entry, name, nameInFolder: name, address: isOnlyOne ? name : (nameUnder([top], entry.path) ?? name) };
  });
}

/** The templates that have `given` as their whole path, or else as their name, or else as the end of their path. */
function pathsCalled(given: string, entries: readonly Entry[], top: string): string[] {
  // Pages link to each other by the addresses of the application, such as `orders.do`.
  const names = [given, `${given.replace(/\.(?:html?|do|action)$/, '')}.vm`];
  const matches = [
    entries.filter(({ path }) => names.some((name) => path === join(top, name) || path === join(process.cwd(), name))),
    entries.filter(({ name }) => names.includes(name)),
    entries.filter(({ path }) => names.some((name) => `/${nameUnder([top], path)}`.endsWith(`/${name}`))),
  ];
  return matches.map((some) => some.map(({ path }) => path).filter(isFile)).find(({ length }) => length > 0) ?? [];
}
