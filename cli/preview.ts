import { createReadStream } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { lookup } from 'mrmime';
import { errorPage } from '../adapters/reloading/error-page';
import { renderOwnPage } from '../adapters/reloading/page';
import type { Reloader } from '../adapters/reloading/reloader';
import type { Engine } from '../lib';
import { PLACEHOLDER } from '../lib/analysis/sample-values';
import { findFile, type FoundFile } from '../lib/loader/paths';
import { findMockFile, findSharedFiles, loadMockFiles } from './mock-files';
import { hasExtension, listTemplates } from './templates';

export interface PreviewSettings {
  readonly views: string;
  /** The path from the root to `views`, such as `pages/`. Empty if `views` is the root. */
  readonly prefix: string;
  /** Whether every page gets invented values, and not only one that is asked for with `?_invent`. */
  readonly invents: boolean;
  invent(template: string, given: object): object;
  /** The folders of mock data, which are searched in order. */
  readonly data: readonly string[];
  readonly assets: readonly string[];
  readonly extensions: string;
}

const INDEX = `<main>
<p class="label">$folder</p>
<h1>Templates</h1>
<ul>
#foreach($page in $pages)
<li><a href="$page.url">$page.name</a> <small>#if($page.data)$page.data#elseif($invents)invented data#{else}no mock data · <a href="$page.url?_invent">invent some</a>#end</small></li>
#end
</ul>
#if($pages.empty)<p>There are no templates here yet.</p>#end
</main>`;

const NOT_FOUND = '<main><p class="label">404</p><h1>There is no $path</h1><a href="/">All templates</a></main>';

const PLACEHOLDER_IMAGE = `<svg xmlns="http://www.w3.org/2000/svg" width="96" height="72"><path fill="#d7dde3" d="M0 0h96v72H0z"/></svg>`;

/** Dot files, and the folders that a servlet container hides too. */
const PRIVATE_PATH = /(?:^|\/)(?:\.|(?:WEB|META)-INF\/)/i;

/** Answers the requests of `velocity-views serve`. */
export class Preview {
  constructor(
    private readonly engine: Engine,
    private readonly reloader: Reloader,
    private readonly settings: PreviewSettings,
  ) {}

  async respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (this.reloader.handle(request, response)) return;
    const sendPage = (status: number, html: string): void => {
      response.writeHead(status, { 'Content-Type': 'text/html; charset=utf-8', 'Cache-Control': 'no-store' });
      response.end(this.reloader.inject(html, request, response));
    };
    try {
      const [, encodedPath = '', query] = /^([^?]*)\??(.*)/.exec(request.url ?? '') ?? [];
      const path = decodePath(encodedPath);
      if (path === '/') return sendPage(200, this.index());
      const template = this.findTemplate(path);
      if (template) return sendPage(200, await this.render(template.name, new URLSearchParams(query)));
      const asset = findFile(this.settings.assets, path);
      if (asset && !PRIVATE_PATH.test(asset.name)) return await sendFile(asset, response);
      if (path === PLACEHOLDER)
        return void response.writeHead(200, { 'Content-Type': 'image/svg+xml' }).end(PLACEHOLDER_IMAGE);
      sendPage(404, renderOwnPage('Not found', NOT_FOUND, { path }));
    } catch (error) {
      if (response.headersSent) response.destroy();
      else sendPage(500, errorPage(error as Error));
    }
  }

  private index(): string {
    const { views, extensions, invents } = this.settings;
    const pages = listTemplates(views, extensions)
      .filter((name) => findFile([views], name))
      .map((name) => ({
        name,
        url: `/${name.split('/').map(encodeURIComponent).join('/')}`,
        data: findMockFile(this.settings.data, name)?.name,
      }));
    return renderOwnPage('Templates', INDEX, { folder: views, pages, invents });
  }

  private findTemplate(path: string): FoundFile | undefined {
    const { views, extensions } = this.settings;
    return findFile([views], hasExtension(path, extensions) ? path : `${path}.vm`);
  }

  private async render(template: string, query: URLSearchParams): Promise<string> {
    const { data, prefix, invents } = this.settings;
    const files = [...findSharedFiles(data, template), findMockFile(data, template) ?? []].flat();
    const given = await loadMockFiles(files, Object.fromEntries(query));
    const name = prefix + template;
    return this.engine.renderAsync(name, invents || query.has('_invent') ? this.settings.invent(name, given) : given);
  }
}

/** A path that is not valid percent-encoding is taken as it is. */
function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

async function sendFile({ name, realPath }: FoundFile, response: ServerResponse): Promise<void> {
  const type = lookup(name) ?? 'application/octet-stream';
  response.writeHead(200, { 'Content-Type': type, 'Cache-Control': 'no-store', 'X-Content-Type-Options': 'nosniff' });
  await pipeline(createReadStream(realPath), response);
}
