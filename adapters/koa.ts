import type { Context, Middleware } from 'koa';
import { createEngine, type Engine, type EngineOptions, type RenderOptions } from '../lib';
import { signalOf } from './disconnects';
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

/** A `ctx.render`, with the path as its app sees it. */
type MountedRender = Context['render'] & { path?: string };

/** `app.use(koaViews({ root: 'views' }))` gives each request a `ctx.render`. */
export function koaViews(engineOrOptions?: Engine | EngineOptions): Middleware {
  const engine = isEngine(engineOrOptions) ? engineOrOptions : createEngine(engineOrOptions);
  // An engine watches files exactly when it is in development.
  const isDevelopment = engine.async && engine.onChange(() => undefined);

  return (ctx, next) => {
    const outer = (ctx as { render?: MountedRender }).render;
    const { path } = ctx;
    const render: MountedRender = async (name, model, given = {}) => {
      // A mounted app that has no answer hands on to the outer app, which gets its own path back.
      if (outer && ctx.path !== path && !isWithin(ctx.path, outer.path ?? path)) return outer(name, model, given);
      const { writeResp = true, ...options } = given;
      const view = { name, model, locals: ctx.state };
      // A page that is only returned may be a mail, which has to be sent whether or not the client stays.
      const html = engine.async
        ? await engine.renderViewAsync(view, writeResp ? { signal: signalOf(ctx.res), ...options } : options)
        : engine.renderView(view, options);
      if (!writeResp) return html;
      if (isDevelopment && ctx.res.writableEnded) {
        engine.warn(`the response was sent before ${name} was ready: is an await missing before ctx.render?`);
      }
      if (!hasTypeForPage(ctx)) ctx.type = 'html';
      ctx.body = html;
      return html;
    };
    render.path = path;
    ctx.render = render;
    return outer ? next().finally(() => (ctx.render = outer)) : next();
  };
}

/** Whether a mount has taken something off the front of the outer path. */
function isWithin(path: string, outerPath: string): boolean {
  return path.length < outerPath.length;
}

/** A type that came with an earlier body, or was set for a download that then failed, is not the page's. */
function hasTypeForPage({ type, body, status }: Context): boolean {
  if (body == null) return type !== '';
  if (typeof body === 'string') return type !== 'text/plain';
  return status < 400 && /^text\/|xml$/.test(type);
}
