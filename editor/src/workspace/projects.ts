/** The projects of the working folder, found as `check` finds them. They hold until the disk changes too much. */
import { dirname, extname, join, resolve, sep } from 'node:path';
import { inspectionOf, templateLister } from '../../../cli/problems';
import { type Choices, foundProjects, namedProject, type Project, usualRoots } from '../../../cli/project';
import { describe } from '../../../cli/project/describe';
import { commonLength, holds } from '../../../cli/project/paths';
import { DEFAULT_EXTENSIONS, hasExtension } from '../../../cli/templates';
import { unique } from '../../../lib/analysis/collections';
import { EditedProject } from '../../../lib/analysis/editing/project';
import { type Finding, withoutRepeats } from '../../../lib/analysis/finding';
import type { Subject } from '../../../lib/analysis/inspection';
import { noteDiskCheck } from '../../../lib/loader/disk-checks';
import { entriesIfPresent, isFile } from '../../../lib/loader/paths';
import { inputsOf, isMockData, mayHoldSettings, meansTheSame } from './inputs';
import { Stamps } from './stamps';

interface Entry {
  readonly project: Project;
  readonly edited: EditedProject;
}

export class Projects {
  private readonly top = process.cwd();
  private readonly stamps = new Stamps();
  private lastLook = Date.now();
  private readonly extensions: string;
  private readonly templatesIn: Subject['templatesIn'];
  private readonly own: readonly Entry[];
  /** By their folder, for files that are under no root. */
  private readonly loose = new Map<string, Entry>();

  /** Without `searches`, the folder is just where some file happens to lie, and is taken as the root. */
  constructor(
    choices: Choices,
    searches: boolean,
    private readonly textInEditor: (path: string) => string | undefined,
  ) {
    noteDiskCheck();
    const found = searches ? foundProjects(choices) : [namedProject(choices, [this.top], false)];
    const projects = found.length > 0 ? found : [namedProject(choices, usualRoots(choices))];
    this.extensions = choices.extensions ?? DEFAULT_EXTENSIONS;
    this.templatesIn = templateLister(projects, this.extensions);
    this.own = projects.map((project) => this.open(project));
    for (const { project, edited } of this.own)
      this.stamps.watch(inputsOf(project, edited.inspection.templates, this.top), this.lastLook);
  }

  get all(): EditedProject[] {
    return this.entries.map(({ edited }) => edited);
  }

  get description(): string {
    return describe(this.own.map(({ project }) => project)).trimEnd();
  }

  /** What is wrong with the properties, toolboxes and bundles. */
  get setupFindings(): Finding[] {
    return withoutRepeats(this.own.flatMap(({ edited }) => edited.inspection.setupFindings));
  }

  isTemplate(path: string): boolean {
    return (
      hasExtension(path, this.extensions) || this.own.some(({ project }) => project.search?.templates.includes(path))
    );
  }

  of(path: string): EditedProject {
    return (this.ownerOf(path) ?? this.looseEntry(dirname(path))).edited;
  }

  /** Takes in changes on disk, of which the editor may have `reported` some. After `outdated`, search again. */
  update(reported: readonly string[]): 'unchanged' | 'updated' | 'outdated' {
    for (const { inspection } of this.all) this.stamps.watch(inspection.pathsRead, this.lastLook);
    this.lastLook = Date.now();
    const changed = unique([...reported, ...this.stamps.takeChanged()]);
    if (changed.length === 0) return 'unchanged';
    const templates = changed.filter((path) => this.mayBeTemplate(path));
    if (changed.some(mayHoldSettings)) return 'outdated';
    for (const { inspection } of this.all)
      inspection.reread(templates.length === changed.length ? templates : undefined);
    if (!templates.every((path) => this.isOrdinaryEdit(path))) return 'outdated';
    this.stamps.watch(changed.filter(isMockData), this.lastLook);
    return 'updated';
  }

  private get entries(): Entry[] {
    return [...this.own, ...this.loose.values()];
  }

  /** A search takes a moment, and editors may save at every pause. So it is left out where it would find the same. */
  private isOrdinaryEdit(path: string): boolean {
    const owner = this.ownerOf(path);
    if (owner) return meansTheSame(path, owner.project, owner.edited.inspection);
    return isFile(path) && this.all.some(({ inspection }) => inspection.templates.includes(path));
  }

  private ownerOf(path: string): Entry | undefined {
    return (
      this.own.find(({ project }) => project.search?.templates.includes(path)) ??
      this.own.find(({ project }) => project.options.root.some((root) => holds(root, path)))
    );
  }

  private mayBeTemplate(path: string): boolean {
    const isAlike = (template: string): boolean => extname(template) === extname(path);
    return (
      hasExtension(path, this.extensions) || this.own.some(({ project }) => project.search?.templates.some(isAlike))
    );
  }

  /** It has the settings of the nearest project, with this folder as its first root. */
  private looseEntry(folder: string): Entry {
    const known = this.loose.get(folder);
    if (known) return known;
    const shared = ({ project }: Entry): number =>
      commonLength(project.options.root[0]?.split(sep) ?? [], folder.split(sep));
    const near = this.own.reduce((best, entry) => (shared(entry) > shared(best) ? entry : best)).project;
    const options = { ...near.options, root: [folder, ...near.options.root] };
    const entry = this.open({ ...near, options, mockFolders: [folder, ...near.mockFolders], search: undefined });
    this.loose.set(folder, entry);
    // Not the folders in it, since it may be the top of the repository.
    const mocks = entriesIfPresent(folder)
      .map(({ name }) => join(folder, name))
      .filter(isMockData);
    this.stamps.watch([folder, ...mocks], this.lastLook);
    return entry;
  }

  private open(project: Project): Entry {
    const { options, search, messageCalls, tools } = project;
    const { templatesIn } = this;
    const files =
      search?.templates ?? options.root.flatMap((root) => templatesIn(root).map((name) => join(root, name)));
    const inspection = inspectionOf({ project, files }, templatesIn);
    const bundles = [tools.bundles ?? []].flat().map((base) => resolve(this.top, base));
    return { project, edited: new EditedProject(inspection, this.textInEditor, { calls: messageCalls, bundles }) };
  }
}
