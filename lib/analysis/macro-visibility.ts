/**
 * Works out whose macros a template can call. A macro is visible if it is in a library, or in a file that `#parse`
 * brings into the same page. Where that cannot be known, it counts as visible, so that no warning is false.
 */
import { lazy } from '../lazy';
import { groupBy, remembering, unique } from './collections';
import { mayBeLayout, printsNothing } from './roles';
import { type Definition, definitionsIn, type TemplateFile, type TemplateGraph } from './template-graph';

const byName = (files: readonly TemplateFile[]): Map<string, Definition[]> =>
  groupBy(files.flatMap(definitionsIn), ({ macro }) => macro.name);

export class MacroVisibility {
  private readonly inLibraries = lazy(() => byName([...this.graph.libraries()]));
  private readonly inFile = remembering((file: TemplateFile) => byName([file]));

  constructor(private readonly graph: TemplateGraph) {}

  /** The definitions in the libraries and the file itself. Most calls need no more, and so no other file is read. */
  atHand(macro: string, file: TemplateFile): Definition[] {
    const own = this.graph.libraries().has(file) ? undefined : this.inFile(file).get(macro);
    return [...(this.inLibraries().get(macro) ?? []), ...(own ?? [])];
  }

  /** The definitions that a call in the file may get. */
  visible(macro: string, file: TemplateFile): Definition[] {
    const { inlineMacrosReplace, inlineMacrosAreLocal } = this.graph.snapshot.behaviour;
    const inLibrary = this.inLibraries().get(macro)?.at(-1);
    if (inLibrary && !inlineMacrosReplace && !inlineMacrosAreLocal) return [inLibrary];
    const others = this.all(macro).filter((one) => one.file !== file && !this.graph.libraries().has(one.file));
    return [...this.atHand(macro, file), ...others.filter((one) => this.reachOf(file)(one.file))];
  }

  /** The definitions in all files, visible or not. */
  all(macro: string): readonly Definition[] {
    return this.graph.index().definitions.get(macro) ?? [];
  }

  readonly names = lazy(() => unique(this.graph.index().definitions.keys()));

  /** Whether another file can be part of one page with this one. */
  private readonly reachOf = remembering((own: TemplateFile): ((other: TemplateFile) => boolean) => {
    const { graph } = this;
    const { frames, parses } = graph.index();
    const callers = graph.withParents([own]);
    const family = graph.withParsed(callers);
    if (family.some(({ facts }) => facts.runsUnknownCode)) return () => true;
    // Any page can call a library's macro or have this layout. That leaves out only macros that nothing parses.
    if (
      callers.some((file) => graph.libraries().has(file)) ||
      family.some(({ facts }) => mayBeLayout(facts, graph.snapshot))
    )
      return (other) => frames.length > 0 || parses.has(other) || !printsNothing(other.facts);
    const members = new Set(family);
    return (other) => members.has(other) || this.aroundEveryPage().has(other);
  });

  private readonly aroundEveryPage = lazy(
    () => new Set(this.graph.withParsed(this.graph.withParents(this.graph.index().frames))),
  );
}
