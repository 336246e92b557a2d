/** One run of the checks on a project, with its real settings or with settings that a finding would advise. */
import { isAbsolute } from 'node:path';
import type { EngineOptions } from '../config/options';
import type { Settings } from '../config/settings';
import { Snapshot } from '../engine/snapshot';
import type { Warn } from '../errors';
import { lazy } from '../lazy';
import { nameUnder, pathWithin, pathWithinAny } from '../loader/paths';
import { Checker, type MockDataOf } from './checker';
import { propertyWarning } from './checks/setup';
import { unique } from './collections';
import { type Finding, withoutRepeats } from './finding';
import { openAltered } from './open';

/** The files to check, and the functions that read the rest of their project. All paths are absolute. */
export interface Subject {
  readonly files: readonly string[];
  /** The roots as they are before any advice. */
  readonly roots: readonly string[];
  readonly propertiesFile: string | undefined;
  /** What is known before any template is read, such as bad properties. */
  readonly findings: readonly Finding[];
  /** Whether the settings were auto-detected. `--root` turns that off, so advice to use it must list all settings. */
  readonly wasSearched: boolean;
  readonly mockDataUnder: (roots: readonly string[]) => MockDataOf;
  /** The names of the templates under a folder. */
  readonly templatesIn: (folder: string) => readonly string[];
  /** The paths of the project's templates, under a root or not. */
  nearbyTemplates(): readonly string[];
  bytesOf(path: string): Buffer;
}

/** The settings that a diagnosis may change, in order to try out its advice. */
interface Setup {
  readonly options: EngineOptions;
  readonly roots: readonly string[];
  readonly charset?: string;
  /** Macro libraries in addition to those that `options` names. A library that does not exist is left out. */
  readonly libraries: readonly string[];
}

/** What comes of looking for a setting that is wrong for the whole project, and so causes findings in many places. */
export interface Diagnosis {
  /** The project as it is once the advice is followed. */
  readonly cured: Inspection;
  /** The findings that remain in `cured`, but that this diagnosis accounts for, so that they are not listed again. */
  readonly explains?: readonly Finding[];
  /** The findings to report. `final` has all the run's advice applied, so that the messages agree with each other. */
  findings(final: Inspection): Finding[];
}

export class Inspection {
  readonly snapshot: Snapshot;
  readonly settings: Settings;
  readonly libraries: readonly string[];
  /** What is wrong with the properties, the toolbox and the bundles. */
  readonly setupFindings: Finding[] = [];
  /** The checkers, keyed by the root that each checker searches first. */
  private readonly checkers = new Map<string | undefined, Checker>();
  private found: readonly Finding[] | undefined;

  constructor(
    readonly subject: Subject,
    readonly setup: Setup,
  ) {
    const warn: Warn = (...warning) => this.setupFindings.push(propertyWarning(subject.propertiesFile, ...warning));
    this.snapshot = openAltered(setup, setup.roots, warn);
    this.settings = this.snapshot.cache.settings;
    this.libraries = this.checker.graph.libraryNames;
    const isSolved = ({ check, cause = '' }: Finding): boolean =>
      check === 'absent-library' && this.libraries.includes(cause);
    this.setupFindings.unshift(...subject.findings.filter((finding) => !isSolved(finding)));
  }

  get checker(): Checker {
    return this.checkerWith(this.setup.roots[0]);
  }

  /** The templates are checked only on the first read, so an inspection whose findings are never read costs little. */
  get findings(): readonly Finding[] {
    if (this.found) return this.found;
    const paths = unique([...this.subject.files, ...this.newFiles(), ...this.libraries.map(this.pathOf)]);
    const ofFiles = paths.map(this.checkerOf).flatMap(({ checker, name }) => checker.checkFile(name));
    return (this.found = withoutRepeats([...this.setupFindings, ...ofFiles]));
  }

  /** The paths of all templates under the roots, of the libraries, and of the files to check. */
  get templates(): string[] {
    return unique([...[...this.checker.files.names(), ...this.libraries].map(this.pathOf), ...this.subject.files]);
  }

  /** The paths of the files that have been read as templates. */
  get pathsRead(): string[] {
    return [...this.checkers.values()].flatMap(({ graph }) => [...graph.known.keys()]).filter(isAbsolute);
  }

  with(changes: Partial<Setup>): Inspection {
    return new Inspection(this.subject, { ...this.setup, ...changes });
  }

  readonly pathOf = (name: string): string => this.checker.files.pathOf(name);

  /** The file's template name. Undefined if it is under no root, or an earlier root has a file of the same name. */
  nameOf(path: string): string | undefined {
    return this.setup.roots.flatMap((root) => nameUnder([root], path) ?? []).find((name) => this.pathOf(name) === path);
  }

  /** The paths of the parsed files that only an advised root reaches. They may need advice of their own. */
  readonly newFiles = lazy((): string[] => {
    const [{ files, roots }, { graph }] = [this.subject, this.checker];
    if (this.setup.roots.every((root) => roots.includes(root))) return [];
    const names = [...files.flatMap((path) => this.nameOf(path) ?? []), ...this.libraries];
    const paths = graph.withParsed(names.map(graph.read)).map(({ path }) => path);
    return paths.filter((path) => this.nameOf(path) !== undefined && pathWithinAny(roots, path) === undefined);
  });

  /** The checker and name for a path. A file that an earlier root hides is checked as if its own root came first. */
  readonly checkerOf = (path: string): { checker: Checker; name: string } => {
    const name = this.nameOf(path);
    if (name !== undefined) return { checker: this.checker, name };
    const root = this.setup.roots.find((root) => pathWithin(root, path)) ?? '';
    return { checker: this.checkerWith(root), name: nameUnder([root], path) ?? path };
  };

  /** Forgets what was read, after files but no settings changed. With `edited`, the other templates stay cached. */
  reread(edited?: readonly string[]): void {
    const unchanged = edited ? [...this.checker.graph.known].filter(([path]) => !edited.includes(path)) : [];
    this.checkers.clear();
    for (const [path, file] of unchanged) this.checker.graph.known.set(path, file);
    this.found = undefined;
  }

  private checkerWith(first: string | undefined): Checker {
    const { subject, setup, checkers } = this;
    if (checkers.has(first)) return checkers.get(first) as Checker;
    const roots = unique([first ?? [], setup.roots].flat());
    const snapshot = first === setup.roots[0] ? new Snapshot(this.snapshot.cache) : openAltered(setup, roots);
    const list = (): string[] => roots.flatMap((root) => subject.templatesIn(root));
    const checker = Checker.of(snapshot, list, subject.mockDataUnder(roots));
    checkers.set(first, checker);
    return checker;
  }
}
