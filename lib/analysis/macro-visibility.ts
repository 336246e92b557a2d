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

/** The files that can run in one page with a certain file. Where they cannot all be listed, `admits` decides. */
interface Family {
  readonly members: ReadonlySet<TemplateFile>;
  readonly admits?: (file: TemplateFile) => boolean;
}

export class MacroVisibility {
  private readonly inLibraries = lazy(() => definitionsByName([...this.graph.libraries()]));
  private readonly inFile = remembering((file: TemplateFile) => definitionsByName([file]));
  private readonly families = new Map<string, Family>();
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
    const all = this.all(macro);
    if (all.every((one) => one.file === file)) return this.atHand(macro, file);
    const { admits, members } = this.familyOf(file);
    const isOther = (one: Definition): boolean => one.file !== file && !this.graph.libraries().has(one.file);
    // Thousands of pages may each define a macro of this name, and then the few files of the family are quicker to ask.
    const candidates =
      !admits && members.size < all.length ? [...members].flatMap((one) => this.inFile(one).get(macro) ?? []) : all;
    return [
      ...this.atHand(macro, file),
      ...candidates.filter((one) => isOther(one) && (admits?.(one.file) ?? members.has(one.file))),
    ];
  }

  /** The definitions in all files, visible or not. */
  all(macro: string): readonly Definition[] {
    return this.graph.index().definitions.get(macro) ?? [];
  }

  /** The paths and the names of the files that define a macro. */
  readonly definersOf = remembering((macro: string) => {
    const files = unique(this.all(macro).map(({ file }) => file));
    return { paths: files.map(({ path }) => path), names: files.map(({ source }) => source.name) };
  });

  /** The names of all macros and directives. */
  readonly names = lazy(() => {
    const directives = [...BUILT_IN_DIRECTIVES, ...this.graph.snapshot.cache.options.directives.keys()];
    return unique([...this.graph.index().definitions.keys(), ...this.supplied.keys(), ...directives]);
  });

  /** Many partials belong to the same pages, so a family is worked out once for the files that nothing else parses. */
  private readonly familyOf = remembering((own: TemplateFile): Family => {
    const callers = this.graph.withParents([own]);
    const tops = callers.filter((file) => !this.graph.index().parents.has(file) || this.graph.libraries().has(file));
    const key = tops.map(({ path }) => path).join('\n');
    const known = this.families.get(key);
    const family = known && callers.every((file) => known.members.has(file)) ? known : this.familyAround(callers);
    if (tops.length > 0) this.families.set(key, family);
    return family;
  });

  private readonly aroundEveryPage = lazy(() =>
    this.graph.withParsed(this.graph.withParents(this.graph.index().frames)),
  );

  private familyAround(callers: readonly TemplateFile[]): Family {
    const { graph } = this;
    const { frames, parents } = graph.index();
    const family = graph.withParsed(callers);
    const members = new Set([...family, ...this.aroundEveryPage()]);
    if (family.some(({ facts }) => facts.runsUnknownCode)) return { members, admits: () => true };
    // Any page may use this layout or library, so only macro-only files that nothing can parse are out of reach.
    const isInLayout = family.some(({ facts }) => possiblePageVariableOf(facts) ?? facts.reads.some(readsScreen));
    if (!isInLayout && !callers.some((file) => graph.libraries().has(file))) return { members };
    return { members, admits: (other) => frames.length > 0 || parents.has(other) || !printsNothing(other.facts) };
  }
}
