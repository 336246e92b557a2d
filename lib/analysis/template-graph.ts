/** Which templates parse which, and which define and call each macro. Files are read when they are first asked about. */
import type { Snapshot } from '../engine/snapshot';
import type { Fault, Source } from '../errors';
import { lazy } from '../lazy';
import { withoutWaiting } from '../runtime/waiting/pending';
import type { MacroDefinition } from '../syntax/ast';
import { type Facts, factsOf } from '../syntax/facts';
import { parseTemplate } from '../syntax/parse';
import { groupBy, indexBy, reachable, remembering, unique } from './collections';
import { treeOf } from './open';
import { layoutVariableOf } from './roles';
import type { TemplateFiles } from './template-files';

export interface TemplateFile {
  readonly path: string;
  /** `source.name` is the template's name under the roots, and not its path. */
  readonly source: Source;
  readonly facts: Facts;
  /** What a render of it throws. */
  readonly fault: Fault | undefined;
  /** The names of the files that it parses. A misspelt name, which has its own warning, counts as the file meant. */
  readonly parsed: () => readonly string[];
}

export interface Definition {
  readonly file: TemplateFile;
  readonly macro: MacroDefinition;
}

export function definitionsByName(files: readonly TemplateFile[]): Map<string, Definition[]> {
  const definitions = files.flatMap((file) => file.facts.macros.map((macro) => ({ file, macro })));
  return groupBy(definitions, ({ macro }) => macro.name);
}

/** A frame is a template with a computed `#parse($body)` outside its macros, so any page may run inside it. */
const isFrame = ({ facts }: TemplateFile): boolean =>
  facts.includes.some(({ node, macro, directive }) => directive.kind === 'parse' && node.kind !== 'string' && !macro);

export class TemplateGraph {
  readonly libraryNames: readonly string[];
  /** The files that have been read so far, by path. */
  readonly known = new Map<string, TemplateFile>();
  readonly libraries = lazy(() => new Set(this.libraryNames.map(this.read)));

  /** Who defines and calls each macro, and who parses each file. The first use reads every template. */
  readonly index = lazy(() => {
    const all = this.withParsed([...this.libraryNames, ...this.files.names(), ...this.unsaved].map(this.read));
    return {
      definitions: definitionsByName(all),
      callers: indexBy(all, ({ facts }) => new Set(facts.calls.map(({ node }) => node.name))),
      parents: indexBy(all, ({ parsed }) => parsed().map(this.read)),
      frames: all.filter(isFrame),
    };
  });

  /** `inherited` gives files that need not be read again. `unsaved` names files that may exist only in an editor. */
  constructor(
    readonly files: TemplateFiles,
    readonly snapshot: Snapshot,
    private readonly inherited?: (name: string) => TemplateFile | undefined,
    private readonly unsaved: readonly string[] = [],
  ) {
    this.libraryNames = withoutWaiting(snapshot.libraryNames());
  }

  readonly read = (name: string): TemplateFile => {
    const path = this.files.pathOf(name);
    const file = this.known.get(path) ?? this.inherited?.(name) ?? this.load(name, path);
    this.known.set(path, file);
    return file;
  };

  readonly callersOf = (macro: string): TemplateFile[] => this.index().callers.get(macro) ?? [];

  /** The files, and all files that `#parse` them by a literal name, directly or through other files. */
  withParents(files: readonly TemplateFile[]): TemplateFile[] {
    return reachable(files, (child) => this.index().parents.get(child) ?? []);
  }

  withParsed(files: readonly TemplateFile[]): TemplateFile[] {
    return reachable(files, ({ parsed }) => parsed().map(this.read));
  }

  /** The other files that may run this file. For a layout, that is every other template. */
  readonly usersOf = remembering((own: TemplateFile): TemplateFile[] => {
    const callers = this.libraries().has(own) ? own.facts.macros.map(({ name }) => this.callersOf(name)) : [];
    // One caller of each macro comes first, so that a few users cover much of a library.
    const firsts = callers.flatMap((files) => files.find((file) => file !== own) ?? []);
    const users = this.withParents([own, ...firsts, ...callers.flat()]);
    const isForAll = (file: TemplateFile): boolean =>
      layoutVariableOf(file.facts) !== undefined || isFrame(file) || (file !== own && this.libraries().has(file));
    const everyFile = users.some(isForAll) ? this.files.names().map(this.read) : [];
    return unique([...users, ...everyFile]).filter((file) => file !== own);
  });

  /** A file in the wrong encoding is parsed anyway, so that the calls of its macros are not reported as undefined. */
  private load(name: string, path: string): TemplateFile {
    const { snapshot, files } = this;
    const { template, fault } = treeOf(snapshot, () => snapshot.page(name));
    const text = fault?.place?.source.text.replaceAll('\0', '') ?? '';
    const facts = factsOf(template ?? parseTemplate({ name, text }, snapshot.cache.settings.syntax));
    const { source } = facts.template;
    const parsed = lazy(() =>
      facts.includes.flatMap(({ node, directive }) => {
        if (directive.kind !== 'parse' || node.kind !== 'string') return [];
        return files.snapshot.nameOf(node.text, source) ?? files.nearestTo(node.text, name) ?? [];
      }),
    );
    return { path, source, facts, fault, parsed };
  }
}
