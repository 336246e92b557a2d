import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Server, Socket } from 'node:net';
import { badgeScript, toInertJson } from './badge';
import { clientScript } from './client';
import { permissionFor } from './policy';
import { beginRequest, warningsOf } from './recent-warnings';

const EVENTS_PATH = '/__velocity-views/events';
const CLIENT_PATH = '/__velocity-views/client.js';

/** The script as a file, which takes what it needs from its own tag. */
const CLIENT_FILE = `{
const { src, dataset } = document.currentScript;
${clientScript("src.replace('client.js?', 'events?')")}
${badgeScript("JSON.parse(dataset.warnings ?? '[]')")}
}`;

/** Long enough to gather one save's events. */
const DEBOUNCE_TIME = 70;
const SHUTDOWN_POLL = 100;

/** Tells open pages, by server-sent events, that files have changed. It knows nothing of Express or Koa. */
export class Reloader {
  private version = randomUUID();
  private readonly streams = new Set<ServerResponse>();
  private pending: NodeJS.Timeout | undefined;

  constructor(private readonly warn: (message: string) => void) {}

  changed(): void {
    clearTimeout(this.pending);
    this.pending = setTimeout(() => {
      this.version = randomUUID();
      for (const stream of this.streams) stream.write('data: reload\n\n');
    }, DEBOUNCE_TIME).unref();
  }

  /** Sees each request as it begins. It answers one for the events or the script, and returns whether it did. */
  handle(request: IncomingMessage, response: ServerResponse): boolean {
    beginRequest(request);
    const [path, query] = (request.url ?? '').split('?');
    if (path !== EVENTS_PATH && path !== CLIENT_PATH) return false;
    if (path === EVENTS_PATH) this.openStream(request, response, new URLSearchParams(query));
    else {
      response.writeHead(200, { 'Content-Type': 'text/javascript', 'Cache-Control': 'no-store' });
      response.end(CLIENT_FILE);
    }
    return true;
  }

  /** Adds the script to a whole page; a fragment that a script fetches stays as it is. */
  inject(html: string, request: IncomingMessage, response: ServerResponse, mountPath = ''): string {
    const { 'sec-fetch-dest': destination = 'document', 'x-requested-with': xhr, 'hx-request': htmx } = request.headers;
    if (!/^(?:document|i?frame)$/.test(String(destination)) || xhr || htmx) return html;
    const urlOf = (path: string): string =>
      `${mountPath.replace(/[^\w/.~%-]/g, escapeByte)}${path}?version=${this.version}`;
    const { nonce, blockedBy } = permissionFor(html, response, request.headers.host);
    if (blockedBy) {
      this.warn(
        `live reload is blocked by ${blockedBy} in the Content-Security-Policy; allow 'self' there in development`,
      );
    }
    const warnings = warningsOf(request, html);
    const json = warnings.length > 0 ? toInertJson(warnings) : '';
    // A Content-Security-Policy usually forbids inline scripts.
    const script =
      nonce !== undefined
        ? `<script src="${urlOf(CLIENT_PATH)}"${nonce && ` nonce="${nonce}"`}${json && ` data-warnings='${json}'`}></script>`
        : `<script>${clientScript(`'${urlOf(EVENTS_PATH)}'`)}${json && badgeScript(json)}</script>`;
    const end = [...html.matchAll(/<\/body\s*>/gi)].at(-1)?.index ?? html.length;
    return html.slice(0, end) + script + html.slice(end);
  }

  private openStream(request: IncomingMessage, response: ServerResponse, query: URLSearchParams): void {
    const pageVersion = query.get('version') ?? this.version;
    // no-transform keeps compression middleware from holding the events back.
    response.writeHead(200, {
      'Content-Type': 'text/event-stream',
      'Cache-Control': 'no-store, no-transform',
      Connection: 'close',
    });
    response.write(`retry: 500\n\n${pageVersion === this.version ? '' : 'data: reload\n\n'}`);
    if (query.has('brief')) return void response.end();
    this.streams.add(response);

    // server.close() waits for open responses, and emits no event until they end. So each stream polls for it.
    const { server } = request.socket as Socket & { server?: Server };
    const poll = setInterval(() => {
      if (server?.listening !== false) return;
      this.streams.delete(response);
      response.end();
    }, SHUTDOWN_POLL).unref();
    response.on('close', () => {
      clearInterval(poll);
      this.streams.delete(response);
    });
  }
}

/** The mount path can come from the request, and it ends up in a script. */
function escapeByte(character: string): string {
  return `%${(character.charCodeAt(0) & 0xff).toString(16).padStart(2, '0')}`;
}
