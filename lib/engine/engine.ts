import { resolve } from 'node:path';
import { LRUCache } from 'lru-cache';
import type { Catalog } from './catalog';
import {
  checkRenderOptions,
  type EngineOptions,
  type Options,
  type RenderOptions,
  resolveOptions,
} from '../config/options';
import { propertiesPaths, readPropertiesFile } from '../config/properties-file';
import { readSettings } from '../config/settings';
import { Fault, toVelocityError } from '../errors';
import { explainMissing, pathWithinAny } from '../loader/paths';
import { checkModel, renderPage } from './page';
import type { Template } from '../runtime/flow/program';
import { Site, type SiteHost } from './root-set';

export interface EngineStats {
  /** Uses of a template or included file that the cache answered. */
  hits: number;
  /** Uses that had to read or compile one. */
  misses: number;
  entries: number;
}

export interface Engine {
  /** Renders the template of this name under the roots; `.vm` may be left off. */
  render(name: string, model?: object, options?: RenderOptions): string;
  /** Renders `source` as a template. It gets a layout only if `options` names one. */
  renderString(source: string, model?: object, options?: RenderOptions): string;
  stats(): EngineStats;
  /** Stops watching files. Rendering still works afterwards. */
  close(): Promise<void>;

  /** @internal For Express, which has already found `path` in its `views`. */
  renderView(views: string | readonly string[], path: string, model: object): string;
  /** @internal For Koa: the model falls back on `state`. */
  renderWithState(name: string, model: object | undefined, state: object, options?: RenderOptions): string;
  /** @internal For live reload. Returns false if the engine does not watch. */
  onChange(listener: () => void): boolean;
}

export function createEngine(options?: EngineOptions): Engine;
/** @internal Express tells its `views` only at the first render, so without a `root` that is when files are read. */
export function createEngine(options: EngineOptions | undefined, host: 'express'): Engine;
export function createEngine(given: EngineOptions = {}, host?: 'express'): Engine {
  try {
    const options = resolveOptions(given);
    const engine = new ViewEngine(options);
    if (host !== 'express' || options.roots) engine.site();
    else engine.checkProperties();
    return engine;
  } catch (thrown) {
    throw toVelocityError(thrown);
  }
}

interface RenderRequest {
  readonly template: Template;
  /** The layout unless `options` names another. */
  readonly layout?: string;
  readonly model: unknown;
  readonly state?: object;
  readonly options?: RenderOptions;
}

class ViewEngine implements Engine {
  readonly #options: Options;
  readonly #host: SiteHost;
  /** By the Express `views` that they serve; the engine's own is under ''. */
  readonly #sites = new Map<string, Site>();
  readonly #listeners: (() => void)[] = [];
  #closed = false;

  constructor(options: Options) {
    const warned = new LRUCache<string, true>({ maxSize: 1_000_000, sizeCalculation: (_, message) => message.length });
    this.#options = options;
    this.#host = {
      counts: { hits: 0, misses: 0 },
      changed: () => this.#listeners.forEach((listener) => listener()),
      warn(message) {
        if (!warned.has(message)) options.logger.warn(`velocity-views: ${message}`);
        warned.set(message, true);
      },
    };
  }

  render(name: string, model?: object, options?: RenderOptions): string {
    return this.renderWithState(name, model, undefined, options);
  }

  renderWithState(name: string, model: object | undefined, state: object | undefined, options?: RenderOptions): string {
    try {
      if (typeof name !== 'string') throw new Fault('not-found', "a template's name must be a string");
      const catalog = this.site().current();
      return this.#render(catalog, {
        template: catalog.page(name),
        layout: catalog.settings.layout,
        model,
        state,
        options,
      });
    } catch (thrown) {
      throw toVelocityError(thrown);
    }
  }

  renderString(source: string, model?: object, options?: RenderOptions): string {
    try {
      if (typeof source !== 'string') throw new Fault('parse', "a template's source must be a string");
      const catalog = this.site().current();
      return this.#render(catalog, { template: catalog.compile({ name: '<string>', text: source }), model, options });
    } catch (thrown) {
      throw toVelocityError(thrown);
    }
  }

  renderView(views: string | readonly string[], path: string, model: object): string {
    try {
      const folders = [views].flat().map((folder) => resolve(folder));
      const catalog = this.site(this.#options.roots ? undefined : folders).current();
      const { roots, layout } = catalog.settings;
      const name = pathWithinAny([...roots, ...folders], path);
      if (name === undefined) throw new Fault('not-found', explainMissing(roots, path, []));
      return this.#render(catalog, { template: catalog.page(name), layout, model });
    } catch (thrown) {
      throw toVelocityError(thrown);
    }
  }

  stats(): EngineStats {
    const entries = [...this.#sites.values()].reduce((sum, { catalog }) => sum + catalog.loader.size, 0);
    return { ...this.#host.counts, entries };
  }

  onChange(listener: () => void): boolean {
    this.#listeners.push(listener);
    return this.#options.watch;
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all([...this.#sites.values()].map((site) => site.close()));
  }

  site(views?: readonly string[]): Site {
    const key = views?.join('\0') ?? '';
    let site = this.#sites.get(key);
    if (site) return site;
    site = new Site(views ? { ...this.#options, roots: views } : this.#options, this.#host);
    this.#sites.set(key, site);
    if (this.#closed) void site.close();
    return site;
  }

  /** Finds the mistakes in given properties that can be found without knowing the roots. */
  checkProperties(): void {
    const options = { ...this.#options, roots: [] };
    if (options.properties === undefined) return;
    readSettings(options, readPropertiesFile(options, propertiesPaths(options)), (message) => this.#host.warn(message));
  }

  #render(catalog: Catalog, { template, layout, model, state, options }: RenderRequest): string {
    if (options !== undefined) checkRenderOptions(options);
    const { globals, escape } = this.#options;
    return renderPage(catalog, {
      template,
      layers: state ? [checkModel(model), state, globals] : [checkModel(model), globals],
      layout: (options?.layout ?? layout) || undefined,
      escapes: (options?.escape ?? escape) === 'html',
    });
  }
}
