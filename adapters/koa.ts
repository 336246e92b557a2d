import type { Context, Middleware } from 'koa';
import { createEngine, type Engine, type EngineOptions, type RenderOptions } from '../lib';
import { isEngine, signalOf } from './common';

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

/** A `ctx.render`, with the `ctx.path` that its middleware saw. koa-mount shortens that path inside a mounted app. */
type MountedRender = Context['render'] & { path?: string };

/** `app.use(koaViews({ root: 'views' }))` gives each request a `ctx.render`. */
export function koaViews(engineOrOptions?: Engine | EngineOptions): Middleware {
  const engine = isEngine(engineOrOptions) ? engineOrOptions : createEngine(engineOrOptions);
  // `onChange` returns whether the engine watches files, which is what development means here.
  const isDevelopment = engine.async && engine.onChange(() => undefined);

  return (ctx, next) => {
    const outer = (ctx as { render?: MountedRender }).render;
    const { path } = ctx;
    const render: MountedRender = async (name, model, given = {}) => {
      // If a mounted app has passed the request on, the path is the outer app's again, and so are the views.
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

/** Whether the app chose the content type for this page. One left by an earlier body or a failed download is reset. */
function hasTypeForPage({ type, body, status }: Context): boolean {
  if (body == null) return type !== '';
  if (typeof body === 'string') return type !== 'text/plain';
  return status < 400 && /^text\/|xml$/.test(type);
}
