/** The flags that commands share, and the engine options that they stand for. */
import { basename } from 'node:path';
import type { EngineOptions } from '../lib';
import { isDialectName } from '../lib/config/dialects';
import { resolveOptions } from '../lib/config/options';
import { isEscaping } from '../lib/runtime/ambient';
import { velocityTools } from '../lib/tools';
import { UsageError } from './command';
import { loadModel } from './data';

export const PROJECT_FLAGS = {
  root: { type: 'string', multiple: true },
  library: { type: 'string', multiple: true },
  properties: { type: 'string' },
  dialect: { type: 'string' },
  config: { type: 'string' },
} as const;

export const PROJECT_FLAGS_HELP = `  --root <folder>      Where #parse and #include look; may be repeated (default: the folder given)
  --library <name>     A file of macros for all pages; may be repeated
  --properties <file>  velocity.properties (default: the one in the root, in this folder, or in WEB-INF)
  --dialect <version>  1.7 (default) or 2.4: which Velocity's output to match
  --config <file>      A .js file that exports options of createEngine, such as directives`;

export const RENDER_FLAGS = {
  ...PROJECT_FLAGS,
  escape: { type: 'string' },
  layout: { type: 'string' },
  locale: { type: 'string' },
  'time-zone': { type: 'string' },
  'all-tools': { type: 'boolean' },
  bundles: { type: 'string', multiple: true },
} as const;

export const RENDER_FLAGS_HELP = `${PROJECT_FLAGS_HELP}
  --escape <mode>      html (default), context for scripts, URLs and styles too, or none for Java's bytes
  --layout <name>      A template to wrap the page in
  --locale <tag>       For $date, $number and $text, such as de-DE (default: the system's)
  --time-zone <name>   For $date, such as Europe/Berlin (default: the system's)
  --all-tools          Add $sorter, $collection, $convert, $link, $alternator, $render and $json
  --bundles <path>     Messages for $text, such as i18n/messages; may be repeated`;

type Flags = typeof RENDER_FLAGS;
type ValueOf<Flag> = Flag extends { multiple: true } ? string[] : Flag extends { type: 'boolean' } ? boolean : string;
export type FlagValues = { readonly [Name in keyof Flags]?: ValueOf<Flags[Name]> };

/** A flag overrules the config file. */
export async function engineOptions(flags: FlagValues): Promise<EngineOptions> {
  const { properties, dialect, escape, layout, locale, 'time-zone': timeZone, 'all-tools': all, bundles } = flags;
  if (escape !== undefined && !isEscaping(escape))
    throw new UsageError(`--escape takes context, html or none, not "${escape}"`);
  if (dialect !== undefined && !isDialectName(dialect))
    throw new UsageError(`--dialect takes 1.7 or 2.4, not "${dialect}"`);
  const config: EngineOptions = flags.config === undefined ? {} : await loadModel(flags.config, basename(flags.config));
  resolveOptions(config);
  const given = Object.entries({ properties, dialect, escape, layout }).filter(([, value]) => value !== undefined);
  const globals = { ...velocityTools({ locale, timeZone, all, bundles }), ...config.globals };
  return { ...config, ...Object.fromEntries(given), globals };
}
