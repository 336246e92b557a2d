import { isAbsolute, resolve } from 'node:path';
import {
  checkRenderOptions,
  type EngineOptions,
  type Options,
  type RenderOptions,
  resolveOptions,
} from '../config/options';
import { readProperties } from '../config/properties-file';
import { readSettings } from '../config/settings';
import { Fault, messageOf, reportingErrors, toVelocityError } from '../errors';
import { explainMissing, pathWithin, pathWithinAny } from '../loader/paths';
import { RejectionGuard } from '../runtime/waiting/rejections';
import type { Engine, EngineStats, View, ViewLookUp } from './api';
import type { Snapshot } from './snapshot';
import { LookUp } from './look-up';
import { checkModel, type Page, renderPage, renderPageAsync } from './page';
import { RootSet, type WatchingEngineState } from './root-set';
import { warnOnce } from './warnings';

export function createEngine(options: EngineOptions = {}): Engine {
  return reportingErrors(() => new ViewEngine(resolveOptions(options)));
}

/** For the analysis and the preview: the page as a render would start it now. It is not part of the public API. */
export function pageOf(engine: Engine, view: View, options?: RenderOptions): Page {
  return ViewEngine.pageOf(engine, view, options);
}

function nameOf(path: string, { cache }: Snapshot): string {
  const name = pathWithinAny(cache.settings.roots, path);
  if (name === undefined) throw new Fault('not-found', explainMissing(cache.settings.roots, path, []));
  return name;
}

class ViewEngine implements Engine {
  readonly #options: Options;
  readonly #shared: WatchingEngineState;
  /** By the framework's folders that they serve; the engine's own is under ''. */
  readonly #rootSets = new Map<string, RootSet>();
  readonly #listeners: WatchingEngineState['changed'][] = [];
  #own: RootSet | undefined;
  #closed = false;
  #hasGuardedGlobals = false;

  constructor(options: Options) {
    this.#options = options;
    this.#shared = {
      counts: { hits: 0, misses: 0 },
      changed: (path, matters) => this.#listeners.forEach((listener) => listener(path, matters)),
      warn: warnOnce(options.logger),
    };
    if (options.async) this.#guardGlobals();
    if (options.roots || !options.rootsFromViews) this.#ownRootSet();
    // The roots come with the first view, but the properties can be checked for mistakes now.
    else if (options.properties) readSettings({ ...options, roots: [] }, readProperties(options), this.#shared.warn);
  }

  static pageOf(engine: unknown, view: View, options?: RenderOptions): Page {
    if (!(engine instanceof ViewEngine)) throw new Fault('config', 'the engine must be one that createEngine has made');
    return engine.#pageOfView(view, view.model, options);
  }

  render(name: string, model?: object, options?: RenderOptions): string {
    return this.renderView({ name, model }, options);
  }

  renderAsync(name: string, model?: object, options?: RenderOptions): Promise<string> {
    return this.renderViewAsync({ name, model }, options);
  }

  renderString(source: string, model?: object, options?: RenderOptions): string {
    try {
      return renderPage(this.#pageOfText(source, model, options));
    } catch (thrown) {
      throw toVelocityError(thrown);
    }
  }

  renderStringAsync(source: string, model?: object, options?: RenderOptions): Promise<string> {
    this.#guardGlobals();
    return renderPageAsync({ model }, options, (given) => this.#pageOfText(source, given, options), this.#shared.warn);
  }

  renderView(view: View, options?: RenderOptions): string {
    try {
      return renderPage(this.#pageOfView(view, view.model, options));
    } catch (thrown) {
      throw toVelocityError(thrown);
    }
  }

  renderViewAsync(view: View, options?: RenderOptions): Promise<string> {
    this.#guardGlobals();
    return renderPageAsync(view, options, (given) => this.#pageOfView(view, given, options), this.#shared.warn);
  }

  /** Every render has the same globals, so their promises and streams are looked for only once. */
  #guardGlobals(): void {
    if (this.#hasGuardedGlobals) return;
    this.#hasGuardedGlobals = true;
    const guard = new RejectionGuard();
    guard.guardModel(this.#options.globals);
    guard.guardBeforeWait();
    guard.guardAtEnd(this.#shared.warn);
  }

  lookUpView(names: readonly string[], folders: string | readonly string[]): ViewLookUp {
    const hasFile = (name: string): boolean =>
      this.#rootSetOf({ name }, folders).current(name).cache.loader.exists(name);
    return new LookUp(names, this.#options, hasFile, this.#shared.warn);
  }

  get async(): boolean {
    return this.#options.async;
  }

  #pageOfText(text: string, model: unknown, options?: RenderOptions): Page {
    if (typeof text !== 'string') throw new Fault('parse', "a template's source must be a string");
    return this.#pageOf(this.#ownRootSet().current(), { name: '<string>', text }, model, {}, options);
  }

  #pageOfView(view: View, model: unknown, options?: RenderOptions): Page {
    if (typeof view.name !== 'string') throw new Fault('not-found', "a template's name must be a string");
    const rootSet = view.folders === undefined ? this.#ownRootSet() : this.#rootSetOf(view, view.folders);
    const isPath = view.folders !== undefined && isAbsolute(view.name);
    const name = isPath ? nameOf(view.name, rootSet.snapshot) : view.name;
    const snapshot = rootSet.current(name, view.lookUp instanceof LookUp ? view.lookUp.supplier : undefined);
    return this.#pageOf(snapshot, name, model, view, options);
  }

  stats(): EngineStats {
    const entries = [...this.#rootSets.values()].reduce((sum, { snapshot }) => sum + snapshot.cache.loader.size, 0);
    return { ...this.#shared.counts, entries };
  }

  onChange(listener: () => void, also?: (path: string) => boolean): boolean {
    this.#listeners.push((path, matters) => {
      try {
        if (matters || also?.(path)) listener();
      } catch (thrown) {
        // The caller is the watcher, so the error would end the process, and the other listeners would hear nothing.
        this.warn(`a listener of onChange threw: ${messageOf(thrown)}`);
      }
    });
    return this.#options.watch;
  }

  warn(message: string): void {
    this.#shared.warn(message);
  }

  close(): Promise<void> {
    this.#closed = true;
    for (const rootSet of this.#rootSets.values()) rootSet.close();
    return Promise.resolve();
  }

  #rootSetOf({ name, foldersFirst }: View, folders: string | readonly string[]): RootSet {
    const { roots } = this.#options;
    const holder = roots?.findIndex((root) => !isAbsolute(name) || pathWithin(root, name)) ?? -1;
    if (holder === 0 || (holder > 0 && !foldersFirst)) return this.#ownRootSet();
    return this.#rootSetFor([folders].flat().map((folder) => resolve(folder)));
  }

  #ownRootSet(): RootSet {
    return (this.#own ??= this.#rootSetFor([]));
  }

  /** The folders come first, and what they lack comes from the engine's own roots. */
  #rootSetFor(folders: readonly string[]): RootSet {
    const key = folders.join('\0');
    let rootSet = this.#rootSets.get(key);
    if (rootSet) return rootSet;
    const { roots = [], propertiesFolders } = this.#options;
    const own = {
      roots: [...new Set([...folders, ...roots])],
      propertiesFolders: [...folders.slice(0, 1), ...propertiesFolders],
    };
    rootSet = new RootSet(folders.length > 0 ? { ...this.#options, ...own } : this.#options, this.#shared);
    this.#rootSets.set(key, rootSet);
    if (this.#closed) rootSet.close();
    return rootSet;
  }

  #pageOf(
    snapshot: Snapshot,
    template: Page['template'],
    given: unknown,
    view: Partial<View>,
    options?: RenderOptions,
  ): Page {
    if (options !== undefined) checkRenderOptions(options);
    const { globals, escape } = this.#options;
    const model = [checkModel(given)];
    if (view.locals) model.push(view.locals);
    if (globals) model.push(globals);
    if (view.defaults) model.push(view.defaults);
    const defaultLayout = typeof template === 'string' ? snapshot.cache.settings.layout : undefined;
    const { layout, escape: escaping = escape, signal } = options ?? {};
    return { snapshot, template, model, layout, defaultLayout, escaping, signal };
  }
}
