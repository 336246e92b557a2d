import { resolve } from 'node:path';
import { isFolder } from '../lib/loader/paths';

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
  if (!isFolder(path)) throw new UsageError(`there is no folder ${path}`);
  return resolve(path);
}
