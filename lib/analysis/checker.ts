/** Runs the checks on one template at a time. What it learns of the other files, it keeps for the next template. */
import { Snapshot } from '../engine/snapshot';
import type { Source } from '../errors';
import { Supplier } from '../loader/supplied';
import type { Check, CheckContext, MockData } from './checks/check';
import { macroArguments } from './checks/macro-arguments';
import { missingFile } from './checks/missing-file';
import { missingLibrary } from './checks/missing-library';
import { missingMessage } from './checks/missing-message';
import { missingTranslation } from './checks/missing-translation';
import { mockData } from './checks/mock-data';
import { hasReliableTree, syntaxFindings } from './checks/syntax';
import { undefinedMacro } from './checks/undefined-macro';
import { remembering } from './collections';
import { byPlace, fileOf, type Finding, withoutRepeats } from './finding';
import { MacroVisibility } from './macro-visibility';
import { MessageUses } from './message-uses';
import { TemplateFiles } from './template-files';
import { type TemplateFile, TemplateGraph } from './template-graph';

const CHECKS = [
  missingFile,
  undefinedMacro,
  missingLibrary,
  macroArguments,
  missingMessage,
  missingTranslation,
  mockData,
];

/** The most pages whose mock data is used for one template. Checking all its users at each keystroke is too slow. */
const MAX_PAGES_AROUND = 5;

export type MockDataOf = (page: string, snapshot: Snapshot) => MockData | undefined;

export class Checker implements CheckContext {
  readonly snapshot: Snapshot;
  readonly files: TemplateFiles;
  readonly macros: MacroVisibility;
  readonly messages: MessageUses;

  constructor(
    readonly graph: TemplateGraph,
    private readonly mockDataOf?: MockDataOf,
  ) {
    ({ snapshot: this.snapshot, files: this.files } = graph);
    this.macros = new MacroVisibility(graph);
    this.messages = new MessageUses(this.snapshot.cache.options.globals, this.macros);
  }

  /** `list` gives the names of all templates. */
  static of(snapshot: Snapshot, list: () => readonly string[], mockDataOf?: MockDataOf): Checker {
    return new Checker(new TemplateGraph(new TemplateFiles(snapshot, list), snapshot), mockDataOf);
  }

  /** The same project, where an editor's texts take the place of their files. `unsaved` may name files that do not exist. */
  withTexts(textAt: (path: string) => string | undefined, unsaved: readonly string[]): Checker {
    const { files, graph, snapshot } = this;
    const textOf = remembering((name: string) => textAt(files.pathOf(name)));
    const saved = (name: string): TemplateFile | undefined =>
      textOf(name) === undefined ? graph.read(name) : undefined;
    const edited = new Snapshot(snapshot.cache, new Supplier(textOf));
    return new Checker(new TemplateGraph(files, edited, saved, unsaved), this.mockDataOf);
  }

  /** A finding may lie in a file that the template uses, such as a reference in a partial that the page's data lacks. */
  checkFile(name: string, checks: readonly Check[] = CHECKS): Finding[] {
    const file = this.graph.read(name);
    const warnings = (hasReliableTree(file) ? checks : []).flatMap((check) =>
      check.run(file, this).map(({ source = file.source, offset, ...warning }): Finding => {
        return { ...warning, check: check.name, severity: 'warning', code: check.code, place: { source, offset } };
      }),
    );
    const findings = [...syntaxFindings(file), ...warnings].map((one) => this.withPath(one, file.source));
    return withoutRepeats(findings).sort(byPlace);
  }

  /** The findings that lie in this text, which takes the place of its file, as in an editor before it is saved. */
  checkText({ name, text }: Source): Finding[] {
    const path = this.files.pathOf(name);
    this.snapshot.cache.loader.forgetTexts();
    const edited = this.withTexts((one) => (one === path ? text : undefined), [name]);
    const ofPages = this.mockedPagesAround(name).flatMap((page) => edited.checkFile(page, [mockData]));
    return withoutRepeats([...edited.checkFile(name), ...ofPages].filter((one) => fileOf(one) === path)).sort(byPlace);
  }

  mockData(page: string): MockData | undefined {
    return this.mockDataOf?.(page, this.files.snapshot);
  }

  /** The first few pages with mock data that may run this template. */
  readonly mockedPagesAround = remembering((name: string): string[] => {
    const pages: string[] = [];
    for (const { source } of this.mockDataOf ? this.graph.usersOf(this.graph.read(name)) : [])
      if (pages.length < MAX_PAGES_AROUND && this.mockData(source.name)) pages.push(source.name);
    return pages;
  });

  /** Names the finding's source by its path. A finding without a place is put at the start of `file`. */
  withPath(finding: Finding, file: Source = { name: '', text: '' }): Finding {
    const { source, offset } = finding.place ?? { source: file, offset: 0 };
    return { ...finding, place: { source: this.namedByPath(source), offset } };
  }

  /** Keeps one renamed `Source` for each file, so that the file's lines are counted only once. */
  private readonly namedByPath = remembering((source: Source) => ({ ...source, name: this.files.pathOf(source.name) }));
}
