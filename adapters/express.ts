import { createEngine, type Engine, type EngineOptions, type View } from '../lib';
import { isEngine } from './common';
import { acceptLeadingSlashes, type Callback, type ExpressView, type ViewOptions } from './express-parts/disk-view';
import { passToErrorHandlers, signalFor, trackResponses } from './express-parts/responses';
import { type ExpressPage, LoaderView, type Renderer } from './express-parts/view';

/** What `app.engine` takes. */
export interface ExpressEngine {
  (path: string, model: object, callback: Callback): void;
}

export interface ExpressEngineWithView extends ExpressEngine {
  /** `app.set('view', render.View)` asks the `loader` for each view first; Express itself looks only on disk. */
  readonly View: new (name: string, options: ViewOptions) => ExpressView;
}

/** An app's settings inherit from those of the app that it is mounted on. */
interface AppSettings {
  view: unknown;
  views: unknown;
  'view cache'?: unknown;
}

/** The model, merged with the locals and with what Express adds. */
interface ExpressOptions {
  settings?: Partial<AppSettings>;
  cache?: unknown;
  _locals?: object;
}

/** `app.engine('vm', expressEngine())`. Without a `root`, each app's `views` are the roots. */
export function expressEngine(engineOrOptions: Engine | EngineOptions = {}): ExpressEngineWithView {
  const engine = isEngine(engineOrOptions) ? engineOrOptions : createEngine(withViewsAsRoots(engineOrOptions));
  // The `views` of mounted apps. They are remembered, because a model with its own `settings` hides Express's.
  const mountedFolders = new Set<string>();

  function render({ name, root, lookUp }: ExpressPage, options: ExpressOptions, callback: Callback): void {
    let html: string;
    try {
      const folders = root ?? 'views';
      if (hasViewsOfItsOwn(options)) mountedFolders.add(String(folders));
      const view = {
        name,
        folders,
        foldersFirst: mountedFolders.has(String(folders)),
        lookUp,
        ...splitOptions(options),
      };
      if (engine.async) {
        const rendering = engine.renderViewAsync(view, { signal: view.locals && signalFor(view.locals) });
        return callBackWhenSettled(rendering, options, (page) => callback(null, page), callback);
      }
      html = engine.renderView(view);
    } catch (error) {
      return callback(error);
    }
    callback(null, html);
  }

  /** What a callback throws would be an unhandled rejection, so it goes to Express's error handlers, or the logger. */
  function callBackWhenSettled<T>(
    promise: Promise<T>,
    options: ExpressOptions,
    succeed: (value: T) => void,
    fail: Callback,
  ): void {
    promise.then(succeed, fail).catch((thrown: unknown) => {
      const locals = localsOf(options);
      if (locals && passToErrorHandlers(thrown, locals)) return;
      engine.warn(`the callback of a render threw: ${thrown instanceof Error ? thrown.stack : String(thrown)}`);
    });
  }

  function renderFile(this: ViewOptions | undefined, name: string, options: ExpressOptions, callback: Callback): void {
    render({ name, root: this?.root }, options, callback);
  }

  const renderer: Renderer = {
    engine,
    renderFile,
    viewCaches: new Set(),
    render,
    afterLookUp(lookUp, options, callback, next) {
      const locals = localsOf(options);
      callBackWhenSettled(lookUp.wait(options, { signal: locals && signalFor(locals) }), options, next, callback);
    },
  };

  if (engine.async) trackResponses(renderer);
  acceptLeadingSlashes();

  class View extends LoaderView {
    constructor(name: string, options: ViewOptions) {
      super(renderer, name, options);
    }
  }

  // Tracking responses costs each request a little, so without `async` it starts only when the app reads `.View`.
  const get = (): typeof View => (trackResponses(renderer), View);
  return Object.defineProperty(renderFile, 'View', { get, enumerable: true }) as ExpressEngineWithView;
}

/** Options that are not an object are passed on unchanged, so that `createEngine` reports them. */
function withViewsAsRoots(options: EngineOptions): EngineOptions {
  return typeof options === 'object' && !Array.isArray(options) ? { ...options, rootsFromViews: true } : options;
}

/** Tells Express's `settings` from a model's. Its `view` is a function, which data from a request cannot imitate. */
function isAppSettings(value: unknown): value is AppSettings {
  return typeof (value as Partial<AppSettings> | null | undefined)?.view === 'function';
}

function hasViewsOfItsOwn({ settings }: ExpressOptions): boolean {
  const parent: unknown = isAppSettings(settings) && Object.getPrototypeOf(settings);
  return isAppSettings(parent) && String(parent.views) !== String(settings?.views);
}

/** Express's own `settings` and `cache` become defaults. In the model, they would hide globals of the same names. */
function splitOptions(options: ExpressOptions): Pick<View, 'model' | 'locals' | 'defaults'> {
  const { settings, cache, ...model }: ExpressOptions = options;
  const defaults = {};
  // Express adds `cache` last, if nothing else has.
  const isViewCache = typeof cache === 'boolean' && Object.keys(options).at(-1) === 'cache';
  if ('settings' in options) Object.assign(isAppSettings(settings) ? defaults : model, { settings });
  if ('cache' in options) Object.assign(isViewCache ? defaults : model, { cache });
  // The model has the locals already. They go along too, so that its plain `layout` cannot hide their `useLayout()`.
  return { model, locals: localsOf(options), defaults };
}

/** `res.locals`, which `app.render` does not have. */
function localsOf({ _locals: locals }: ExpressOptions): object | undefined {
  return typeof locals === 'object' ? locals : undefined;
}
