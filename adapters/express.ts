import { createEngine, type Engine, type EngineOptions } from '../lib';
import { isEngine } from './is-engine';

/** What `app.engine` takes. */
export type ExpressEngine = (path: string, model: object, callback: (error: unknown, html?: string) => void) => void;

interface View {
  root?: string | string[];
}

/** `app.engine('vm', expressEngine())`. Without a `root`, each app's `views` are the roots. */
export function expressEngine(engineOrOptions?: Engine | EngineOptions): ExpressEngine {
  const engine = isEngine(engineOrOptions) ? engineOrOptions : createEngine(engineOrOptions, 'express');

  // The roots come from Express's View and never from the model's `settings`, which a request can overwrite.
  return function renderFile(this: View | undefined, path, model, callback) {
    let html: string;
    try {
      html = engine.renderView(this?.root ?? 'views', path, model);
    } catch (error) {
      return callback(error);
    }
    callback(null, html);
  };
}
