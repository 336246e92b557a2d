/** The flags that the commands share, the choices that they stand for, and the errors for wrong arguments. */
import { basename, resolve } from 'node:path';
import type { parseArgs } from 'node:util';
import type { EngineOptions } from '../lib';
import { findCharset } from '../lib/charsets';
import { isDialectName } from '../lib/config/dialects';
import { resolveOptions } from '../lib/config/options';
import { isFolder } from '../lib/loader/paths';
import { isEscaping } from '../lib/runtime/ambient';
import { loadModel } from './data';
import type { Choices } from './project';

export const PROJECT_FLAGS = {
  root: { type: 'string', multiple: true },
  library: { type: 'string', multiple: true },
  properties: { type: 'string' },
  dialect: { type: 'string' },
  encoding: { type: 'string' },
  ext: { type: 'string' },
  layout: { type: 'string' },
  toolbox: { type: 'string' },
  bundles: { type: 'string', multiple: true },
  messages: { type: 'string' },
  config: { type: 'string' },
} as const;

export const PROJECT_FLAGS_HELP = `  --root <folder>      Where #parse and #include look; may be repeated (default: the folder given, views, or found)
  --library <name>     One more file of macros for all pages; may be repeated
  --properties <file>  velocity.properties (default: found)
  --dialect <version>  1.7 or 2.4: which Velocity's output to match (default: that of a found build, or 1.7)
  --encoding <name>    The charset of the templates, such as GBK (default: found, or UTF-8)
  --ext <list>         The extensions of templates (default: vm,vtl, and others that are found)
  --layout <name>      A template to wrap pages in, or none (default: found)
  --toolbox <file>     The application's tools.xml or toolbox.xml (default: found)
  --bundles <path>     Messages, such as i18n/messages; may be repeated (default: found)
  --messages <name>    A variable that has the messages as a map, such as lang (default: found)
  --config <file>      A .js or .mjs file that exports options of createEngine, such as directives`;

export const RENDER_FLAGS = {
  ...PROJECT_FLAGS,
  escape: { type: 'string' },
  locale: { type: 'string' },
  'time-zone': { type: 'string' },
  currency: { type: 'string' },
  'all-tools': { type: 'boolean' },
} as const;

export const RENDER_FLAGS_HELP = `${PROJECT_FLAGS_HELP}
  --escape <mode>      html (default), context for scripts, URLs and styles too, or none for Java's bytes
  --locale <tag>       For $date, $number and $text, such as de-DE (default: the system's)
  --time-zone <name>   For $date, such as Europe/Berlin (default: the system's)
  --currency <code>    For $number.currency, such as USD (default: that of the locale)
  --all-tools          Add $sorter, $collection, $convert, $link, $alternator, $render and $json`;

export type FlagValues = ReturnType<typeof parseArgs<{ options: typeof RENDER_FLAGS }>>['values'];

export class UsageError extends Error {}

export const wrongValue = (flag: string, expected: string, given: string): UsageError =>
  new UsageError(`--${flag} takes ${expected}, not "${given}"`);

export function requireFolder(path: string): string {
  if (!isFolder(path)) throw new UsageError(`there is no folder ${path}`);
  return resolve(path);
}

/** `data` is the folder of mock data, for the commands that have one. */
export async function readChoices(flags: FlagValues, data?: string): Promise<Choices> {
  const config = flags.config === undefined ? {} : await loadModel(flags.config, basename(flags.config));
  return choicesOf(flags, config, data);
}

/** The flags overrule `config`, which stands for the file of `--config`. It runs no code, so the editor can use it. */
export function choicesOf(flags: Omit<FlagValues, 'config'>, config: EngineOptions, data?: string): Choices {
  const { properties, dialect, escape, layout, encoding, toolbox, bundles, messages, locale, currency } = flags;
  if (encoding !== undefined && findCharset(encoding) === undefined)
    throw wrongValue('encoding', 'a charset such as UTF-8 or GBK', encoding);
  if (escape !== undefined && !isEscaping(escape)) throw wrongValue('escape', 'context, html or none', escape);
  if (dialect !== undefined && !isDialectName(dialect)) throw wrongValue('dialect', '1.7 or 2.4', dialect);
  resolveOptions(config); // Throws if an option is wrong.
  const flagged = Object.entries({ properties, dialect, escape, layout: layout === 'none' ? false : layout });
  return {
    options: { ...config, ...Object.fromEntries(flagged.filter(([, value]) => value !== undefined)) },
    tools: { toolbox, bundles, messages, locale, timeZone: flags['time-zone'], currency, all: flags['all-tools'] },
    roots: flags.root?.map(requireFolder) ?? [],
    libraries: flags.library ?? [],
    encoding,
    extensions: flags.ext,
    data: data === undefined ? undefined : requireFolder(data),
  };
}
