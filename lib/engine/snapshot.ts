import { posix } from 'node:path';
import type { CompiledTemplate } from '../compiler/template';
import { BadProperty } from '../config/property-values';
import { Fault, type Source, type Warn } from '../errors';
import type { Version } from '../loader/loader';
import { explainMissing, normalizeName } from '../loader/paths';
import { goneFault, type Release } from '../loader/release';
import { Supplier } from '../loader/supplied';
import type { Behaviour } from '../runtime/behaviour';
import { MacroTable } from '../runtime/flow/macro-table';
import type { Macro, Template } from '../runtime/flow/program';
import type { RenderEnvironment } from '../runtime/flow/render';
import { isSpringLibrary } from '../runtime/flow/spring';
import type { Slots } from '../runtime/scope/slots';
import { andThen, findIndexInTurn, mapInTurn, startCoroutine, wait } from '../runtime/waiting/coroutine';
import { type Coroutine, type MaybePending, Pending, withoutWaiting } from '../runtime/waiting/pending';
import { BUILT_IN_DIRECTIVES } from '../syntax/directives';
import type { CompiledCache } from './compiled-cache';

type CachedFile = Version<CompiledTemplate>;

/**
 * The templates as they were at one check of the disk, by the names that pages, directives and layouts use. It keeps
 * each file that it has found, so a render never meets two versions of one. A missing file is looked for again.
 */
export class Snapshot implements RenderEnvironment {
  readonly behaviour: Behaviour;
  readonly charset: string;
  readonly slots: Slots;
  readonly isDevelopment: boolean;
  readonly warnsOfSlips: boolean;
  readonly warn: Warn;
  readonly libraryMacros: MacroTable = new MacroTable(this);
  private readonly pages = new Map<string, CachedFile>();
  private readonly layouts = new Map<string, CachedFile>();
  private readonly inclusions = new Map<string, CachedFile>();
  private readonly files = new Map<string, CachedFile>();
  private libraries: readonly Template[] | undefined = undefined;
  private size = 0;
  /** Whether it holds more than the cache's limits allow, so that the next render has to start a new one. */
  isFull = false;

  constructor(
    readonly cache: CompiledCache,
    private readonly supplier = cache.options.loader && new Supplier(cache.options.loader),
  ) {
    this.behaviour = cache.settings.behaviour;
    this.charset = cache.settings.charset;
    this.slots = cache.slots;
    this.isDevelopment = cache.options.watch;
    this.warnsOfSlips = cache.warnsOfSlips;
    this.warn = cache.shared.warn;
  }

  get release(): Release | undefined {
    return this.cache.release;
  }

  hasPage(name: string): boolean {
    return this.pages.has(name);
  }

  page(name: string): MaybePending<CompiledTemplate> {
    return this.compiled(
      this.known(this.pages, name) ?? startCoroutine(this.search(this.pages, name, name, withExtension(name))),
    );
  }

  /** A layout is in the layout directory, or under the root, or beside the render's own or the default layout. */
  layout(name: string, own: string, defaultLayout: string): MaybePending<CompiledTemplate> {
    const key = name === own && own === defaultLayout ? name : `${name}\0${own}\0${defaultLayout}`;
    const known = this.known(this.layouts, key);
    if (known) return this.compiled(known);
    const { layoutDirectory } = this.cache.settings;
    const neighbours = [own, defaultLayout].map((layout) => posix.dirname(layout));
    const folders = layoutDirectory === undefined ? ['.', ...neighbours] : [layoutDirectory, '.'];
    const candidates = folders.flatMap((folder) => withExtension(folder === '.' ? name : `${folder}/${name}`));
    return this.compiled(startCoroutine(this.search(this.layouts, key, name, candidates)));
  }

  template(name: string, caller: Source): MaybePending<CompiledTemplate> {
    return this.compiled(this.inclusion(name, caller));
  }

  peekTemplate(name: string, caller: Source): Template | undefined {
    // The application's loader is asked only for what a page really uses.
    if (this.supplier) return this.inclusions.get(keyOf(name, caller))?.compiled;
    const { counts } = this.cache.shared;
    const { hits } = counts;
    const template = withoutWaiting(this.template(name, caller));
    counts.hits = hits;
    return template;
  }

  text(name: string, caller: Source): MaybePending<string> {
    return andThen(this.inclusion(name, caller), ({ source }) => source.text);
  }

  /** The name under the roots of the file that a `#parse` or `#include` would find. */
  nameOf(name: string, caller: Source): string | undefined {
    const found = withoutWaiting(this.firstExisting(candidatesFrom(caller, name)));
    return found && normalizeName(found);
  }

  private firstExisting(names: readonly string[]): MaybePending<string | undefined> {
    const exists = (name: string): MaybePending<boolean> =>
      andThen(this.supplier?.get(name), (supplied) => supplied !== undefined || this.cache.loader.exists(name));
    return andThen(findIndexInTurn(names, exists), (index) => names[index]);
  }

  libraryNames(): MaybePending<string[]> {
    const { libraries, dialect } = this.cache.settings;
    if (!libraries) return andThen(this.firstExisting(dialect.defaultLibraries), (name) => (name ? [name] : []));
    const found = mapInTurn(libraries, ({ value, property }) =>
      andThen(this.firstExisting([value]), (name) => {
        if (name !== undefined || isSpringLibrary(value)) return name;
        throw new BadProperty(property, this.explainMissing(value, [value]), value);
      }),
    );
    return andThen(found, (names) => names.filter((name) => name !== undefined));
  }

  private explainMissing(name: string, candidates: readonly string[]): string {
    const explanation = explainMissing(this.cache.settings.roots, name, candidates);
    return this.supplier ? `${explanation}, and asked the loader` : explanation;
  }

  compile(source: Source): Template {
    const { loader, shared } = this.cache;
    const { misses } = shared.counts;
    const version = loader.loadText(source);
    if (shared.counts.misses === misses) this.countHit();
    return loader.compiled(version);
  }

  countHit(): void {
    this.cache.shared.counts.hits++;
  }

  /** Among libraries, the last definition wins. */
  libraryMacro(name: string): Macro | undefined {
    return withoutWaiting(this.loadLibraries())
      .findLast(({ macros }) => macros.has(name))
      ?.macros.get(name)
      ?.at(-1);
  }

  globalNames(): string[] {
    const macros = withoutWaiting(this.loadLibraries()).flatMap((library) => [...library.macros.keys()]);
    return [...macros, ...this.behaviour.directives.keys(), ...BUILT_IN_DIRECTIVES];
  }

  loadLibraries(): MaybePending<readonly Template[]> {
    return this.libraries ?? this.findLibraries();
  }

  private findLibraries(): MaybePending<readonly Template[]> {
    const loaded = andThen(this.libraryNames(), (names) => mapInTurn(names, (name) => this.page(name)));
    return andThen(loaded, (libraries) => (this.libraries = libraries));
  }

  private inclusion(name: string, caller: Source): MaybePending<CachedFile> {
    const key = keyOf(name, caller);
    return (
      this.known(this.inclusions, key) ??
      startCoroutine(this.search(this.inclusions, key, name, candidatesFrom(caller, name)))
    );
  }

  private compiled(found: MaybePending<CachedFile>): MaybePending<CompiledTemplate> {
    if (found instanceof Pending) return andThen(found, this.compiled.bind(this));
    return found.compiled ?? this.cache.loader.compiled(found);
  }

  private known(found: Map<string, CachedFile>, key: string): CachedFile | undefined {
    const file = found.get(key);
    if (file) this.countHit();
    return file;
  }

  private *search(
    found: Map<string, CachedFile>,
    key: string,
    name: string,
    candidates: readonly string[],
  ): Coroutine<CachedFile> {
    const { loader, shared, options } = this.cache;
    for (const candidate of candidates) {
      const supplied = yield* wait(this.supplier?.get(candidate));
      const { misses } = shared.counts;
      const loaded = supplied ? loader.loadText(supplied) : loader.load(candidate);
      if (!loaded) continue;
      if (shared.counts.misses === misses) this.countHit();
      const file = this.files.get(loaded.source.name) ?? loaded;
      this.size += key.length + (this.files.has(file.source.name) ? 0 : file.source.text.length);
      this.files.set(file.source.name, file);
      found.set(key, file);
      this.isFull ||= this.size > options.cache.maxSize || found.size > options.cache.max;
      return file;
    }
    throw this.release?.isGone() ? goneFault(name) : new Fault('not-found', this.explainMissing(name, candidates));
  }
}

function keyOf(name: string, caller: Source): string {
  return name.startsWith('.') ? `${name}\0${caller.name}` : name;
}

export function withExtension(name: string): string[] {
  return name.endsWith('.vm') ? [name] : [name, `${name}.vm`];
}

/** `./name` and `../name` are tried under the root, as in Java, and then beside the calling file. */
function candidatesFrom(caller: Source, name: string): string[] {
  return /^\.\.?[\\/]/.test(name) ? [name, `${posix.dirname(caller.name)}/${name}`] : [name];
}
