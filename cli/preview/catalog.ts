/** Which templates the preview shows, and at which addresses. */
import { join, posix } from 'node:path';
import { groupBy } from '../../lib/analysis/collections';
import { findFile, isFile, normalizeName } from '../../lib/loader/paths';
import type { Project } from '../project';
import { holds, nameUnder, nearestFirst } from '../project/paths';
import { listFiles, type Repository } from '../project/repository';
import { DEFAULT_EXTENSIONS, hasExtension, listTemplates } from '../templates';
import { shownPath, warnOnce } from '../terminal';

export interface Entry {
  readonly project: Project;
  readonly path: string;
  /** Under the project's roots. */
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
  /** If several templates have this name, the one nearest to the file `origin`. */
  find(url: string, origin: string): Entry | undefined;
}

/** The templates of one folder, which is a root of the project or lies under one. Each is at its name and its path. */
export class FolderCatalog implements Catalog {
  constructor(
    private readonly project: Project,
    readonly folder: string,
    private readonly extensions = DEFAULT_EXTENSIONS,
  ) {}

  list(): Entry[] {
    return listTemplates(this.folder, this.extensions).flatMap((name) => this.find(name) ?? []);
  }

  find(url: string): Entry | undefined {
    const { project, folder } = this;
    const given = hasExtension(url, this.extensions) ? url : `${url}.vm`;
    const byPath = nameUnder([folder], join(process.cwd(), given));
    const file = findFile([folder], given) ?? (byPath === undefined ? undefined : findFile([folder], byPath));
    if (!file) return undefined;
    const path = join(folder, file.name);
    const name = nameUnder(project.options.root, path) ?? file.name;
    return { project, path, name, folder, nameInFolder: file.name, address: file.name };
  }
}

/** The templates of all projects in a repository. Each is at its path, and at every ending of it that is only its own. */
export class RepositoryCatalog implements Catalog {
  readonly folder: string;
  private readonly owners: Map<string, Project>;
  private readonly known: ReadonlySet<string>;
  private entries: readonly Entry[];

  constructor(
    private readonly projects: readonly Project[],
    private readonly repository: Repository,
    private readonly extensions = DEFAULT_EXTENSIONS,
  ) {
    this.folder = repository.top;
    this.known = new Set(repository.files);
    this.owners = new Map(
      projects.flatMap((project) => project.search?.templates.map((path) => [path, project]) ?? []),
    );
    this.entries = this.makeEntries();
  }

  list(): Entry[] {
    this.adoptNewTemplates();
    return this.entries.filter(({ folder, nameInFolder }) => findFile([folder], nameInFolder));
  }

  find(url: string, origin: string): Entry | undefined {
    const given = normalizeName(url);
    if (given === undefined) return undefined;
    // Pages link to each other by the addresses of the application, such as `orders.do`.
    const names = [given, `${given.replace(/\.(?:html?|do|action)$/, '')}.vm`];
    const matches = this.matchesOf(names);
    if (matches.length === 0 && /^$|^\.v/.test(posix.extname(given)) && this.adoptNewTemplates())
      return this.find(url, origin);
    const [path] = nearestFirst(
      matches.map((entry) => entry.path),
      origin,
    );
    if (path !== undefined && matches.length > 1) {
      warnOnce(
        `${matches.length} templates are called ${given}, and this is ${shownPath(path)}; ask for each by its path`,
      );
    }
    return matches.find((entry) => entry.path === path);
  }

  private matchesOf(names: readonly string[]): Entry[] {
    const tests: ((entry: Entry, name: string) => boolean)[] = [
      ({ path }, name) => path === join(this.folder, name) || path === join(process.cwd(), name),
      (entry, name) => entry.name === name,
      ({ path }, name) => `/${nameUnder([this.folder], path)}`.endsWith(`/${name}`),
    ];
    const results = tests.map((test) =>
      this.entries.filter((entry) => names.some((name) => test(entry, name)) && isFile(entry.path)),
    );
    return results.find(({ length }) => length > 0) ?? [];
  }

  private makeEntries(): Entry[] {
    const all = [...this.owners].map(([path, project]) => {
      const folder = project.options.root.find((root) => holds(root, path)) ?? this.folder;
      const name = nameUnder([folder], path) ?? path;
      return { project, path, name, folder, nameInFolder: name };
    });
    const byName = groupBy(all, ({ name }) => name);
    return all.map((entry) => {
      const atThatPath = join(this.folder, entry.name);
      const isOnlyOne = byName.get(entry.name)?.length === 1 && !this.owners.has(atThatPath);
      return { ...entry, address: isOnlyOne ? entry.name : (nameUnder([this.folder], entry.path) ?? entry.name) };
    });
  }

  /** A template that was made after the search joins the project whose first root is nearest. Returns whether one did. */
  private adoptNewTemplates(): boolean {
    const { size } = this.owners;
    for (const path of listFiles(this.folder)) {
      if (this.known.has(path) || !hasExtension(path, this.extensions) || !this.repository.isMain(path)) continue;
      const depthOf = ({ options }: Project): number => options.root.find((root) => holds(root, path))?.length ?? 0;
      const [project] = this.projects.filter(depthOf).sort((a, b) => depthOf(b) - depthOf(a));
      if (project) this.owners.set(path, project);
    }
    this.entries = this.makeEntries();
    return this.owners.size > size;
  }
}
