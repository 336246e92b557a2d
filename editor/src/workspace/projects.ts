/** The projects of the working folder, found as `check` finds them. They hold until the disk changes too much. */
import { dirname, extname, join, resolve, sep } from 'node:path';
import { inspectionOf, templateLister } from '../../../cli/problems';
import { type Choices, foundProjects, namedProject, type Project, usualRoots } from '../../../cli/project';
import { describe } from '../../../cli/project/describe';
import { commonLength, holderOf } from '../../../cli/project/paths';
import { DEFAULT_EXTENSIONS, hasExtension } from '../../../cli/templates';
import { remembering, unique } from '../../../lib/analysis/collections';
import { EditedProject } from '../../../lib/analysis/editing/project';
import type { Subject } from '../../../lib/analysis/inspection';
import { noteDiskCheck } from '../../../lib/loader/disk-checks';
import { entriesIfPresent, isFile } from '../../../lib/loader/paths';
import { connection } from '../connection';
import { inputsOf, isMockData, mayHoldSettings, meansTheSame } from './inputs';
import { Stamps } from './stamps';

/** A project with the editor's texts, which also keeps the settings that were `found` for it. */
type OpenProject = EditedProject & { readonly found: Project };

export class Projects {
  private readonly top = process.cwd();
  private readonly stamps = new Stamps();
  private readonly extensions: string;
  private readonly templatesIn: Subject['templatesIn'];
  readonly own: readonly OpenProject[];
  /** The projects that were made up for files under no root, by the folder of those files. */
  private readonly loose = new Map<string, OpenProject>();
  private readonly looseIn = remembering((folder: string) => this.openLoose(folder), this.loose);

  /** Without `searches`, the folder is just where some file happens to lie, and is taken as the root. */
  constructor(
    choices: Choices,
    searches: boolean,
    private readonly textInEditor: (path: string) => string | undefined,
  ) {
    noteDiskCheck();
    const searched = searches ? foundProjects(choices) : [namedProject(choices, [this.top], false)];
    const projects = searched.length > 0 ? searched : [namedProject(choices, usualRoots(choices))];
    this.extensions = choices.extensions ?? DEFAULT_EXTENSIONS;
    this.templatesIn = templateLister(projects, this.extensions);
    this.own = projects.map((project) => this.open(project));
    for (const { found, inspection } of this.own) this.stamps.watch(inputsOf(found, inspection.templates, this.top));
    connection.console.info(describe(projects).trimEnd());
  }

  get all(): OpenProject[] {
    return [...this.own, ...this.loose.values()];
  }

  /** A file is a template if it has one of the extensions, or if the search has found a template that `matches` it. */
  isTemplate(path: string, matches = (template: string): boolean => template === path): boolean {
    return hasExtension(path, this.extensions) || this.own.some(({ found }) => found.search?.templates.some(matches));
  }

  /** The project of a template, once it has read all that the template's checks need. */
  preparedFor(path: string): EditedProject {
    const project = this.ownerOf(path) ?? this.looseIn(dirname(path));
    project.prepare(path);
    return project;
  }

  /** Takes in changes on disk, of which the editor may have `reported` some. After `outdated`, search again. */
  update(reported: readonly string[]): 'unchanged' | 'updated' | 'outdated' {
    for (const { inspection } of this.all) this.stamps.watch(inspection.pathsRead);
    const changed = unique([...reported, ...this.stamps.takeChanged()]);
    if (changed.length === 0) return 'unchanged';
    if (changed.some(mayHoldSettings)) return 'outdated';
    const templates = changed.filter((path) => this.isTemplate(path, (other) => extname(other) === extname(path)));
    const edited = templates.length === changed.length ? templates : undefined;
    for (const { inspection } of this.all) inspection.reread(edited);
    if (!templates.every((path) => this.isOrdinaryEdit(path))) return 'outdated';
    this.stamps.watch(changed.filter(isMockData));
    return 'updated';
  }

  /** A search takes a moment, and editors may save at every pause. So it is left out where it would find the same. */
  private isOrdinaryEdit(path: string): boolean {
    const owner = this.ownerOf(path);
    if (owner) return meansTheSame(path, owner.found, owner.inspection);
    return isFile(path) && this.all.some(({ inspection }) => inspection.templates.includes(path));
  }

  private ownerOf(path: string): OpenProject | undefined {
    const owner = this.own.find(({ found }) => found.search?.templates.includes(path));
    return owner ?? this.own.find(({ found }) => holderOf(found.options.root, path));
  }

  /** Files under no root get the settings of the nearest project, with their own folder as the first root. */
  private openLoose(folder: string): OpenProject {
    const nearness = ({ options }: Project): number =>
      commonLength(options.root[0]?.split(sep) ?? [], folder.split(sep));
    const near = this.own.map(({ found }) => found).reduce((a, b) => (nearness(b) > nearness(a) ? b : a));
    const options = { ...near.options, root: [folder, ...near.options.root] };
    // The folders inside it are not watched, since it may be the top of the repository.
    const files = entriesIfPresent(folder).map(({ name }) => join(folder, name));
    this.stamps.watch([folder, ...files.filter(isMockData)]);
    return this.open({ ...near, options, mockFolders: [folder, ...near.mockFolders], search: undefined });
  }

  private open(project: Project): OpenProject {
    const { options, search, messageCalls: calls, tools } = project;
    const pathsUnder = (root: string): string[] => this.templatesIn(root).map((name) => join(root, name));
    const files = search?.templates ?? options.root.flatMap(pathsUnder);
    const inspection = inspectionOf({ project, files }, this.templatesIn);
    const bundles = [tools.bundles ?? []].flat().map((base) => resolve(this.top, base));
    return Object.assign(new EditedProject(inspection, this.textInEditor, { calls, bundles }), { found: project });
  }
}
