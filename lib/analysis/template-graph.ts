/** Which templates parse which, and which define and call each macro. Files are read when they are first asked about. */
import { toFault } from '../errors';
import { withoutWaiting } from '../runtime/waiting/pending';
import type { ParsedTemplate } from './checks/check';
import { reachable } from './reachable';
import { type Definition, summarize, summarizeBroken, type Summary } from './summary';
import type { TemplateFiles } from './template-files';

interface Index {
  readonly definitions: ReadonlyMap<string, readonly Definition[]>;
  /** By a file's path, the files that parse it. */
  readonly parents: ReadonlyMap<string, readonly Summary[]>;
  /** By a macro's name, the files that call it. */
  readonly callers: ReadonlyMap<string, readonly Summary[]>;
  readonly frames: readonly Summary[];
}

export class TemplateGraph {
  readonly libraries: readonly string[];
  private readonly onDisk = new Map<string, Summary>();
  private readonly summaries = new WeakMap<ParsedTemplate, Summary>();
  private wholeIndex: Index | undefined;

  constructor(readonly files: TemplateFiles) {
    this.libraries = withoutWaiting(files.snapshot.libraryNames());
  }

  /** Takes over what another has read, except of the files at these paths. No file may have come or gone since. */
  inherit(earlier: TemplateGraph, changed: readonly string[]): void {
    for (const [path, summary] of earlier.onDisk) if (!changed.includes(path)) this.onDisk.set(path, summary);
  }

  /** The names of the files that this one parses by a name that it writes out. */
  parsedBy(name: string): readonly string[] {
    return this.read(name).parsed;
  }

  /** The names of the files that call a macro of this name. */
  callersOf(macro: string): string[] {
    return (this.index.callers.get(macro) ?? []).map(({ name }) => name);
  }

  /** The paths of all files that have been read so far, whatever their extension. */
  get pathsRead(): string[] {
    return [...this.onDisk.keys()];
  }

  /** The names of the files that parse this one by a name that they write out. */
  parentsOf(name: string): string[] {
    return (this.index.parents.get(this.files.pathOf(name)) ?? []).map((parent) => parent.name);
  }

  /** The names of the other files that may run this one. For a layout, that is all of them. */
  usersOf(name: string): string[] {
    const own = this.read(name);
    const callersOf = ({ macro }: Definition): readonly Summary[] => this.index.callers.get(macro) ?? [];
    // One caller of each macro comes first, so that a few users cover much of a library.
    const callers = this.isLibrary(own)
      ? [
          ...own.definitions.flatMap((one) => callersOf(one).find((file) => file !== own) ?? []),
          ...own.definitions.flatMap(callersOf),
        ]
      : [];
    const users = this.withParents([own, ...callers]);
    const isForAll = users.some((file) => file.isLayout || file.isFrame || (file !== own && this.isLibrary(file)));
    const names = [...new Set([...users.map((file) => file.name), ...(isForAll ? this.files.names() : [])])];
    return names.filter((other) => this.files.pathOf(other) !== this.files.pathOf(name));
  }

  isLibrary({ path }: { readonly path: string }): boolean {
    return this.libraries.some((name) => path === this.files.pathOf(name));
  }

  hasOnlyMacros(path: string): boolean {
    return this.onDisk.get(path)?.hasOnlyMacros === true;
  }

  withParents(files: readonly Summary[]): Summary[] {
    return reachable(files, ({ path }) => this.index.parents.get(path) ?? []);
  }

  withParsed(files: readonly Summary[]): Summary[] {
    return reachable(files, ({ parsed }) => parsed.map((name) => this.read(name)));
  }

  /** This reads every template. */
  get index(): Index {
    if (this.wholeIndex) return this.wholeIndex;
    const definitions = new Map<string, Definition[]>();
    const parents = new Map<string, Summary[]>();
    const callers = new Map<string, Summary[]>();
    const all = new Set([...this.libraries, ...this.files.names()].map((name) => this.read(name)));
    for (const summary of all) {
      for (const definition of summary.definitions) append(definitions, definition.macro, definition);
      for (const macro of summary.called) append(callers, macro, summary);
      for (const child of summary.parsed.map((name) => this.read(name))) {
        all.add(child);
        append(parents, child.path, summary);
      }
    }
    const frames = [...all].filter((file) => file.isFrame);
    return (this.wholeIndex = { definitions, parents, callers, frames });
  }

  read(name: string): Summary {
    const path = this.files.pathOf(name);
    let summary = this.onDisk.get(path);
    try {
      summary ??= this.summaryOf(withoutWaiting(this.files.snapshot.page(name)));
    } catch (thrown) {
      summary = summarizeBroken({ name, text: toFault(thrown).place?.source.text ?? '' }, this.files);
    }
    this.onDisk.set(path, summary);
    return summary;
  }

  summaryOf(template: ParsedTemplate): Summary {
    const summary = this.summaries.get(template) ?? summarize(template, this.files);
    this.summaries.set(template, summary);
    return summary;
  }
}

function append<Value>(map: Map<string, Value[]>, key: string, value: Value): void {
  if (map.get(key)?.push(value) === undefined) map.set(key, [value]);
}
