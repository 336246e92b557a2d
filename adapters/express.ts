import { createEngine, type Engine, type EngineOptions, type View } from '../lib';
import { signalsByLocals } from './departures';
import { isEngine } from './is-engine';

type Callback = (error: unknown, html?: string) => void;

/** What `app.engine` takes. */
export interface ExpressEngine {
  (path: string, model: object, callback: Callback): void;
}

export interface ExpressEngineWithView extends ExpressEngine {
  /** `app.set('view', render.View)` has the engine find each view, as a `loader` needs; Express looks only on disk. */
  readonly View: new (name: string, options: ExpressView) => { render(model: object, callback: Callback): void };
}

interface ExpressView {
  root?: string | string[];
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
  // Remembered by folder, because a request can overwrite the model's `settings`.
  const mountedFolders = new Set<string>();

  const signalFor = engine.async ? signalsByLocals() : undefined;

  function renderFile(this: ExpressView | undefined, name: string, options: ExpressOptions, callback: Callback): void {
    let html: string;
    try {
      const folders = this?.root ?? 'views';
      if (hasViewsOfItsOwn(options)) mountedFolders.add(String(folders));
      const view = { name, folders, foldersFirst: mountedFolders.has(String(folders)), ...layers(options) };
      if (signalFor) {
        const rendering = engine.renderViewAsync(view, { signal: view.locals && signalFor(view.locals) });
        return void rendering.then((page) => callback(null, page)).catch(callback);
      }
      html = engine.renderView(view);
    } catch (error) {
      return callback(error);
    }
    callback(null, html);
  }

  class NamedView {
    readonly path: string;
    readonly root: ExpressView['root'];

    constructor(name: string, { root }: ExpressView) {
      this.path = name.replace(/^\/+/, '');
      this.root = root;
    }

    render(model: object, callback: Callback): void {
      renderFile.call(this, this.path, model, callback);
    }
  }

  return Object.assign(renderFile, { View: NamedView });
}

/** What is no object is left for the engine to complain of. */
function withViewsAsRoots(options: EngineOptions): EngineOptions {
  return typeof options === 'object' && !Array.isArray(options) ? { ...options, rootsFromViews: true } : options;
}

/** Data from a request holds no functions. */
function isAppSettings(value: unknown): value is AppSettings {
  return typeof (value as Partial<AppSettings> | null | undefined)?.view === 'function';
}

function hasViewsOfItsOwn({ settings }: ExpressOptions): boolean {
  const parent: unknown = isAppSettings(settings) && Object.getPrototypeOf(settings);
  return isAppSettings(parent) && String(parent.views) !== String(settings?.views);
}

/** Express's own `settings` and `cache` go behind the globals, which they would otherwise hide. */
function layers(options: ExpressOptions): Pick<View, 'model' | 'locals' | 'defaults'> {
  const { settings, cache, ...model }: ExpressOptions = options;
  const defaults = {};
  // Express adds `cache` last, if nothing else has.
  const isViewCache = typeof cache === 'boolean' && Object.keys(options).at(-1) === 'cache';
  if ('settings' in options) Object.assign(isAppSettings(settings) ? defaults : model, { settings });
  if ('cache' in options) Object.assign(isViewCache ? defaults : model, { cache });
  // They are merged in already, but a plain `layout` in the model must not hide a `useLayout` in them.
  return { model, locals: typeof options._locals === 'object' ? options._locals : undefined, defaults };
}
