/** Compares and sorts paths, all of which are absolute. */
import { basename, dirname, join, posix, sep } from 'node:path';
import { groupBy, unique } from '../../lib/analysis/collections';
import { isFile, pathWithin } from '../../lib/loader/paths';

export const slashed = (path: string): string => path.replaceAll(sep, '/');

export const holds = (folder: string, path: string): boolean =>
  path === folder || pathWithin(folder, path) !== undefined;

/** The first of `folders` that is the path or lies around it. */
export const holderOf = (folders: readonly string[], path: string): string | undefined =>
  folders.find((folder) => holds(folder, path));

/** The first of `roots` that has a file of this name. */
export const rootWith = (roots: readonly string[], name: string): string | undefined =>
  roots.find((root) => isFile(join(root, name)));

/** The folders around a path, from its own up to `top`, or else to the top of the disk. */
export function foldersAround(path: string, top?: string): string[] {
  const parent = dirname(path);
  return path === top || parent === path ? [] : [parent, ...foldersAround(parent, top)];
}

/** How many items two lists have in common at their start. */
export function commonLength(one: readonly string[], other: readonly string[]): number {
  const differsAt = one.findIndex((item, at) => item !== other[at]);
  return differsAt < 0 ? one.length : differsAt;
}

/** First come those that share the most folders with `origin`, and among these the least deep. */
export function nearestFirst(paths: Iterable<string>, origin: string): string[] {
  const steps = origin.split(sep);
  return [...paths]
    .map((path) => ({ path, shared: commonLength(path.split(sep), steps), depth: path.split(sep).length }))
    .sort((a, b) => b.shared - a.shared || a.depth - b.depth)
    .map(({ path }) => path);
}

/** The folders that lie in no other of them. */
export function outermost(folders: Iterable<string>): string[] {
  return unique(folders).filter((folder, _, all) => !all.some((other) => pathWithin(other, folder)));
}

/** Gives a quick way to find those of `paths` that end in a name, such as `parts/menu.vm`. */
export function indexByEnding(paths: readonly string[]): (name: string) => string[] {
  const byBasename = groupBy(paths, (path) => basename(path));
  return (name) => byBasename.get(posix.basename(name))?.filter((path) => slashed(path).endsWith(`/${name}`)) ?? [];
}
