/**
 * Works out whose macros a template can call. A macro is visible if it is in a library, or in a file that `#parse`
 * brings into the same page. Where that cannot be known, it counts as visible, so that no warning is false.
 */
import { lazy } from '../lazy';
import { SPRING_CONTEXT, SPRING_MACROS, type SpringMacro } from '../runtime/flow/spring';
import { BUILT_IN_DIRECTIVES } from '../syntax/directives';
import type { Read } from '../syntax/facts';
import { remembering, unique } from './collections';
import { possiblePageVariableOf, printsNothing } from './roles';
import { type Definition, definitionsByName, type TemplateFile, type TemplateGraph } from './template-graph';

/** Whether this reads a `$screen_…` variable. Unlike `possiblePageVariableOf`, it also catches a read inside a macro. */
const readsScreen = ({ node }: Read): boolean => node.name.startsWith('screen_');

export class MacroVisibility {
  private readonly inLibraries = lazy(() => definitionsByName([...this.graph.libraries()]));
  private readonly inFile = remembering((file: TemplateFile) => definitionsByName([file]));
  /** Spring's built-in macros if the globals have Spring's request context, and otherwise empty. */
  readonly supplied: ReadonlyMap<string, SpringMacro>;

  constructor(private readonly graph: TemplateGraph) {
    this.supplied = SPRING_CONTEXT in (graph.snapshot.cache.options.globals ?? {}) ? SPRING_MACROS : new Map();
  }

  /** The definitions in the libraries and the file itself. Most calls need no more, and so no other file is read. */
  atHand(macro: string, file: TemplateFile): Definition[] {
    const own = this.graph.libraries().has(file) ? undefined : this.inFile(file).get(macro);
    return [...(this.inLibraries().get(macro) ?? []), ...(own ?? [])];
  }

  /** The definitions that a call of the macro in this file may resolve to. */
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

  /** The names of all macros and directives. */
  readonly names = lazy(() => {
    const directives = [...BUILT_IN_DIRECTIVES, ...this.graph.snapshot.cache.options.directives.keys()];
    return unique([...this.graph.index().definitions.keys(), ...this.supplied.keys(), ...directives]);
  });

  /** For a file, gives a test of whether another file can run in the same page. */
  private readonly reachOf = remembering((own: TemplateFile): ((other: TemplateFile) => boolean) => {
    const { graph } = this;
    const { frames, parents } = graph.index();
    const callers = graph.withParents([own]);
    const family = graph.withParsed(callers);
    if (family.some(({ facts }) => facts.runsUnknownCode)) return () => true;
    // Any page may use this layout or library, so only macro-only files that nothing can parse are out of reach.
    const isInLayout = family.some(({ facts }) => possiblePageVariableOf(facts) ?? facts.reads.some(readsScreen));
    if (isInLayout || callers.some((file) => graph.libraries().has(file)))
      return (other) => frames.length > 0 || parents.has(other) || !printsNothing(other.facts);
    const members = new Set(family);
    return (other) => members.has(other) || this.aroundEveryPage().has(other);
  });

  private readonly aroundEveryPage = lazy(() => {
    const { graph } = this;
    return new Set(graph.withParsed(graph.withParents(graph.index().frames)));
  });
}
