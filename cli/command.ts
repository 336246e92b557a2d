import { resolve } from 'node:path';
import type { EngineOptions } from '../lib';
import { isDialectName } from '../lib/config/dialects';
import { statIfPresent } from '../lib/loader/paths';
import { isEscaping } from '../lib/runtime/ambient';
import { velocityTools } from '../lib/tools';

export interface Command {
  readonly summary: string;
  readonly help: string;
  /** Returns the exit code. */
  run(args: string[]): number | Promise<number>;
}

export class UsageError extends Error {}

export function isUsageError(error: unknown): boolean {
  return error instanceof UsageError || String((error as { code?: unknown } | null)?.code).startsWith('ERR_PARSE_ARGS');
}

export function requireFolder(path: string): string {
  if (!statIfPresent(path)?.isDirectory()) throw new UsageError(`there is no folder ${path}`);
  return resolve(path);
}

export function dialectOf({ dialect }: { dialect?: string }): EngineOptions['dialect'] {
  if (dialect === undefined || isDialectName(dialect)) return dialect;
  throw new UsageError(`--dialect takes 1.7 or 2.4, not "${dialect}"`);
}

export const DIALECT_FLAG_HELP = "  --dialect <version>  1.7 (default) or 2.4: which Velocity's output to match";

/** The flags of the commands that render. */
export const RENDER_FLAGS = {
  properties: { type: 'string' },
  dialect: { type: 'string' },
  escape: { type: 'string' },
  layout: { type: 'string' },
  locale: { type: 'string' },
  'time-zone': { type: 'string' },
} as const;

export const RENDER_FLAGS_HELP = `  --properties <file>  velocity.properties (default: the one in the root, else in this folder)
${DIALECT_FLAG_HELP}
  --escape <mode>      html (default), context to escape for scripts, URLs and styles too, or none for Java's bytes
  --layout <name>      A template to wrap the page in
  --locale <tag>       For $date and $number, such as de-DE (default: the system's)
  --time-zone <name>   For $date, such as Europe/Berlin (default: the system's)`;

export function engineOptions(flags: Partial<Record<keyof typeof RENDER_FLAGS, string>>): EngineOptions {
  const { properties, escape = 'html', layout, locale, 'time-zone': timeZone } = flags;
  if (!isEscaping(escape)) throw new UsageError(`--escape takes context, html or none, not "${escape}"`);
  return { properties, dialect: dialectOf(flags), escape, layout, globals: velocityTools({ locale, timeZone }) };
}
