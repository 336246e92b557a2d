/** A folder that the editor has open. It searches for its projects when they are needed, and again when outdated. */
import { join, relative } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { holds } from '../../../cli/project/paths';
import { type Finding, withoutRepeats } from '../../../lib/analysis/finding';
import { orFault, unlessBroken } from '../../../lib/analysis/open';
import { Fault } from '../../../lib/errors';
import { realPathIfPresent } from '../../../lib/loader/paths';
import { pauseAfter, SECONDS_TO_ANSWER, SECONDS_TO_SEARCH, withinSeconds } from '../time-limit';
import { Projects } from './projects';
import { choicesIn, withoutEmpty } from './settings';

export class Folder {
  /** The editor may reach the folder through a link, but the projects know only real paths. */
  private readonly realTop: string;
  /** The result of the search. Undefined until one is needed. */
  private found: Projects | Fault | undefined;
  private nextTry = 0;

  constructor(
    readonly top: string,
    private readonly searches: boolean,
    private settings: unknown,
    private readonly documentAt: (path: string) => { getText(): string } | undefined,
  ) {
    this.realTop = realPathIfPresent(top) ?? top;
  }

  /** What is wrong with the properties, toolboxes and bundles. This starts no search. */
  get setupFindings(): Finding[] {
    const projects = this.found instanceof Projects ? this.found.own : [];
    return withoutRepeats(projects.flatMap(({ inspection }) => inspection.setupFindings));
  }

  toReal(path: string): string {
    return join(this.realTop, relative(this.top, path));
  }

  toEditor(path: string): string {
    return holds(this.realTop, path) ? join(this.top, relative(this.realTop, path)) : path;
  }

  /** Searches if need be, and throws what keeps the folder from being read, such as a bad setting. */
  loadProjects(): Projects {
    this.found ??= this.search();
    if (this.found instanceof Fault) throw this.found;
    process.chdir(this.realTop);
    return this.found;
  }

  /** Returns whether the settings are new. */
  configure(settings: unknown): boolean {
    if (isDeepStrictEqual(withoutEmpty(settings), withoutEmpty(this.settings))) return false;
    [this.settings, this.found] = [settings, undefined];
    return true;
  }

  /** Returns whether anything has changed on disk. `reported` are the paths that the editor says have changed. */
  update(reported: readonly string[]): boolean {
    const { found } = this;
    if (!found) return false;
    const paths = reported.filter((path) => holds(this.top, path)).map((path) => this.toReal(path));
    if (found instanceof Fault) {
      // A search that has failed leaves nothing to watch, so it is repeated now and then.
      if (paths.length > 0 || performance.now() >= this.nextTry) this.found = this.search();
      return !(this.found instanceof Fault) || this.found.message !== found.message;
    }
    // If the update fails, the next search meets the same trouble, and reports it.
    const result = unlessBroken(() => this.runInside(SECONDS_TO_ANSWER, () => found.update(paths))) ?? 'outdated';
    if (result === 'outdated') this.found = undefined;
    return result !== 'unchanged';
  }

  private search(): Projects | Fault {
    const start = performance.now();
    const textOf = (path: string): string | undefined => this.documentAt(this.toEditor(path))?.getText();
    const find = (): Projects => new Projects(choicesIn(this.settings), this.searches, textOf);
    const found = orFault(() => this.runInside(SECONDS_TO_SEARCH, find));
    this.nextTry = performance.now() + pauseAfter(start);
    return found;
  }

  /** The search and the settings go by the working folder, as they do for a command. */
  private runInside<T>(seconds: number, work: () => T): T {
    process.chdir(this.realTop);
    return withinSeconds(seconds, work);
  }
}
