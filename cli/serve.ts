import { once } from 'node:events';
import { type AddressInfo, isIP } from 'node:net';
import { dirname, resolve, sep } from 'node:path';
import { parseArgs } from 'node:util';
import { createEngine } from '../lib';
import { DEFAULT_ROOT } from '../lib/config/properties-file';
import { messageOf } from '../lib/errors';
import { pathWithin, pathWithinAny, statIfPresent } from '../lib/loader/paths';
import { Watcher } from '../lib/loader/watcher';
import { type Command, requireFolder, UsageError } from './command';
import { engineOptions, RENDER_FLAGS, RENDER_FLAGS_HELP } from './flags';
import { inventModel } from './mock';
import { describe, findProject, usable } from './project';
import { EXTENSION_FLAG, EXTENSION_FLAG_HELP } from './templates';

const FLAGS = {
  ...RENDER_FLAGS,
  ...EXTENSION_FLAG,
  data: { type: 'string' },
  invent: { type: 'boolean', default: false },
  static: { type: 'string', multiple: true },
  port: { type: 'string', default: '8080' },
  host: { type: 'string', default: '127.0.0.1' },
} as const;

export const serve: Command = {
  summary: 'Preview templates in a browser, with mock data and live reload',
  help: `Usage: velocity-views serve [folder] [options]

Serves views/, or else the first root. page.vm gets its model from page.mock.js or page.json beside it, and from
_shared.mock.js or _shared.json in its folder and those above.

Options:
  --invent             Invent whatever the mock files leave out
  --data <folder>      Look for mock data there first
  --static <folder>    Serve styles, scripts and images from there; may be repeated
  --port <number>      Default: 8080; 0 picks a free one
  --host <address>     Default: 127.0.0.1
${EXTENSION_FLAG_HELP}
${RENDER_FLAGS_HELP}
`,

  async run(args) {
    const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
    const { port, host } = values;
    if (positionals.length > 1) throw new UsageError('serve takes one folder');
    if (!/^\d+$/.test(port) || Number(port) > 65535) throw new UsageError(`--port takes 0 to 65535, not "${port}"`);
    const given = await engineOptions(values);
    const named = values.root?.map(requireFolder) ?? [];
    const [path = named.length === 0 && !given.root && statIfPresent(DEFAULT_ROOT) ? DEFAULT_ROOT : undefined] =
      positionals;
    const folder = path === undefined ? undefined : requireFolder(path);
    const roots = folder === undefined || pathWithinAny(named, folder) ? named : [...new Set([folder, ...named])];
    const project = usable(findProject(given, roots, values.library));
    const { options } = project;
    process.stderr.write(describe(project));
    const views = folder ?? requireFolder(options.root[0] ?? DEFAULT_ROOT);
    const within = options.root[0] === views ? undefined : pathWithinAny(options.root, views);
    const prefix = within === undefined ? '' : `${within.replaceAll(sep, '/')}/`;
    const data = values.data === undefined ? [views] : [requireFolder(values.data), views];
    const assets = (values.static ?? []).map(requireFolder);

    // Loaded here, so that the other commands start without them.
    const { createServer } = await import('node:http');
    const { Reloader } = await import('../adapters/reloading/reloader.js');
    const { Preview } = await import('./preview.js');

    const engine = createEngine({ ...options, watch: true });
    const warn = (message: string): void => engine.warn(message);
    const reloader = new Reloader(warn);
    const changed = (): void => reloader.changed();
    // The engine watches the views, and reports the mock data and the assets among them too.
    engine.onChange(changed, () => true);
    const watcher = new Watcher({ changed, replaced: changed, warn });
    watcher.watch(
      [...data, ...assets, ...(values.bundles ?? []).map((bundle) => dirname(resolve(bundle)))].filter(
        (folder) => folder !== views && !pathWithin(views, folder),
      ),
      [],
    );
    // The engine starts watching at its first render, and the index page must reload even before any page is opened.
    try {
      await engine.renderStringAsync('');
    } catch (error) {
      warn(messageOf(error));
    }

    const invent = (page: string, model: object): object => inventModel(options, page, model);
    const preview = new Preview(engine, reloader, {
      views,
      prefix,
      data,
      assets,
      extensions: values.ext,
      invents: values.invent,
      invent,
    });
    const server = createServer((request, response) => {
      if (isAllowedHost(request.headers.host, host)) void preview.respond(request, response);
      else response.writeHead(403).end(`Open this server as ${host}, or start it with --host.\n`);
    });
    await once(server.listen(Number(port), host), 'listening').catch((error: unknown) => {
      throw new Error(`cannot listen on ${host}:${port} (${messageOf(error)}); choose another --port or --host`);
    });
    const address = `http://${isIP(host) === 6 ? `[${host}]` : host}:${(server.address() as AddressInfo).port}/`;
    process.stdout.write(`Previewing ${views} at ${address}\n`);

    await Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
    server.close().closeAllConnections();
    await Promise.all([engine.close(), watcher.close()]);
    // A mock file may have left a timer or a socket open.
    process.exit(0);
  },
};

/** Guards against DNS rebinding: a web page could point its own host name at loopback, and read the previews. */
function isAllowedHost(hostHeader = '', listenHost: string): boolean {
  const name = hostHeader.replace(/:\d+$/, '').replace(/^\[|\]$/g, '');
  return !/^(?:127\.|::1$|localhost$)/.test(listenHost) || isIP(name) !== 0 || /(?:^|\.)localhost$/.test(name);
}
