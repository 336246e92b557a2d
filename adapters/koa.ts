import type { Middleware } from 'koa';
import { createEngine, type Engine, type EngineOptions, type RenderOptions } from '../lib';
import { isEngine } from './is-engine';

export interface KoaRenderOptions extends RenderOptions {
  /** With `false`, the HTML is only returned, and the response is left alone. */
  writeResp?: boolean;
}

declare module 'koa' {
  interface ExtendableContext {
    /** Renders a view as the response, and resolves to its HTML. The model falls back on `ctx.state`. */
    render(name: string, model?: object, options?: KoaRenderOptions): Promise<string>;
  }
}

/** `app.use(koaViews({ root: 'views' }))` gives each request a `ctx.render`. */
export function koaViews(engineOrOptions?: Engine | EngineOptions): Middleware {
  const engine = isEngine(engineOrOptions) ? engineOrOptions : createEngine(engineOrOptions);

  return (ctx, next) => {
    // eslint-disable-next-line @typescript-eslint/require-await -- Being async turns a failure into a rejection.
    ctx.render = async (name, model, { writeResp = true, ...options } = {}) => {
      const html = engine.renderWithState(name, model, ctx.state, options);
      if (!writeResp) return html;
      if (!ctx.type) ctx.type = 'html';
      ctx.body = html;
      return html;
    };
    return next();
  };
}
