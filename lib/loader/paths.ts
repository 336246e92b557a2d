/** From a name to a file. This is the only guard that keeps files under the roots, and every name passes it. */
import { type Dirent, lstatSync, readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import { join, posix, resolve, sep } from 'node:path';
import { Fault, messageOf } from '../errors';

export interface FoundFile {
  /** Under its root, with forward slashes. */
  readonly name: string;
  readonly realPath: string;
  readonly stats: Stats;
}

export function statIfPresent(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The stats of a link itself, and not of what it leads to. */
export function linkStatsIfPresent(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function isFile(path: string): boolean {
  return statIfPresent(path)?.isFile() === true;
}

export function isFolder(path: string): boolean {
  return statIfPresent(path)?.isDirectory() === true;
}

const MAX_LEVELS_UP = 4;

/** The few folders above this one, which may still belong to its project. The nearest comes first. */
export function foldersAbove(folder: string): string[] {
  return Array.from({ length: MAX_LEVELS_UP }, (_, up) => resolve(folder, '../'.repeat(up + 1)));
}

export function realPathIfPresent(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

export function entriesIfPresent(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** As in Java, a leading slash means the root and a backslash is a slash. Undefined if the name leaves the root. */
export function normalizeName(name: string): string | undefined {
  const normal = posix.normalize(name.replaceAll('\\', '/').replace(/^\/+/, ''));
  return normal === '..' || normal.startsWith('../') || normal.includes('\0') ? undefined : normal;
}

/** `path` relative to `folder`, or undefined if it lies outside. Both must be absolute and normalised. */
export function pathWithin(folder: string, path: string): string | undefined {
  const prefix = folder.endsWith(sep) ? folder : folder + sep;
  return path.startsWith(prefix) ? path.slice(prefix.length) : undefined;
}

/** `path` relative to the first of `folders` that holds it. */
export function pathWithinAny(folders: readonly string[], path: string): string | undefined {
  return folders.map((folder) => pathWithin(folder, path)).find(Boolean);
}

/** The name of a file under the first of `roots` that holds it. */
export const nameUnder = (roots: readonly string[], path: string): string | undefined =>
  pathWithinAny(roots, path)?.replaceAll(sep, '/');

/** Takes the real paths afresh each time. A render asks its `Release` instead. */
export function findFile(roots: readonly string[], name: string): FoundFile | undefined {
  const realRoots = roots.flatMap((root) => realRootOf(root) ?? []);
  return findUnder(realRoots, name, join);
}

/** `locate` gives the path of a name under a root. Wherever that leads, only a file under the roots counts. */
export function findUnder(
  realRoots: readonly string[],
  given: string,
  locate: (root: string, name: string) => string,
): FoundFile | undefined {
  const name = normalizeName(given);
  if (name === undefined || name.endsWith('/')) return undefined;
  for (const root of realRoots) {
    const path = locate(root, name);
    const stats = unlessAbsent(path, () => statSync(path, { throwIfNoEntry: false }));
    const realPath = stats?.isFile() ? unlessAbsent(path, realPathOf) : undefined;
    if (stats && realPath && pathWithinAny(realRoots, realPath)) return { name, realPath, stats };
  }
  return undefined;
}

export function realRootOf(root: string): string | undefined {
  return unlessAbsent(root, realPathOf);
}

const realPathOf = (path: string): string => realpathSync.native(path);

const ABSENT_CODES = new Set(['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ELOOP', 'EINVAL']);

/** Any other error, such as EACCES, is thrown: the file may exist, and the next root's file would be the wrong one. */
export function unlessAbsent<T>(path: string, ask: (path: string) => T): T | undefined {
  try {
    return ask(path);
  } catch (cause) {
    if (ABSENT_CODES.has((cause as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw new Fault('render', `cannot look for ${path}: ${messageOf(cause)}`, undefined, cause);
  }
}

/** Says where the candidates for `name` were looked for, and why those that exist do not count. */
export function explainMissing(roots: readonly string[], name: string, candidates: readonly string[]): string {
  const shown = JSON.stringify(name.length > 200 ? `${name.slice(0, 200)}…` : name);
  const names = new Set(candidates.flatMap((candidate) => normalizeName(candidate) ?? []));
  if (names.size === 0) return `cannot find ${shown}: it is not a name under ${roots.join(', ')}`;
  const places = [...names].flatMap((candidate) => roots.map((root) => describePlaceTried(root, candidate)));
  return `cannot find ${shown}; looked for ${places.join(', ')}`;
}

function describePlaceTried(root: string, name: string): string {
  const path = join(root, name.slice(0, 300));
  if (!statIfPresent(root)) return `${path} (the root does not exist)`;
  return isFile(path) ? `${path} (a link that leads out of the roots)` : path;
}
