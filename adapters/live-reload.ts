import type { IncomingMessage, ServerResponse } from 'node:http';
import { type Engine, VelocityError } from '../lib';
import { errorPage } from './reloading/error-page';
import { Reloader } from './reloading/reloader';

/** The types are spelled out so that an application needs those of only one framework. */
export interface LiveReload {
  express: (request: IncomingMessage, response: ServerResponse, next: (error?: unknown) => void) => void;
  koa: (ctx: KoaContext, next: () => Promise<unknown>) => Promise<unknown>;
}

interface KoaContext {
  req: IncomingMessage;
  res: ServerResponse;
  body: unknown;
  status: number;
  type: string;
  respond?: boolean | undefined;
  path: string;
  originalUrl: string;
  mountPath?: string;
  app: { emit(event: string, ...args: unknown[]): unknown };
}

type RenderCallback = (error: (Error & { view?: unknown }) | null, html: string) => void;

interface ExpressResponse extends ServerResponse {
  req: IncomingMessage & { baseUrl: string; next(error: unknown): void };
  send(...args: unknown[]): unknown;
  render(view: string, model?: object | RenderCallback, callback?: RenderCallback): void;
}

/**
 * `app.use(liveReload(engine).express)` or `.koa`, before the routes. Open pages reload when the engine's files
 * change, and a failed render shows an error page. In production, or if the engine does not watch, it does nothing.
 */
export function liveReload(engine: Engine): LiveReload {
  const reloader = new Reloader((message) => engine.warn(message));
  if (process.env.NODE_ENV === 'production' || !engine.onChange(() => reloader.changed())) {
    return { express: (_request, _response, next) => next(), koa: (_ctx, next) => next() };
  }
  return {
    express(request, response, next) {
      if (reloader.handle(request, response)) return;
      injectIntoSend(reloader, response as ExpressResponse);
      showRenderErrors(response as ExpressResponse);
      next();
    },

    async koa(ctx, next) {
      if (reloader.handle(ctx.req, ctx.res)) return (ctx.respond = false);
      const mountPath = mountPathOf(ctx);
      try {
        await next();
      } catch (error) {
        if (!(error instanceof VelocityError) || ctx.res.headersSent) throw error;
        ctx.app.emit('error', error, ctx);
        Object.assign(ctx, { status: 500, type: 'html', body: errorPage(error) });
      }
      if (typeof ctx.body === 'string' && ctx.type === 'text/html') {
        ctx.body = reloader.inject(ctx.body, ctx.req, ctx.res, mountPath);
      }
    },
  };
}

/** Computed from the URL, since koa-mount's `mountPath` names only the last mount entered, even after leaving it. */
function mountPathOf({ mountPath, path, originalUrl }: KoaContext): string {
  const [whole = ''] = originalUrl.split('?');
  if (mountPath === undefined) return '';
  return whole.endsWith(path) ? whole.slice(0, -path.length) : whole;
}

function injectIntoSend(reloader: Reloader, response: ExpressResponse): void {
  const send = response.send.bind(response);
  const { baseUrl } = response.req;
  // Express 4 also takes a status, before or after the body.
  response.send = (...args) => {
    const isHtml = String(response.getHeader('Content-Type') ?? 'text/html').startsWith('text/html');
    const inject = (body: unknown): unknown =>
      isHtml && typeof body === 'string' ? reloader.inject(body, response.req, response, baseUrl) : body;
    return send(...args.map(inject));
  };
}

/** Middleware that stands before the routes cannot catch their errors, so this wraps `res.render`. */
function showRenderErrors(response: ExpressResponse): void {
  const render = response.render.bind(response);
  const respond: RenderCallback = (error, html) => {
    if (!error) return void response.send(html);
    // An error with a `view` is Express's own, for a view that it cannot find.
    if (!(error instanceof VelocityError || error.view) || response.headersSent) return response.req.next(error);
    response.statusCode = 500;
    response.setHeader('Content-Type', 'text/html; charset=utf-8');
    response.send(errorPage(error));
  };
  response.render = (view, model, callback) =>
    typeof model === 'function' ? render(view, model) : render(view, model, callback ?? respond);
}
