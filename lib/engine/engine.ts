import { resolve } from 'node:path';
import {
  checkRenderOptions,
  type EngineOptions,
  type Options,
  type RenderOptions,
  resolveOptions,
} from '../config/options';
import { readProperties } from '../config/properties-file';
import { readSettings } from '../config/settings';
import { Fault, toVelocityError } from '../errors';
import { explainMissing, pathWithin, pathWithinAny } from '../loader/paths';
import type { Template } from '../runtime/flow/program';
import type { Engine, EngineStats, View } from './api';
import type { Edition } from './edition';
import { checkModel, type Page, renderPage } from './page';
import { RootSet, type WatchingHost } from './root-set';
import { warnOnce } from './warnings';

export function createEngine(options: EngineOptions = {}): Engine {
  try {
    return new ViewEngine(resolveOptions(options));
  } catch (thrown) {
    throw toVelocityError(thrown);
  }
}

function nameOf(path: string, { catalog }: Edition): string {
  const name = pathWithinAny(catalog.settings.roots, path);
  if (name === undefined) throw new Fault('not-found', explainMissing(catalog.settings.roots, path, []));
  return name;
}

class ViewEngine implements Engine {
  readonly #options: Options;
  readonly #host: WatchingHost;
  /** By the framework's folders that they serve; the engine's own is under ''. */
  readonly #rootSets = new Map<string, RootSet>();
  readonly #listeners: WatchingHost['changed'][] = [];
  #own: RootSet | undefined;
  #closed = false;

  constructor(options: Options) {
    this.#options = options;
    this.#host = {
      counts: { hits: 0, misses: 0 },
      changed: (path, matters) => this.#listeners.forEach((listener) => listener(path, matters)),
      warn: warnOnce(options.logger),
    };
    if (options.roots || !options.rootsFromViews) this.#ownRootSet();
    // These are the mistakes that can be found without knowing the roots.
    else if (options.properties) readSettings({ ...options, roots: [] }, readProperties(options), this.#host.warn);
  }

  render(name: string, model?: object, options?: RenderOptions): string {
    return this.renderView({ name, model }, options);
  }

  renderString(source: string, model?: object, options?: RenderOptions): string {
    try {
      if (typeof source !== 'string') throw new Fault('parse', "a template's source must be a string");
      const edition = this.#ownRootSet().current();
      const template = edition.compile({ name: '<string>', text: source });
      return renderPage(edition, this.#pageOf(template, undefined, { model }, options));
    } catch (thrown) {
      throw toVelocityError(thrown);
    }
  }

  renderView(view: View, options?: RenderOptions): string {
    try {
      if (typeof view.name !== 'string') throw new Fault('not-found', "a template's name must be a string");
      const rootSet = view.folders === undefined ? this.#ownRootSet() : this.#rootSetOf(view, view.folders);
      const edition = rootSet.current();
      const name = view.folders === undefined ? view.name : nameOf(view.name, edition);
      return renderPage(edition, this.#pageOf(edition.page(name), edition.catalog.settings.layout, view, options));
    } catch (thrown) {
      throw toVelocityError(thrown);
    }
  }

  stats(): EngineStats {
    const entries = [...this.#rootSets.values()].reduce((sum, { edition }) => sum + edition.catalog.loader.size, 0);
    return { ...this.#host.counts, entries };
  }

  onChange(listener: () => void, also?: (path: string) => boolean): boolean {
    this.#listeners.push((path, matters) => (matters || also?.(path)) && listener());
    return this.#options.watch;
  }

  warn(message: string): void {
    this.#host.warn(message);
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all([...this.#rootSets.values()].map((rootSet) => rootSet.close()));
  }

  #rootSetOf({ name, foldersFirst }: View, folders: string | readonly string[]): RootSet {
    const holder = this.#options.roots?.findIndex((root) => pathWithin(root, name)) ?? -1;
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
    const { roots = [], homes } = this.#options;
    const own = { roots: [...new Set([...folders, ...roots])], homes: [...folders.slice(0, 1), ...homes] };
    rootSet = new RootSet(folders.length > 0 ? { ...this.#options, ...own } : this.#options, this.#host);
    this.#rootSets.set(key, rootSet);
    if (this.#closed) void rootSet.close();
    return rootSet;
  }

  #pageOf(template: Template, defaultLayout: string | undefined, view: Partial<View>, options?: RenderOptions): Page {
    if (options !== undefined) checkRenderOptions(options);
    const { globals, escape } = this.#options;
    const model = [checkModel(view.model)];
    if (view.locals) model.push(view.locals);
    if (globals) model.push(globals);
    if (view.defaults) model.push(view.defaults);
    return { template, model, layout: options?.layout, defaultLayout, escaping: options?.escape ?? escape };
  }
}
