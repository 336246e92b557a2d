import { createReadStream } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { basename } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { lookup } from 'mrmime';
import { errorPage } from '../../adapters/reloading/error-page';
import { renderOwnPage } from '../../adapters/reloading/page';
import type { Reloader } from '../../adapters/reloading/reloader';
import { PLACEHOLDER } from '../../lib/analysis/invent/samples';
import { shownPath, warnOnce } from '../terminal';
import type { Asset, Assets } from './assets';
import { withBorrowedStyles } from './borrowed-styles';
import type { Catalog, Entry } from './catalog';
import { indexPage } from './index-page';
import type { Pages } from './pages';

const NOT_FOUND = '<main><p class="label">404</p><h1>There is no $path</h1><a href="/">All templates</a></main>';

const PLACEHOLDER_IMAGE = `<svg xmlns="http://www.w3.org/2000/svg" width="96" height="72"><path fill="#d7dde3" d="M0 0h96v72H0z"/></svg>`;

/** Browsers ask for these by themselves, so their absence is no news. */
const UNASKED = /^\/(?:favicon\.ico|apple-touch-icon.*|\.well-known\/.*)$|\.map$/;

/** Answers the requests of `velocity-views serve`. */
export class Preview {
  /** The template that was shown last. It tells which site an asset is for, if the request does not. */
  private latest: Entry | undefined;

  constructor(
    private readonly reloader: Reloader,
    private readonly catalog: Catalog,
    private readonly pages: Pages,
    private readonly assets: Assets,
  ) {}

  async respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (this.reloader.handle(request, response)) return;
    const send = (status: number, type: string, body: string): void =>
      void response
        .writeHead(status, { 'Content-Type': `${type}; charset=utf-8`, 'Cache-Control': 'no-store' })
        .end(body);
    const sendPage = (status: number, html: string): void =>
      send(status, 'text/html', this.reloader.inject(html, request, response));
    try {
      const { catalog, pages } = this;
      const path = pathOf(request.url);
      if (path === '/')
        return sendPage(
          200,
          indexPage(catalog, pages.invents, (entry) => pages.mockFileOf(entry)?.name),
        );
      const origin = this.originOf(request);
      const entry = catalog.find(path, origin ?? catalog.folder);
      if (entry && !this.isHiddenByFile(entry, path)) {
        const url = urlOf(request);
        const destination = request.headers['sec-fetch-dest'];
        const type = destination === 'style' ? 'text/css' : /\.(?:css|js)$/.test(path) ? lookup(path) : undefined;
        if (type) return send(200, type, await pages.render(entry, url));
        this.latest = entry;
        const html = await pages.render(entry, url);
        const isShownAlone = pages.invents && destination === 'document';
        return sendPage(
          200,
          isShownAlone ? await withBorrowedStyles(html, entry, catalog, (one) => pages.render(one, url)) : html,
        );
      }
      const asset = this.assets.find(path, origin ?? catalog.folder);
      if (asset?.isGuess)
        warnOnce(`there is no ${path}; ${shownPath(asset.realPath)} has the same name, and is served for it`);
      if (asset) return await sendFile(asset, response);
      if (path.endsWith(PLACEHOLDER)) return send(200, 'image/svg+xml', PLACEHOLDER_IMAGE);
      if (!UNASKED.test(path)) warnOnce(`there is no ${path} (404); --static names folders to serve files from`);
      sendPage(404, renderOwnPage('Not found', NOT_FOUND, { path }));
    } catch (error) {
      if (response.headersSent) response.destroy();
      else sendPage(500, errorPage(error as Error));
    }
  }

  /** `help.vm` also answers to `help.html`, but not if a static folder has that file. */
  private isHiddenByFile({ name, path }: Entry, url: string): boolean {
    return !basename(name).startsWith(basename(url)) && this.assets.find(url, path) !== undefined;
  }

  /** The file of the page or the style sheet that has caused a request. */
  private originOf({ headers: { referer } }: IncomingMessage): string | undefined {
    const latest = this.latest?.path;
    const path = pathOf(referer?.replace(/^\w+:\/\/[^/]*/, ''));
    if (path === '/') return latest;
    const near = latest ?? this.catalog.folder;
    return this.catalog.find(path, near)?.path ?? this.assets.find(path, near)?.realPath ?? latest;
  }
}

/** A path that is not valid percent-encoding is taken as it is. */
function pathOf(url = '/'): string {
  const path = url.replace(/\?[^]*/, '');
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

function urlOf({ url = '/', headers: { host } }: IncomingMessage): URL {
  const whole = `http://${host}/${url.replace(/^\/+/, '')}`;
  return new URL(URL.canParse(whole) ? whole : 'http://localhost/');
}

async function sendFile({ name, realPath }: Asset, response: ServerResponse): Promise<void> {
  const type = lookup(name) ?? 'application/octet-stream';
  response.writeHead(200, { 'Content-Type': type, 'Cache-Control': 'no-store', 'X-Content-Type-Options': 'nosniff' });
  await pipeline(createReadStream(realPath), response);
}
