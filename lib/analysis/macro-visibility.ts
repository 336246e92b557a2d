/**
 * Works out whose macros a template can call. A macro is visible if it is in a library, or in a file that `#parse`
 * brings into the same page. Where that cannot be known, it counts as visible, so that no warning is false.
 */
import type { ParsedTemplate } from './checks/check';
import type { Definition, Summary } from './summary';
import type { TemplateGraph } from './template-graph';

/** Whether the file at a path can be part of one page with a certain template. */
type Reach = (path: string) => boolean;

export class MacroVisibility {
  private readonly parsed = new WeakMap<ParsedTemplate, Definition[]>();
  private readonly reaches = new WeakMap<ParsedTemplate, Reach>();

  constructor(private readonly graph: TemplateGraph) {}

  /** The definitions in the libraries and the template itself. Most calls need no more, and so no other file is read. */
  atHand(macro: string, template: ParsedTemplate): Definition[] {
    const own = this.graph.summaryOf(template);
    // The template may be a library itself, and newer than its file.
    const files = [
      ...this.graph.libraries.map((name) => this.graph.read(name)).map((one) => (one.path === own.path ? own : one)),
      own,
    ];
    return files.flatMap(({ definitions }) => definitions.filter((definition) => definition.macro === macro));
  }

  /** The definitions that a call in the template may get. */
  visible(macro: string, template: ParsedTemplate): Definition[] {
    const { inlineMacrosReplace, inlineMacrosAreLocal } = this.graph.files.snapshot.behaviour;
    const atHand = this.atHand(macro, template);
    const inLibrary = atHand.findLast((definition) => this.graph.isLibrary(definition));
    if (inLibrary && !inlineMacrosReplace && !inlineMacrosAreLocal) return [inLibrary];
    const reaches = this.reaches.get(template) ?? this.reachOf(this.graph.summaryOf(template));
    this.reaches.set(template, reaches);
    return [...atHand, ...this.elsewhere(macro, template).filter(({ path }) => reaches(path))];
  }

  /** The definitions in all other files, visible or not. */
  elsewhere(macro: string, template: ParsedTemplate): Definition[] {
    const { path } = this.graph.summaryOf(template);
    const parsed = this.parsedDefinitions(template).filter((definition) => definition.macro === macro);
    const all = new Set([...(this.graph.index.definitions.get(macro) ?? []), ...parsed]);
    return [...all].filter((definition) => definition.path !== path);
  }

  allMacros(template: ParsedTemplate): string[] {
    return [...this.parsedDefinitions(template).map(({ macro }) => macro), ...this.graph.index.definitions.keys()];
  }

  /** With its own. Unsaved text may parse a file of another extension, which nothing else has brought into the index. */
  private parsedDefinitions(template: ParsedTemplate): Definition[] {
    const known =
      this.parsed.get(template) ??
      this.graph.withParsed([this.graph.summaryOf(template)]).flatMap((file) => file.definitions);
    this.parsed.set(template, known);
    return known;
  }

  private reachOf(summary: Summary): Reach {
    const { frames, parents } = this.graph.index;
    const callers = this.graph.withParents([summary]);
    const family = this.graph.withParsed(callers);
    if (family.some((file) => file.mayParseAnyFile || file.isBroken)) return () => true;
    // Any page can call a library's macro or have this layout. That leaves out only macros that nothing parses.
    if (callers.some((file) => this.graph.isLibrary(file)) || family.some((file) => file.isLayout))
      return (path) => frames.length > 0 || parents.has(path) || !this.graph.hasOnlyMacros(path);
    const paths = new Set(this.graph.withParsed(this.graph.withParents([summary, ...frames])).map(({ path }) => path));
    return (path) => paths.has(path);
  }
}
