/** Runs a script that exports data, and finds the place in it of any error that it throws. */
import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Fault, messageOf, type Source } from '../lib/errors';

const load = createRequire(__filename);
let imports = 0;

export const SCRIPT_EXTENSIONS = ['.js', '.cjs', '.mjs'];

export const isEsModule = (text: string): boolean => /^\s*export\s/m.test(text);

/** Runs a data file afresh. It exports the model, or a function from the query's parameters to the model. */
export async function runScriptData(path: string, source: Source, query: object): Promise<unknown> {
  const realPath = realpathSync(path);
  const isModule = isEsModule(source.text);
  try {
    const exported = isModule ? await importAfresh(realPath) : requireAfresh(realPath);
    return await (typeof exported === 'function' ? (exported as (query: object) => unknown)(query) : exported);
  } catch (error) {
    const lacksLine = isModule && error instanceof SyntaxError;
    const trace = lacksLine ? await checkModule(source, realPath) : String((error as Error | null)?.stack);
    throw new Fault('render', explained(error, path), { source, offset: offsetIn(source, realPath, trace) });
  }
}

/** What Node says of a module that it has read as CommonJS, because of package.json or, before 20.19, by default. */
const READ_AS_SCRIPT = /^Cannot use import statement outside a module|^Unexpected token 'export'/;

function explained(error: unknown, path: string): string {
  const message = messageOf(error);
  if (!path.endsWith('.js') || !READ_AS_SCRIPT.test(message)) return message;
  return `${message}. If this file is an ES module, rename it to ${basename(path, '.js')}.mjs`;
}

async function importAfresh(path: string): Promise<unknown> {
  const module = (await import(`${pathToFileURL(path).href}?${imports++}`)) as { default?: unknown };
  return module.default ?? { ...module };
}

let ownModules: ReadonlySet<string> | undefined;

/** Forgets the data files loaded so far and what they required, apart from packages. */
function requireAfresh(path: string): unknown {
  ownModules ??= new Set(Object.keys(load.cache));
  for (const key of Object.keys(load.cache)) {
    if (key === path || !(ownModules.has(key) || key.includes('node_modules'))) delete load.cache[key];
  }
  return load(path);
}

/** The SyntaxError of an ES module has no line number, but `node --check` prints one. */
async function checkModule({ text }: Source, path: string): Promise<string> {
  const { spawnSync } = await import('node:child_process');
  const { stderr } = spawnSync(process.execPath, ['--check', '--input-type=module'], { input: text, encoding: 'utf8' });
  return stderr.replace('[stdin]', path);
}

/** A `trace` names a place as `path:line:column`, or as `path:line` above an excerpt with a caret. */
function offsetIn({ text }: Source, path: string, trace: string): number {
  const afterPath = trace.split(path)[1] ?? trace.split(pathToFileURL(path).href)[1] ?? '';
  const [, line = 1, column, indent = ''] = /^(?:\?\d+)?:(\d+)(?::(\d+)|\n.*\n(\s*)\^)?/.exec(afterPath) ?? [];
  const linesBefore = text.split('\n', Number(line) - 1);
  const lineStart = linesBefore.reduce((length, content) => length + content.length + 1, 0);
  return Math.min(text.length, lineStart + (column ? Number(column) - 1 : indent.length));
}
