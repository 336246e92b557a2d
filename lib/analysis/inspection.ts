/** One run of the checks on a project, under its own settings or under those that some advice would give it. */
import { isAbsolute, sep } from 'node:path';
import type { EngineOptions } from '../config/options';
import type { Settings } from '../config/settings';
import { Snapshot } from '../engine/snapshot';
import type { Warn } from '../errors';
import { lazy } from '../lazy';
import { pathWithin, pathWithinAny } from '../loader/paths';
import { Checker, type MockDataOf } from './checker';
import { propertyWarning } from './checks/setup';
import { unique } from './collections';
import { type Finding, withoutRepeats } from './finding';
import { openAltered } from './open';
import type { TemplateFile } from './template-graph';

/** What is checked, and how to read around it. All paths are absolute. */
export interface Subject {
  readonly files: readonly string[];
  /** The roots as they are before any advice. */
  readonly roots: readonly string[];
  readonly propertiesFile: string | undefined;
  /** What is known before any template is read, such as bad properties. */
  readonly findings: readonly Finding[];
  /** Whether the settings were searched for. `--root` ends the search, so advice to use it has to name them all. */
  readonly wasSearched: boolean;
  readonly mockDataUnder: (roots: readonly string[]) => MockDataOf;
  /** The names of the templates under a folder. */
  readonly templatesIn: (folder: string) => readonly string[];
  /** The paths of the project's templates, under a root or not. */
  nearbyTemplates(): readonly string[];
  bytesOf(path: string): Buffer;
}

/** What advice can change. */
export interface Setup {
  readonly options: EngineOptions;
  readonly roots: readonly string[];
  readonly charset?: string;
  /** Besides those of the options. One that does not exist is left out. */
  readonly libraries: readonly string[];
}

/** What comes of looking for a setting that is wrong for the whole project, and so causes findings in many places. */
export interface Diagnosis {
  /** The project as it is once the advice is followed. */
  readonly cured: Inspection;
  /** The findings that are still there then, but need not be listed. */
  readonly explains?: readonly Finding[];
  /** `final` has followed all the advice of the run, so that no piece of it contradicts another. */
  findings(final: Inspection): Finding[];
}

export class Inspection {
  checker: Checker;
  private readonly withRootFirst = new Map<string, Checker>();
  private readonly propertyWarnings: Finding[] = [];
  private found: readonly Finding[] | undefined;

  constructor(
    readonly subject: Subject,
    readonly setup: Setup,
  ) {
    const snapshot = this.open(setup.roots, (...warning) =>
      this.propertyWarnings.push(propertyWarning(subject.propertiesFile, ...warning)),
    );
    this.checker = this.checkerFor(snapshot);
  }

  /** The templates are checked only when this is first read, so a step on the way to a setup costs little. */
  get findings(): readonly Finding[] {
    return (this.found ??= withoutRepeats([...this.setupFindings, ...this.checkAll()]));
  }

  /** Those in the properties, the toolbox and the bundles. */
  get setupFindings(): Finding[] {
    const isSolved = ({ check, cause = '' }: Finding): boolean =>
      check === 'absent-library' && this.libraries.includes(cause);
    return [...this.subject.findings.filter((finding) => !isSolved(finding)), ...this.propertyWarnings];
  }

  get libraries(): readonly string[] {
    return this.checker.graph.libraryNames;
  }

  get snapshot(): Snapshot {
    return this.checker.snapshot;
  }

  get settings(): Settings {
    return this.snapshot.cache.settings;
  }

  with(changes: Partial<Setup>): Inspection {
    return new Inspection(this.subject, { ...this.setup, ...changes });
  }

  pathOf(name: string): string {
    return this.checker.files.pathOf(name);
  }

  /** Undefined if the file is under no root, or an earlier root has a file of the same name. */
  nameOf(path: string): string | undefined {
    return this.setup.roots.flatMap((root) => nameUnder(root, path) ?? []).find((name) => this.pathOf(name) === path);
  }

  /** The paths of all templates under the roots. */
  get templates(): string[] {
    const named = [...this.checker.files.names(), ...this.libraries].map((name) => this.pathOf(name));
    return unique([...named, ...this.subject.files]);
  }

  /** The paths of the parsed files that only an advised root reaches. They may need advice of their own. */
  readonly newFiles = lazy((): string[] => {
    const { files, roots } = this.subject;
    if (this.setup.roots.every((root) => roots.includes(root))) return [];
    const names = [...files.flatMap((path) => this.nameOf(path) ?? []), ...this.libraries];
    const { graph } = this.checker;
    return graph
      .withParsed(names.map((name) => graph.read(name)))
      .map(({ path }) => path)
      .filter((path) => this.nameOf(path) !== undefined && pathWithinAny(roots, path) === undefined);
  });

  /** The checker that sees this file, and the name under which it does. */
  checkerOf(path: string): { checker: Checker; name: string } {
    const { roots } = this.setup;
    const name = this.nameOf(path);
    if (name !== undefined) return { checker: this.checker, name };
    // An earlier root hides the file, as one theme hides another's. It is checked as if its own root came first.
    const root = roots.find((root) => pathWithin(root, path)) ?? '';
    const checker =
      root === roots[0]
        ? this.checker
        : (this.withRootFirst.get(root) ?? this.checkerFor(this.open(unique([root, ...roots]))));
    this.withRootFirst.set(root, checker);
    return { checker, name: nameUnder(root, path) ?? path };
  }

  fileAt(path: string): TemplateFile {
    const { checker, name } = this.checkerOf(path);
    return checker.graph.read(name);
  }

  /** The paths of the files that have been read as templates. */
  get pathsRead(): string[] {
    return [this.checker, ...this.withRootFirst.values()]
      .flatMap(({ graph }) => [...graph.known.keys()])
      .filter(isAbsolute);
  }

  /** For when files have changed, but no settings. It is quicker if the `edited` templates are all that has. */
  reread(edited?: readonly string[]): void {
    const earlier = this.checker;
    this.checker = this.checkerFor(new Snapshot(earlier.snapshot.cache));
    for (const [path, file] of edited ? earlier.graph.known : [])
      if (!edited?.includes(path)) this.checker.graph.known.set(path, file);
    this.withRootFirst.clear();
    this.found = undefined;
  }

  private checkAll(): Finding[] {
    const paths = unique([
      ...this.subject.files,
      ...this.newFiles(),
      ...this.libraries.map((name) => this.pathOf(name)),
    ]);
    return paths.flatMap((path) => {
      const { checker, name } = this.checkerOf(path);
      return checker.checkFile(name);
    });
  }

  private open(roots: readonly string[], warn?: Warn): Snapshot {
    const { options, charset, libraries } = this.setup;
    return openAltered({ ...options, root: [...roots] }, { charset, libraries }, warn);
  }

  private checkerFor(snapshot: Snapshot): Checker {
    const { subject } = this;
    const { roots } = snapshot.cache.settings;
    return Checker.of(snapshot, () => roots.flatMap((root) => subject.templatesIn(root)), subject.mockDataUnder(roots));
  }
}

function nameUnder(root: string, path: string): string | undefined {
  return pathWithin(root, path)?.replaceAll(sep, '/');
}
