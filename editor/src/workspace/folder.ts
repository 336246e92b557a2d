/** A folder that the editor has open. */
import { join, relative } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { holds } from '../../../cli/project/paths';
import type { EditedProject } from '../../../lib/analysis/editing/project';
import type { Finding } from '../../../lib/analysis/finding';
import { type Fault, toFault } from '../../../lib/errors';
import { realPathIfPresent } from '../../../lib/loader/paths';
import { SECONDS_TO_ANSWER, SECONDS_TO_SEARCH, withinSeconds } from '../time-limit';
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
  private state: { projects: Projects } | { fault: Fault } | undefined;

  constructor(
    readonly top: string,
    private readonly searches: boolean,
    private settings: unknown,
    private readonly host: FolderHost,
  ) {
    this.real = realPathIfPresent(top) ?? top;
  }

  toReal(path: string): string {
    return join(this.real, relative(this.top, path));
  }

  toEditor(path: string): string {
    return holds(this.real, path) ? join(this.top, relative(this.real, path)) : path;
  }

  /** Searches at the first use. It throws what keeps the folder from being read, such as a bad setting. */
  get projects(): Projects {
    // The search and the settings go by the working folder, as a command does.
    process.chdir(this.real);
    this.state ??= this.search();
    if ('fault' in this.state) throw this.state.fault;
    return this.state.projects;
  }

  get setupFindings(): Finding[] {
    return this.state && 'projects' in this.state ? this.state.projects.setupFindings : [];
  }

  projectOf(path: string): EditedProject {
    const { projects } = this;
    return withinSeconds(SECONDS_TO_SEARCH, () => projects.of(this.toReal(path)));
  }

  /** Whether the settings are new. */
  configure(settings: unknown): boolean {
    if (isDeepStrictEqual(withoutEmpty(settings), withoutEmpty(this.settings))) return false;
    [this.settings, this.state] = [settings, undefined];
    return true;
  }

  /** Whether anything has changed on disk. `reported` are the paths that the editor says have. */
  update(reported: readonly string[]): boolean {
    const { state } = this;
    if (!state) return false;
    const paths = reported.filter((path) => holds(this.top, path)).map((path) => this.toReal(path));
    const result = 'projects' in state ? updated(state.projects, paths) : paths.length > 0 ? 'outdated' : 'unchanged';
    if (result === 'outdated') this.state = undefined;
    return result !== 'unchanged';
  }

  private search(): { projects: Projects } | { fault: Fault } {
    const { host, searches, settings } = this;
    const textOf = (path: string): string | undefined => host.textInEditor(this.toEditor(path));
    const find = (): Projects => new Projects(choicesIn(settings), searches, textOf, (text) => host.log(text));
    try {
      return { projects: withinSeconds(SECONDS_TO_SEARCH, find) };
    } catch (thrown) {
      return { fault: toFault(thrown) };
    }
  }
}

/** Whatever goes wrong here, the next search meets it too, and reports it. */
function updated(projects: Projects, paths: readonly string[]): ReturnType<Projects['update']> {
  try {
    return withinSeconds(SECONDS_TO_ANSWER, () => projects.update(paths));
  } catch {
    return 'outdated';
  }
}
