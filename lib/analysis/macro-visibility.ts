/**
 * Works out whose macros a template can call. A macro is visible if it is in a library, or in a file that `#parse`
 * brings into the same page. Where that cannot be known, it counts as visible, so that no warning is false.
 */
import { type Source, toFault } from '../errors';
import { withoutWaiting } from '../runtime/waiting/pending';
import { nodesOfKind } from '../syntax/walk';
import type { ParsedTemplate } from './checks/check';
import { reachable } from './reachable';
import { printsNothing } from './roles';
import type { TemplateFiles } from './template-files';

export interface Definition {
  readonly macro: string;
  /** The name and the path of its file. */
  readonly name: string;
  readonly path: string;
  /** Infinite if the file has an error, so that they cannot be counted. */
  readonly parameterCount: number;
}

interface Summary {
  readonly name: string;
  readonly path: string;
  readonly definitions: readonly Definition[];
  /** The names of the files that it parses. */
  readonly parsed: readonly string[];
  /** True if it has `#parse($name)` or `#evaluate`. */
  readonly mayParseAnyFile?: boolean;
  /** True if it has `#parse($body)` outside its macros, so that any page may run inside it. */
  readonly isFrame?: boolean;
  readonly isBroken?: boolean;
  readonly isLayout?: boolean;
  /** True if it prints nothing, and so is no page. */
  readonly hasOnlyMacros?: boolean;
}

interface Index {
  readonly definitions: ReadonlyMap<string, readonly Definition[]>;
  /** By a file's path, the files that parse it. */
  readonly parents: ReadonlyMap<string, readonly Summary[]>;
  readonly frames: readonly Summary[];
}

/** Whether the file at a path can be part of one page with a certain template. */
type Reach = (path: string) => boolean;

const MACRO_NAME = /(?<=#\{?macro\}?\s{0,9}\(\s{0,9})\w+/g;
const PARSED_NAME = /(?<=#\{?parse\}?\s{0,9}\(\s{0,9}["'])[^"'$\n]+(?=["'])/g;
const LAYOUT_VARIABLE = /^screen_(?:content|placeholder)$/;

/** For text that cannot be parsed, or has not been. */
export function macroNamesIn(text: string): string[] {
  return text.match(MACRO_NAME) ?? [];
}

export class MacroVisibility {
  readonly libraries: readonly string[];
  private readonly onDisk = new Map<string, Summary>();
  private readonly summaries = new WeakMap<ParsedTemplate, Summary>();
  private readonly reaches = new WeakMap<ParsedTemplate, Reach>();
  private wholeIndex: Index | undefined;

  constructor(private readonly files: TemplateFiles) {
    this.libraries = withoutWaiting(files.snapshot.libraryNames());
  }

  /** Takes over what another has read, except of the files at these paths. No file may have come or gone since. */
  inherit(earlier: MacroVisibility, changed: readonly string[]): void {
    for (const [path, summary] of earlier.onDisk) if (!changed.includes(path)) this.onDisk.set(path, summary);
  }

  /** The definitions in the libraries and the template itself. Most calls need no more, and so no other file is read. */
  atHand(macro: string, template: ParsedTemplate): Definition[] {
    const own = this.summaryOf(template);
    // The template may be a library itself, and newer than its file.
    const files = [
      ...this.libraries.map((name) => this.read(name)).map((one) => (one.path === own.path ? own : one)),
      own,
    ];
    return files.flatMap(({ definitions }) => definitions.filter((definition) => definition.macro === macro));
  }

  /** The definitions that a call in the template may get. */
  visible(macro: string, template: ParsedTemplate): Definition[] {
    const { inlineMacrosReplace, inlineMacrosAreLocal } = this.files.snapshot.behaviour;
    const atHand = this.atHand(macro, template);
    const inLibrary = atHand.findLast(({ name }) => this.libraries.includes(name));
    if (inLibrary && !inlineMacrosReplace && !inlineMacrosAreLocal) return [inLibrary];
    const reaches = this.reaches.get(template) ?? this.reachOf(this.summaryOf(template));
    this.reaches.set(template, reaches);
    return [...atHand, ...this.elsewhere(macro, template).filter(({ path }) => reaches(path))];
  }

  /** The definitions in all other files, visible or not. */
  elsewhere(macro: string, template: ParsedTemplate): Definition[] {
    const { path } = this.summaryOf(template);
    return (this.index.definitions.get(macro) ?? []).filter((definition) => definition.path !== path);
  }

  allMacros(template: ParsedTemplate): string[] {
    return [...this.summaryOf(template).definitions.map(({ macro }) => macro), ...this.index.definitions.keys()];
  }

  /** The names of the files that this one parses by a name that it writes out. */
  parsedBy(name: string): readonly string[] {
    return this.read(name).parsed;
  }

  /** The names of the files that parse this one by a name that they write out. */
  parentsOf(name: string): string[] {
    return (this.index.parents.get(this.files.pathOf(name)) ?? []).map((parent) => parent.name);
  }

  /** The names of the other files that may run this one. For a library or a layout, that is all of them. */
  usersOf(name: string): string[] {
    const callers = this.withParents([this.read(name)]);
    const isForAll = callers.some((file) => file.isLayout || file.isFrame || this.isLibrary(file));
    const names = isForAll ? this.files.names() : callers.map((file) => file.name);
    return names.filter((other) => this.files.pathOf(other) !== this.files.pathOf(name));
  }

  private isLibrary({ path }: Summary): boolean {
    return this.libraries.some((name) => path === this.files.pathOf(name));
  }

  private reachOf(summary: Summary): Reach {
    const { frames, parents } = this.index;
    const callers = this.withParents([summary]);
    const family = this.withParsed(callers);
    if (family.some((file) => file.mayParseAnyFile || file.isBroken)) return () => true;
    // Any page can call a library's macro or have this layout. That leaves out only macros that nothing parses.
    if (callers.some((file) => this.isLibrary(file)) || family.some((file) => file.isLayout))
      return (path) => frames.length > 0 || parents.has(path) || !this.onDisk.get(path)?.hasOnlyMacros;
    const paths = new Set(this.withParsed(this.withParents([summary, ...frames])).map(({ path }) => path));
    return (path) => paths.has(path);
  }

  private withParents(files: readonly Summary[]): Summary[] {
    return reachable(files, ({ path }) => this.index.parents.get(path) ?? []);
  }

  private withParsed(files: readonly Summary[]): Summary[] {
    return reachable(files, ({ parsed }) => parsed.map((name) => this.read(name)));
  }

  private get index(): Index {
    if (this.wholeIndex) return this.wholeIndex;
    const definitions = new Map<string, Definition[]>();
    const parents = new Map<string, Summary[]>();
    const all = new Set([...this.libraries, ...this.files.names()].map((name) => this.read(name)));
    for (const summary of all) {
      for (const definition of summary.definitions) append(definitions, definition.macro, definition);
      for (const child of summary.parsed.map((name) => this.read(name))) {
        all.add(child);
        append(parents, child.path, summary);
      }
    }
    const frames = [...all].filter((file) => file.isFrame);
    return (this.wholeIndex = { definitions, parents, frames });
  }

  private read(name: string): Summary {
    const path = this.files.pathOf(name);
    let summary = this.onDisk.get(path);
    try {
      summary ??= this.summaryOf(withoutWaiting(this.files.snapshot.page(name)));
    } catch (thrown) {
      summary = this.summarizeBroken({ name, text: toFault(thrown).place?.source.text ?? '' });
    }
    this.onDisk.set(path, summary);
    return summary;
  }

  private summaryOf(template: ParsedTemplate): Summary {
    const summary = this.summaries.get(template) ?? this.summarize(template);
    this.summaries.set(template, summary);
    return summary;
  }

  private summarize({ source, syntax }: ParsedTemplate): Summary {
    const { name } = source;
    const path = this.files.pathOf(name);
    const parses = nodesOfKind(syntax, 'parse');
    const written = parses.flatMap(({ name }) => (name?.kind === 'string' ? name.text : []));
    const hasComputedName = written.length < parses.length;
    const outsideMacros = syntax.body.filter(({ kind }) => kind !== 'macro');
    const definitions = syntax.macros.map((macro) => ({
      macro: macro.name,
      name,
      path,
      parameterCount: macro.parameters.length,
    }));
    return {
      name,
      path,
      definitions,
      parsed: this.resolve(written, source),
      mayParseAnyFile: hasComputedName || nodesOfKind(syntax, 'evaluate').length > 0,
      isFrame: hasComputedName && nodesOfKind(outsideMacros, 'parse').some(({ name }) => name?.kind !== 'string'),
      isLayout: nodesOfKind(syntax, 'reference').some((reference) => LAYOUT_VARIABLE.test(reference.name)),
      hasOnlyMacros: printsNothing(syntax.body),
    };
  }

  /** Goes by the text, so that one error in a file does not cause a warning at every call of its macros. */
  private summarizeBroken(source: Source): Summary {
    const { name } = source;
    const path = this.files.pathOf(name);
    const text = source.text.replaceAll('\0', '');
    const definitions = macroNamesIn(text).map((macro) => ({ macro, name, path, parameterCount: Infinity }));
    const parsed = this.resolve(text.match(PARSED_NAME) ?? [], source);
    return { name, path, definitions, parsed, isBroken: true };
  }

  /** A misspelt name counts as the right one, since it has a warning of its own. */
  private resolve(written: readonly string[], caller: Source): string[] {
    const { files } = this;
    return written.flatMap((name) => files.snapshot.nameOf(name, caller) ?? files.nearestTo(name, caller.name) ?? []);
  }
}

function append<Value>(map: Map<string, Value[]>, key: string, value: Value): void {
  if (map.get(key)?.push(value) === undefined) map.set(key, [value]);
}
