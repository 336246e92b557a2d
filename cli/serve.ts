/** The `serve` command: starts the preview's web server, and reloads its pages when files change. */
import { once } from 'node:events';
import { type AddressInfo, isIP } from 'node:net';
import { parseArgs } from 'node:util';
import { messageOf } from '../lib/errors';
import { Watcher } from '../lib/loader/watcher';
import { readChoices, RENDER_FLAGS, RENDER_FLAGS_HELP, requireFolder, UsageError, wrongValue } from './flags';
import { foldersToWatch, subjectOf } from './preview/subject';
import { describe } from './project/describe';
import { holderOf, outermost } from './project/paths';
import { shownPath } from './terminal';

const FLAGS = {
  ...RENDER_FLAGS,
  data: { type: 'string' },
  invent: { type: 'boolean', default: false },
  static: { type: 'string', multiple: true },
  port: { type: 'string', default: '8080' },
  host: { type: 'string', default: '127.0.0.1' },
} as const;

export const summary = 'Preview templates in a browser, with mock data and live reload';

export const help = `Usage: velocity-views serve [folder] [options]

Serves views/, or the first root, or else all templates that it finds in this folder. page.vm gets its model from
page.mock.js or page.json beside it, and from _shared.mock.js or _shared.json in its folder and those above.

Options:
  --invent             Invent whatever the mock files leave out
  --data <folder>      Look for mock data there first
  --static <folder>    Serve styles, scripts and images from there; may be repeated (default: found)
  --port <number>      Default: 8080; 0 picks a free one
  --host <address>     Default: 127.0.0.1
${RENDER_FLAGS_HELP}
`;

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  const { port, host } = values;
  if (positionals.length > 1) throw new UsageError('serve takes one folder');
  if (!/^\d+$/.test(port) || Number(port) > 65535) throw wrongValue('port', '0 to 65535', port);
  const choices = await readChoices(values, values.data);
  const [folder] = positionals.map(requireFolder);
  const subject = subjectOf(choices, folder, (values.static ?? []).map(requireFolder));
  const { projects, catalog, assets } = subject;
  process.stderr.write(describe(projects));
  const found = values.static ? '' : assets.folders.map(shownPath).join(', ');
  const notice = `Serving styles, scripts, images and fonts from ${found}. To overrule that, give --static.\n`;
  if (found) process.stderr.write(notice);

  // Loaded here, so that the other commands start without them.
  const { createServer } = await import('node:http');
  const { Reloader } = await import('../adapters/reloading/reloader.js');
  const { Pages } = await import('./preview/pages.js');
  const { responderFor } = await import('./preview/preview.js');

  const pages = new Pages(values.invent, choices.data ? [choices.data] : []);
  const engine = pages.engineOf(projects[0]);
  const warn = (message: string): void => engine.warn(message);
  const reloader = new Reloader(warn);
  const changed = (): void => reloader.changed();
  // The first project's engine watches its roots, and reports the mock data and the assets among them too.
  engine.onChange(changed, () => true);
  const watcher = new Watcher({ changed, replaced: changed, warn });
  const unwatched = outermost(foldersToWatch(subject)).filter((path) => !holderOf(projects[0].options.root, path));
  watcher.watch(unwatched, []);
  // The engine starts watching at its first render, and the index page must reload even before any page is opened.
  await engine.renderStringAsync('').catch((error: unknown) => warn(messageOf(error)));

  const respond = responderFor(subject, pages, reloader);
  const server = createServer((request, response) => {
    if (isAllowedHost(request.headers.host, host)) void respond(request, response);
    else response.writeHead(403).end(`Open this server as ${host}, or start it with --host.\n`);
  });
  await once(server.listen(Number(port), host), 'listening').catch((error: unknown) => {
    throw new Error(`cannot listen on ${host}:${port} (${messageOf(error)}); choose another --port or --host`);
  });
  const address = `http://${isIP(host) === 6 ? `[${host}]` : host}:${(server.address() as AddressInfo).port}/`;
  process.stdout.write(`Previewing ${catalog.folder} at ${address}\n`);

  await Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  server.close().closeAllConnections();
  watcher.close();
  await pages.close();
  // A mock file may have left a timer or a socket open.
  process.exit(0);
}

/** Guards against DNS rebinding: a web page could point its own host name at loopback, and read the previews. */
function isAllowedHost(hostHeader = '', listenHost: string): boolean {
  const name = hostHeader.replace(/:\d+$/, '').replace(/^\[|\]$/g, '');
  return !/^(?:127\.|::1$|localhost$)/.test(listenHost) || isIP(name) !== 0 || /(?:^|\.)localhost$/.test(name);
}
