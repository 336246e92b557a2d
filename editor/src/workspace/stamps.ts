/**
 * Notices changes on disk by comparing, since not every editor reports them. That also catches what happens outside the
 * editor, such as a checkout of another branch.
 */
import { entriesIfPresent, statIfPresent } from '../../../lib/loader/paths';

/** Editors make these beside the file that is being edited. */
const TEMPORARY = /^[.#]|~$/;

export class Stamps {
  private readonly stamps = new Map<string, string>();

  watch(paths: Iterable<string>): void {
    for (const path of paths) if (!this.stamps.has(path)) this.stamps.set(path, stampOf(path));
  }

  /** The files that have changed since the last call, and the folders that have gained or lost an entry. */
  takeChanged(): string[] {
    const changed: string[] = [];
    for (const [path, before] of this.stamps) {
      const now = stampOf(path);
      if (now !== before) changed.push(path);
      this.stamps.set(path, now);
    }
    return changed;
  }
}

function stampOf(path: string): string {
  const stats = statIfPresent(path);
  if (!stats) return 'absent';
  if (!stats.isDirectory()) return `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size}`;
  const names = entriesIfPresent(path).map(({ name }) => name);
  return names.filter((name) => !TEMPORARY.test(name)).join('/');
}
