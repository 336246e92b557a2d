/** Runs the checks on one template at a time. What it learns of the other files, it keeps for the next template. */
import { Snapshot } from '../engine/snapshot';
import { type Source, toFault } from '../errors';
import { Supplier } from '../loader/supplied';
import { withoutWaiting } from '../runtime/waiting/pending';
import type { Check, ParsedTemplate } from './checks/check';
import { errorOf } from './checks/errors';
import { macroArguments } from './checks/macro-arguments';
import { missingFile } from './checks/missing-file';
import { missingLibrary } from './checks/missing-library';
import { missingMessage } from './checks/missing-message';
import { missingTranslation } from './checks/missing-translation';
import { type MockData, mockData, type MockDataOf } from './checks/mock-data';
import { undefinedMacro } from './checks/undefined-macro';
import { fileOf, type Finding, withoutRepeats } from './finding';
import { MacroVisibility } from './macro-visibility';
import { MessageUses } from './message-uses';
import { remembering } from './remembering';
import { TemplateFiles } from './template-files';
import { TemplateGraph } from './template-graph';

/** Every page may use a header or a library, and there is no time to go through them all at each keystroke. */
const MAX_PAGES_AROUND = 5;

export class Checker {
  readonly files: TemplateFiles;
  readonly graph: TemplateGraph;
  readonly macros: MacroVisibility;
  readonly messages: MessageUses;
  private readonly checks: readonly Check[];
  /** It follows the page through its macros and files, and so takes far longer than the others. */
  private readonly mockCheck: Check;

  /** `list` gives the names of all templates. */
  constructor(
    readonly snapshot: Snapshot,
    list: () => readonly string[],
    private readonly mockDataOf?: MockDataOf,
  ) {
    this.files = new TemplateFiles(snapshot, list);
    this.graph = new TemplateGraph(this.files);
    const macros = (this.macros = new MacroVisibility(this.graph));
    const messages = (this.messages = new MessageUses(snapshot.cache.options.globals, macros));
    this.mockCheck = mockData((page) => this.mockData(page));
    this.checks = [
      missingFile(this.files),
      undefinedMacro(macros),
      missingLibrary(macros),
      macroArguments(macros),
      missingMessage(messages),
      missingTranslation(messages),
    ];
  }

  /** A finding may lie in a file that the template uses, such as a reference in a partial that the page's data lacks. */
  checkFile(name: string): Finding[] {
    return this.check(name, this.snapshot, [...this.checks, this.mockCheck]);
  }

  /** The findings that lie in this text, which takes the place of its file, as in an editor before it is saved. */
  checkText({ name, text }: Source, { withMockData = true } = {}): Finding[] {
    const { files, snapshot } = this;
    const path = files.pathOf(name);
    snapshot.cache.loader.forgetTexts();
    const edited = new Snapshot(snapshot.cache, new Supplier((one) => (files.pathOf(one) === path ? text : undefined)));
    if (!withMockData) return this.check(name, edited, this.checks);
    const own = this.check(name, edited, [...this.checks, this.mockCheck]);
    const pages = own.some(({ severity }) => severity === 'error') ? [] : this.mockedPagesAround(name);
    const all = [...own, ...pages.flatMap((page) => this.check(page, edited, [this.mockCheck]))];
    return inOrder(all.filter((finding) => fileOf(finding) === path));
  }

  mockData(page: string): MockData | undefined {
    return this.mockDataOf?.(page, this.snapshot);
  }

  /** The first few pages with mock data that may run this template. */
  readonly mockedPagesAround = remembering((name: string): string[] => {
    const pages: string[] = [];
    for (const user of this.mockDataOf ? this.graph.usersOf(name) : [])
      if (pages.length < MAX_PAGES_AROUND && this.mockData(user)) pages.push(user);
    return pages;
  });

  private check(name: string, snapshot: Snapshot, checks: readonly Check[]): Finding[] {
    try {
      const template = withoutWaiting(snapshot.page(name));
      return inOrder(checks.flatMap((check) => this.run(check, template, snapshot)));
    } catch (thrown) {
      const error = errorOf(toFault(thrown));
      const { source, offset } = error.place ?? { source: { name, text: '' }, offset: 0 };
      return [{ ...error, place: { source: this.withPath(source), offset } }];
    }
  }

  private run(check: Check, template: ParsedTemplate, snapshot: Snapshot): Finding[] {
    return check.run(template, snapshot).map(({ source = template.source, offset, ...warning }) => ({
      ...warning,
      check: check.name,
      severity: 'warning',
      code: check.code,
      place: { source: this.withPath(source), offset },
    }));
  }

  private withPath({ name, text }: Source): Source {
    return { name: this.files.pathOf(name), text };
  }
}

function inOrder(findings: readonly Finding[]): Finding[] {
  return withoutRepeats(findings).sort((a, b) => (a.place?.offset ?? 0) - (b.place?.offset ?? 0));
}
