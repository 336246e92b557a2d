/** `render.View`: a page comes from the engine's loader if that has it, and otherwise from Express's own View. */
import { extname } from 'node:path';
import { type Engine, VelocityError, type ViewLookUp } from '../../lib';
import {
  type Callback,
  type DiskView,
  diskViewClass,
  type ExpressView,
  isVelocityEngine,
  type ViewOptions,
} from './disk-view';
import { viewCaches } from './responses';

export interface ExpressPage {
  readonly name: string;
  readonly root: ViewOptions['root'];
  readonly lookUp?: ViewLookUp;
}

/** What `LoaderView` needs from `expressEngine`. */
export interface Renderer {
  readonly engine: Engine;
  /** The function for `app.engine`. */
  readonly renderFile: unknown;
  /** Each `app.cache` that may hold such views. */
  readonly viewCaches: Set<Record<string, unknown>>;
  render(page: ExpressPage, model: object, callback: Callback): void;
  /** Calls `next` once the loader has answered, or `callback` if that fails or the client goes first. */
  afterLookUp(lookUp: ViewLookUp, model: object, callback: Callback, next: () => void): void;
}

/** The constructor has no callback to give an error to, so the error is kept for `render`. */
type LookUpResult = ViewLookUp | VelocityError;

export class LoaderView implements ExpressView {
  /** Undefined tells Express that there is no such view, which it then reports and does not cache. */
  readonly path: string | undefined;
  readonly root: ViewOptions['root'];
  private readonly options: Required<Omit<ViewOptions, 'root'>> & ViewOptions;
  /** The constructor's look-up. Express calls `render` right afterwards, which reuses it and does not ask again. */
  private firstLookUp: LookUpResult | undefined;
  private readonly isMissingAtOnce: boolean;
  private onDisk: DiskView | undefined = undefined;

  constructor(
    private readonly renderer: Renderer,
    readonly name: string,
    { root, defaultEngine, engines = {} }: ViewOptions,
  ) {
    engines['.vm'] ??= renderer.renderFile;
    this.root = root;
    this.options = { root, defaultEngine: defaultEngine ?? 'vm', engines };
    const first = (this.firstLookUp = this.lookUp());
    const isMissing = !(first instanceof Error) && !first.isWaiting && this.find(first) === undefined;
    this.isMissingAtOnce = isMissing;
    // Express would report a missing view without showing the model, whose streams and promises need guarding.
    this.path = isMissing && !renderer.engine.async ? undefined : name;
  }

  render(model: { cache?: unknown }, callback: Callback): void {
    const { firstLookUp: first, renderer } = this;
    this.firstLookUp = undefined;
    if (first && model.cache) for (const cache of viewCaches()) renderer.viewCaches.add(cache);
    const done: Callback = (error, html) => {
      if (error) this.cleanUp(model);
      callback(error, html);
    };
    const asked = first ?? this.lookUp();
    if (asked instanceof Error) done(asked);
    else if (asked.isWaiting) renderer.afterLookUp(asked, model, done, () => this.renderFound(asked, model, done));
    else this.renderFound(asked, model, done);
  }

  private renderFound(lookUp: ViewLookUp, model: object, callback: Callback): void {
    let found: string | ExpressView | undefined;
    try {
      found = this.find(lookUp);
      if (found === undefined) throw this.missing();
    } catch (error) {
      return callback(error);
    }
    if (typeof found === 'string') this.renderer.render({ name: found, root: this.root, lookUp }, model, callback);
    else found.render(model, callback);
  }

  private lookUp(): LookUpResult {
    const { defaultEngine, engines } = this.options;
    const name = this.name.replace(/^\/+/, '');
    const ownExtension = extname(name);
    const extension = ownExtension || defaultEngine.replace(/^\.?/, '.');
    const isVelocity = isVelocityEngine(engines[extension]);
    // A file of another engine's is not a template, even if the loader could read it.
    const names = ownExtension && engines[extension] && !isVelocity ? [] : [name];
    if (ownExtension !== '.vm') names.push(`${name}.vm`);
    if (!ownExtension && isVelocity) names.push(name + extension, `${name}/index${extension}`);
    try {
      return this.renderer.engine.lookUpView([...new Set(names)], this.root ?? 'views');
    } catch (error) {
      return error as VelocityError;
    }
  }

  /** A name or a path for the engine, or the View of another engine. */
  private find(lookUp: ViewLookUp): string | ExpressView | undefined {
    if (lookUp.supplied !== undefined) return lookUp.supplied;
    // The engine may have roots that Express does not know of.
    const underRoots = (): string | undefined =>
      lookUp.underRoots().find((name) => isVelocityEngine(this.options.engines[extname(name)]));
    try {
      if (!this.onDisk?.path) this.onDisk = new (diskViewClass())(this.name, this.options);
    } catch (noEngine) {
      const name = underRoots();
      if (name === undefined) throw noEngine;
      return name;
    }
    if (!this.onDisk.path) return underRoots();
    return this.onDisk.engine === this.renderer.renderFile ? this.onDisk.path : this.onDisk;
  }

  /** Imitates Express's error for a missing view, for when the constructor has not told Express so. */
  private missing(): Error {
    const folders = [this.root].flat().map((folder) => `"${folder}"`);
    const place = this.isMissingAtOnce
      ? `views ${folders.length > 1 ? `directories ${folders.slice(0, -1).join(', ')} or` : 'directory'} ${folders.at(-1)}`
      : `the loader, or in views directory ${folders.join(', ')}`;
    const message = `Failed to lookup view "${this.name}" in ${place}`;
    return Object.assign(new VelocityError('not-found', message), { view: this });
  }

  private cleanUp(model: object): void {
    const { engine, viewCaches: caches } = this.renderer;
    // Express caches a view before it is known to fail. Left there, every missing name would grow the cache.
    for (const cache of caches) if (cache[this.name] === this) delete cache[this.name];
    // The failure may have come before any render saw the model. A look-up that finds nothing guards the model too.
    if (engine.async) void engine.lookUpView([], []).wait(model, {});
  }
}
