import { createEngine, type Engine, type EngineOptions, type View } from '../lib';
import { isEngine } from './is-engine';

/** What `app.engine` takes. */
export type ExpressEngine = (path: string, model: object, callback: (error: unknown, html?: string) => void) => void;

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
export function expressEngine(engineOrOptions: Engine | EngineOptions = {}): ExpressEngine {
  const engine = isEngine(engineOrOptions) ? engineOrOptions : createEngine(withViewsAsRoots(engineOrOptions));
  // Remembered by folder, because a request can overwrite the model's `settings`.
  const mountedFolders = new Set<string>();

  return function renderFile(this: ExpressView | undefined, name, options: ExpressOptions, callback) {
    let html: string;
    try {
      const folders = this?.root ?? 'views';
      if (hasViewsOfItsOwn(options)) mountedFolders.add(String(folders));
      html = engine.renderView({
        name,
        folders,
        foldersFirst: mountedFolders.has(String(folders)),
        ...layers(options),
      });
    } catch (error) {
      return callback(error);
    }
    callback(null, html);
  };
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
