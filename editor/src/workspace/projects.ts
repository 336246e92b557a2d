/** The projects of the working folder, found as `check` finds them. They hold until the disk changes too much. */
import { dirname, join, resolve } from 'node:path';
import { inspectionOf, templateLister } from '../../../cli/problems';
import { type Choices, foundProjects, namedProject, type Project, usualRoots } from '../../../cli/project';
import { describe } from '../../../cli/project/describe';
import { keyUsesIn } from '../../../cli/project/messages';
import { type Outline, outlineOf } from '../../../cli/project/outline';
import { holds } from '../../../cli/project/paths';
import { DEFAULT_EXTENSIONS, hasExtension } from '../../../cli/templates';
import { EditedProject } from '../../../lib/analysis/editing/project';
import { type Finding, withoutRepeats } from '../../../lib/analysis/finding';
import { noteDiskCheck } from '../../../lib/loader/disk-checks';
import { inputsOf } from './inputs';
import { Stamps } from './stamps';

interface Entry {
  readonly project: Project;
  readonly edited: EditedProject;
  /** If it was made for the files of one folder that is under no root. */
  readonly looseFolder?: string;
}

export class Projects {
  private readonly entries: Entry[] = [];
  private readonly stamps = new Stamps();
  private readonly extensions: string;

  /** Without `searches`, the folder is just where some file happens to lie. */
  constructor(
    private readonly choices: Choices,
    searches: boolean,
    private readonly textInEditor: (path: string) => string | undefined,
    private readonly log: (text: string) => void,
  ) {
    noteDiskCheck();
    this.extensions = choices.extensions ?? DEFAULT_EXTENSIONS;
    if (!searches) return;
    const found = foundProjects(choices);
    this.add(found.length > 0 ? found : [namedProject(choices, usualRoots(choices))]);
  }

  get all(): EditedProject[] {
    return this.entries.map(({ edited }) => edited);
  }

  /** What is wrong with the properties, toolboxes and bundles. */
  get setupFindings(): Finding[] {
    return withoutRepeats(this.all.flatMap(({ inspection }) => inspection.setupFindings));
  }

  isTemplate(path: string): boolean {
    return (
      hasExtension(path, this.extensions) ||
      this.entries.some(({ project }) => project.search?.templates.includes(path))
    );
  }

  /** A file that is under no root gets its own folder as one. */
  of(path: string): EditedProject {
    const owner =
      this.entries.find(({ project }) => project.search?.templates.includes(path)) ??
      this.entries.find(({ project, looseFolder }) =>
        looseFolder ? looseFolder === dirname(path) : project.options.root.some((root) => holds(root, path)),
      );
    if (owner) return owner.edited;
    this.add([namedProject(this.choices, [dirname(path)], false)], dirname(path));
    return this.of(path);
  }

  /** Takes in changes on disk, of which the editor may have `reported` some. After `outdated`, search again. */
  update(reported: readonly string[]): 'unchanged' | 'updated' | 'outdated' {
    const changed = [...new Set([...reported, ...this.stamps.takeChanged()])];
    if (changed.length === 0) return 'unchanged';
    if (!changed.every((path) => this.keepsItsOutline(path))) return 'outdated';
    for (const { inspection } of this.all) inspection.reread(changed);
    return 'updated';
  }

  /** A search takes a moment, and editors may save at every pause. So it is left out after an ordinary edit. */
  private keepsItsOutline(path: string): boolean {
    return this.entries.some(({ project: { survey, tools } }) => {
      const before = survey?.templates.get(path);
      if (!survey || !before) return false;
      const factsOf = (outline: Outline): string => {
        const messages = keyUsesIn(outline).map(({ variable, key }) => (tools.bundles ? variable : key));
        return JSON.stringify([outline.defined, outline.parsed, outline.called, [...new Set(messages)]]);
      };
      const text = survey.repository.text(path);
      return text !== '' && factsOf(before) === factsOf(outlineOf(path, text));
    });
  }

  private add(projects: readonly Project[], looseFolder?: string): void {
    const templatesIn = templateLister(projects, this.extensions);
    for (const project of projects) {
      const { options, search, messageCalls, tools } = project;
      const files =
        search?.templates ?? options.root.flatMap((root) => templatesIn(root).map((name) => join(root, name)));
      const bundles = [tools.bundles ?? []].flat().map((base) => resolve(base));
      const inspection = inspectionOf({ project, files }, templatesIn);
      this.entries.push({
        project,
        looseFolder,
        edited: new EditedProject(inspection, this.textInEditor, { calls: messageCalls, bundles }),
      });
      this.stamps.watch(inputsOf(project, inspection.templates));
    }
    this.log(describe(projects).trimEnd());
  }
}
