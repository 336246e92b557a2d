import { type FSWatcher, watch } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setImmediate, setTimeout, clearTimeout } from 'node:timers';
import { entriesIfPresent, isFolder, linkStatsIfPresent } from './paths';

export interface FolderListener {
  changed(path: string, deleted: boolean): void;
  /** The watcher cannot tell what has changed. */
  lostTrack(): void;
  /** The folder itself has gone. */
  ended(): void;
  failed(error: unknown): void;
}

interface WatchedFolder {
  readonly handle: FSWatcher;
  readonly paths: Set<string>;
  readonly identity: string | undefined;
}

/** So many paths are looked at before the event loop gets its turn. */
const SLICE = 100;
/** Milliseconds by which a file's times may lag behind the clock. */
const CLOCK_LAG = 20;

/** Reports changes to the files in one folder and below, with one `fs.watch` for each folder. It follows no link. */
export class FolderWatcher {
  private readonly folders = new Map<string, WatchedFolder>();
  /** The paths to look at, each with the time from which a change to it is news. */
  private readonly queue = new Map<string, number>();
  private timer: NodeJS.Timeout | undefined = undefined;

  /** The first folders are watched at once. The files of the others are asked later whether they have changed since. */
  constructor(
    private readonly root: string,
    private readonly ignores: (path: string) => boolean,
    private readonly listener: FolderListener,
  ) {
    const since = Date.now() - CLOCK_LAG;
    const folders = [root];
    for (const [index, folder] of folders.entries()) {
      if (index >= SLICE) this.enqueue(folder, since);
      else for (const [path, isInnerFolder] of this.open(folder)) if (isInnerFolder) folders.push(path);
    }
  }

  close(): void {
    clearTimeout(this.timer);
    this.queue.clear();
    for (const { handle } of this.folders.values()) handle.close();
    this.folders.clear();
  }

  /** Lists the folder only after it is watched, so that nothing can come in between. */
  private open(folder: string): [path: string, isFolder: boolean][] {
    const paths = new Set<string>();
    const identity = identityOf(folder);
    try {
      const handle = watch(folder, { persistent: false }, (event, name) => this.notice(folder, event, name));
      // On Windows, deleting the folder emits an error, which would end the process.
      handle.on('error', (error) => (isFolder(folder) ? this.listener.failed(error) : this.enqueue(folder)));
      this.folders.set(folder, { handle, paths, identity });
    } catch (error) {
      if (isFolder(folder)) this.listener.failed(error);
      return [];
    }
    return entriesIfPresent(folder).flatMap((entry) => {
      const path = join(folder, entry.name);
      if (this.ignores(path)) return [];
      paths.add(path);
      return [[path, entry.isDirectory()]];
    });
  }

  private notice(folder: string, event: string, name: string | null): void {
    if (name === null) return this.listener.lostTrack();
    const path = join(folder, name);
    // An event for the folder itself comes under its own name.
    if (name === basename(folder) && !linkStatsIfPresent(path)) {
      this.enqueue(folder);
      if (!this.folders.get(folder)?.paths.has(path)) return;
    }
    if (this.ignores(path) || (event === 'change' && this.folders.has(path))) return;
    this.folders.get(folder)?.paths.add(path);
    this.enqueue(path);
  }

  private enqueue(path: string, since = 0): void {
    this.queue.set(path, Math.min(since, this.queue.get(path) ?? since));
    this.schedule();
  }

  /** Timers alone may run back to back, and immediates alone would keep the process alive. */
  private schedule(): void {
    this.timer ??= setTimeout(() => setImmediate(() => this.work())).unref();
  }

  private work(): void {
    let left = SLICE;
    try {
      for (const [path, since] of this.queue) {
        if (left-- === 0) break;
        this.queue.delete(path);
        this.visit(path, since);
      }
    } finally {
      this.timer = undefined;
      if (this.queue.size > 0) this.schedule();
    }
  }

  private visit(path: string, since: number): void {
    const watched = this.folders.get(path);
    // A folder that was only touched keeps its watch. Any other that an event names is watched anew.
    if (watched?.identity !== undefined && watched.identity === identityOf(path)) return;
    watched?.handle.close();
    this.folders.delete(path);
    for (const inner of watched?.paths ?? []) this.enqueue(inner);

    const stats = linkStatsIfPresent(path);
    if (!stats) this.folders.get(dirname(path))?.paths.delete(path);
    if (stats?.isDirectory()) {
      for (const [inner] of this.open(path)) this.enqueue(inner, since);
      // Only the folder's own time shows that a file was deleted before the folder was watched.
      if (since > 0 && (linkStatsIfPresent(path)?.mtimeMs ?? since) >= since) this.listener.lostTrack();
    } else if (path === this.root) this.listener.ended();
    else if (!stats || stats.ctimeMs >= since) this.listener.changed(path, !stats);
  }
}

/**
 * A new folder may have the inode of a deleted one, so the time of its birth has to tell the two apart. Undefined if the
 * file system keeps no such time, or if the folder is so new that the next could get the same.
 */
function identityOf(folder: string): string | undefined {
  const { ino, birthtimeMs = 0 } = linkStatsIfPresent(folder) ?? {};
  return birthtimeMs > 0 && birthtimeMs < Date.now() - CLOCK_LAG ? `${ino}:${birthtimeMs}` : undefined;
}
