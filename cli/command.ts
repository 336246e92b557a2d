import { resolve } from 'node:path';
import type { EngineOptions } from '../lib';
import { statIfPresent } from '../lib/loader/paths';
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

/** The flags of the commands that render. */
export const RENDER_FLAGS = {
  properties: { type: 'string' },
  escape: { type: 'string' },
  layout: { type: 'string' },
  locale: { type: 'string' },
  'time-zone': { type: 'string' },
} as const;

export const RENDER_FLAGS_HELP = `  --properties <file>  velocity.properties (default: the one in the root, else in this folder)
  --escape <mode>      html (default), or none for Java's bytes
  --layout <name>      A template to wrap the page in
  --locale <tag>       For $date and $number, such as de-DE (default: the system's)
  --time-zone <name>   For $date, such as Europe/Berlin (default: the system's)`;

export function engineOptions(flags: Partial<Record<keyof typeof RENDER_FLAGS, string>>): EngineOptions {
  const { properties, escape = 'html', layout, locale, 'time-zone': timeZone } = flags;
  if (escape !== 'html' && escape !== 'none') throw new UsageError(`--escape takes html or none, not "${escape}"`);
  return { properties, escape, layout, globals: velocityTools({ locale, timeZone }) };
}
