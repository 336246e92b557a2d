/** A folder that the editor has open. */
import { join, relative } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { holds } from '../../../cli/project/paths';
import type { EditedProject } from '../../../lib/analysis/editing/project';
import type { Finding } from '../../../lib/analysis/finding';
import { Fault, toFault } from '../../../lib/errors';
import { realPathIfPresent } from '../../../lib/loader/paths';
import { pauseAfter, SECONDS_TO_ANSWER, SECONDS_TO_SEARCH, withinSeconds } from '../time-limit';
import { Projects } from './projects';
import { choicesIn, withoutEmpty } from './settings';

export interface FolderHost {
  /** By the path that the editor has. */
  textInEditor(path: string): string | undefined;
  log(text: string): void;
}

/** The editor may reach it through a link. The projects know only real paths, so this translates both ways. */
export class Folder {
  private readonly real: string;
  /** The result of the search. Undefined until one is needed. */
  private found: Projects | Fault | undefined;
  private nextTry = 0;

  constructor(
    readonly top: string,
    private readonly searches: boolean,
    private settings: unknown,
    private readonly host: FolderHost,
  ) {
    this.real = realPathIfPresent(top) ?? top;
  }

  get setupFindings(): Finding[] {
    return this.found instanceof Projects ? this.found.setupFindings : [];
  }

  toReal(path: string): string {
    return join(this.real, relative(this.top, path));
  }

  toEditor(path: string): string {
    return holds(this.real, path) ? join(this.top, relative(this.real, path)) : path;
  }

  /** Searches if need be, and throws what keeps the folder from being read, such as a bad setting. */
  loadProjects(): Projects {
    this.found ??= this.search();
    if (this.found instanceof Fault) throw this.found;
    this.enter();
    return this.found;
  }

  projectOf(path: string): EditedProject {
    const [projects, real] = [this.loadProjects(), this.toReal(path)];
    return withinSeconds(SECONDS_TO_SEARCH, () => {
      const project = projects.of(real);
      project.prepare(real);
      return project;
    });
  }

  /** Whether the settings are new. */
  configure(settings: unknown): boolean {
    if (isDeepStrictEqual(withoutEmpty(settings), withoutEmpty(this.settings))) return false;
    [this.settings, this.found] = [settings, undefined];
    return true;
  }

  /** Whether anything has changed on disk. `reported` are the paths that the editor says have. */
  update(reported: readonly string[]): boolean {
    const { found } = this;
    const paths = reported.filter((path) => holds(this.top, path)).map((path) => this.toReal(path));
    if (found instanceof Fault) return (paths.length > 0 || performance.now() >= this.nextTry) && this.tryAgain(found);
    const result = found ? this.updated(found, paths) : 'unchanged';
    if (result === 'outdated') this.found = undefined;
    return result !== 'unchanged';
  }

  private updated(projects: Projects, paths: readonly string[]): ReturnType<Projects['update']> {
    try {
      this.enter();
      return withinSeconds(SECONDS_TO_ANSWER, () => projects.update(paths));
    } catch {
      // The next search meets the same trouble, and reports it.
      return 'outdated';
    }
  }

  /** A search that has failed leaves nothing to watch. Returns whether the result is another. */
  private tryAgain(before: Fault): boolean {
    const found = (this.found = this.search());
    return !(found instanceof Fault) || found.message !== before.message;
  }

  private search(): Projects | Fault {
    const { host, searches, settings } = this;
    const start = performance.now();
    const textOf = (path: string): string | undefined => host.textInEditor(this.toEditor(path));
    try {
      this.enter();
      const projects = withinSeconds(SECONDS_TO_SEARCH, () => new Projects(choicesIn(settings), searches, textOf));
      host.log(projects.description);
      return projects;
    } catch (thrown) {
      this.nextTry = performance.now() + pauseAfter(start);
      return toFault(thrown);
    }
  }

  /** The search and the settings go by the working folder, as a command does. */
  private enter(): void {
    process.chdir(this.real);
  }
}
