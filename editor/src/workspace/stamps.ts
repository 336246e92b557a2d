/**
 * Notices changes on disk by comparing, since not every editor reports them. That also catches what happens outside the
 * editor, such as a checkout of another branch.
 */
import { join } from 'node:path';
import { entriesIfPresent, statIfPresent } from '../../../lib/loader/paths';

/** Editors make these beside the file that is being edited. */
const TEMPORARY = /^[.#]|~$/;

/** The names in a folder, or what tells the versions of a file apart. */
type Stamp = ReadonlySet<string> | string;

export class Stamps {
  private readonly stamps = new Map<string, Stamp>();
  private lastLook = Date.now();

  /** The paths have been read since the last look. One that has changed since then may have been read too early. */
  watch(paths: Iterable<string>): void {
    for (const path of paths) {
      if (this.stamps.has(path)) continue;
      const changed = statIfPresent(path)?.ctimeMs ?? 0;
      this.stamps.set(path, changed > this.lastLook && changed <= Date.now() ? 'unknown' : stampOf(path));
    }
  }

  /** The files that have changed since the last call, and the files and folders that have come or gone. */
  takeChanged(): string[] {
    this.lastLook = Date.now();
    return [...this.stamps].flatMap(([path, before]) => {
      const now = stampOf(path);
      this.stamps.set(path, now);
      if (typeof before === 'string' || typeof now === 'string') return now === before ? [] : path;
      return [...before, ...now].filter((name) => before.has(name) !== now.has(name)).map((name) => join(path, name));
    });
  }
}

function stampOf(path: string): Stamp {
  const stats = statIfPresent(path);
  if (!stats) return 'absent';
  if (!stats.isDirectory()) return `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size}`;
  return new Set(entriesIfPresent(path).flatMap(({ name }) => (TEMPORARY.test(name) ? [] : name)));
}
