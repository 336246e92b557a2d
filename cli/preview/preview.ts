/** Answers the requests of `serve` with the index page, a template, an asset or an error page. */
import { createReadStream } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { basename } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { lookup } from 'mrmime';
import { errorPage } from '../../adapters/reloading/error-page';
import { renderOwnPage } from '../../adapters/reloading/page';
import type { Reloader } from '../../adapters/reloading/reloader';
import { PLACEHOLDER } from '../../lib/analysis/invent/samples';
import { unlessBroken } from '../../lib/analysis/open';
import { shownPath, warnOnce } from '../terminal';
import type { Asset } from './assets';
import { withBorrowedStyles } from './borrowed-styles';
import { indexPage } from './index-page';
import type { Pages } from './pages';
import type { Subject } from './subject';

const NOT_FOUND = '<main><p class="label">404</p><h1>There is no $path</h1><a href="/">All templates</a></main>';

const PLACEHOLDER_IMAGE = `<svg xmlns="http://www.w3.org/2000/svg" width="96" height="72"><path fill="#d7dde3" d="M0 0h96v72H0z"/></svg>`;

/** Browsers ask for these by themselves, so their absence is no news. */
const UNASKED = /^\/(?:favicon\.ico|apple-touch-icon.*|\.well-known\/.*)$|\.map$/;

/** Without a `type`, it is a page, and gets the script that reloads it. */
interface TextAnswer {
  readonly body: string;
  readonly type?: string;
  readonly status?: number;
}

type Responder = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

export function responderFor({ catalog, assets }: Subject, pages: Pages, reloader: Reloader): Responder {
  /** The path of the template that was shown last. It tells which site an asset is for, if the request does not. */
  let latest = catalog.folder;

  /** The file of the page or the style sheet that has caused a request. */
  function originOf({ headers: { referer } }: IncomingMessage): string {
    const path = pathOf(referer?.replace(/^\w+:\/\/[^/]*/, ''));
    return path === '/' ? latest : (catalog.find(path, latest)?.path ?? assets.find(path, latest)?.realPath ?? latest);
  }

  async function answerTo(request: IncomingMessage): Promise<TextAnswer | Asset> {
    const path = pathOf(request.url);
    if (path === '/') return { body: indexPage(catalog, pages.invents, (entry) => pages.mockFileOf(entry)?.name) };
    const origin = originOf(request);
    const entry = catalog.find(path, origin);
    // `help.vm` also answers to `help.html`, but not if a static folder has that file.
    const isHidden = entry && !basename(entry.name).startsWith(basename(path)) && assets.find(path, entry.path);
    if (!entry || isHidden) return answerWithAsset(path, assets.find(path, origin));
    const destination = request.headers['sec-fetch-dest'];
    const type = destination === 'style' ? 'text/css' : /\.(?:css|js)$/.test(path) ? lookup(path) : undefined;
    if (!type) latest = entry.path;
    const url = urlOf(request);
    const body = await pages.render(entry, url);
    if (type || !pages.invents || destination !== 'document') return { body, type };
    return { body: await withBorrowedStyles(body, entry, catalog, (lender) => pages.render(lender, url)) };
  }

  return async (request, response) => {
    if (reloader.handle(request, response)) return;
    const send = ({ body, type, status = 200 }: TextAnswer): void => {
      const text = type ? body : reloader.inject(body, request, response);
      const headers = { 'Content-Type': `${type ?? 'text/html'}; charset=utf-8`, 'Cache-Control': 'no-store' };
      response.writeHead(status, headers).end(text);
    };
    try {
      const answer = await answerTo(request);
      return 'body' in answer ? send(answer) : await sendFile(answer, response);
    } catch (error) {
      if (response.headersSent) response.destroy();
      else send({ body: errorPage(error as Error), status: 500 });
    }
  };
}

function answerWithAsset(path: string, asset: Asset | undefined): TextAnswer | Asset {
  if (asset?.isGuess)
    warnOnce(`there is no ${path}; ${shownPath(asset.realPath)} has the same name, and is served for it`);
  if (asset) return asset;
  if (path.endsWith(PLACEHOLDER)) return { body: PLACEHOLDER_IMAGE, type: 'image/svg+xml' };
  if (!UNASKED.test(path)) warnOnce(`there is no ${path} (404); --static names folders to serve files from`);
  return { body: renderOwnPage('Not found', NOT_FOUND, { path }), status: 404 };
}

/** A path that is not valid percent-encoding is taken as it is. */
function pathOf(url = '/'): string {
  const path = url.replace(/\?[^]*/, '');
  return unlessBroken(() => decodeURIComponent(path)) ?? path;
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
