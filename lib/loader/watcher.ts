import { basename, dirname, join } from 'node:path';
import { messageOf } from '../errors';
import { lazy } from '../lazy';
import { type FolderListener, FolderWatcher } from './folder-watcher';
import { pathWithin, pathWithinAny, realPathIfPresent, statIfPresent } from './paths';

interface Closable {
  close(): void;
}

export interface WatchListener {
  changed(realPath: string, deleted: boolean): void;
  /** A whole folder has gone, come or been swapped. */
  replaced(): void;
  warn(message: string): void;
}

/** Dependencies, version control, and the scratch files of editors. */
const IGNORED = /(?:^|[\\/])(?:node_modules|\.git|\.svn|\.hg)(?:[\\/]|$)|\.sw[a-px]$|~$/;

/** Milliseconds between looks at whether a watched folder has been deleted, or made again. */
const FOLDER_POLL = 400;

/** Closes what a watcher had open when it was dropped without `close`. */
const dropped = lazy(() => new FinalizationRegistry(closeAll));

function closeAll(open: Closable[]): void {
  for (const each of open.splice(0)) each.close();
}

/**
 * Reports changes in folders and to single files, which need not exist yet. It keeps neither the process alive nor
 * itself: its timer and handles refer to it weakly, so it ends with its owner.
 */
export class Watcher {
  private readonly open: Closable[] = [];
  private paths: [folders: readonly string[], files: readonly string[]] = [[], []];
  /** Identifies what is being watched. */
  private fingerprint: string | undefined = undefined;
  private closed = false;
  private hasWarned = false;

  constructor(private readonly listener: WatchListener) {
    dropped().register(this, this.open);
  }

  /** Does nothing if these paths are watched already, and still lead to the same folders on the disk. */
  watch(folders: readonly string[], files: readonly string[]): void {
    this.paths = [folders, files];
    const realFolders = folders.flatMap((folder) => realPathIfPresent(folder) ?? []);
    const realFiles = files
      .map((file) => realPathIfPresent(file) ?? join(realPathIfPresent(dirname(file)) ?? dirname(file), basename(file)))
      .filter((file) => !pathWithinAny(realFolders, file));
    const identities = realFolders.map(statIfPresent).map((stats) => [stats?.ino, stats?.birthtimeMs]);
    // No birth time here: some file systems give the last change instead, and the working folder changes often.
    const foldersOfFiles = realFiles.map((file) => statIfPresent(dirname(file))?.ino);
    const fingerprint = JSON.stringify([realFolders, realFiles, identities, foldersOfFiles]);
    if (this.closed || fingerprint === this.fingerprint) return;
    const isRestart = this.fingerprint !== undefined;
    this.fingerprint = fingerprint;
    closeAll(this.open);
    this.open.push(...Watcher.start(new WeakRef(this), realFolders, realFiles));
    // This comes last, because the listener may render, and a render calls this method.
    if (isRestart) this.listener.replaced();
  }

  close(): void {
    this.closed = true;
    closeAll(this.open);
  }

  /** Static, so that no closure can hold the watcher. */
  private static start(weak: WeakRef<Watcher>, folders: string[], files: string[]): Closable[] {
    const listener: FolderListener = {
      changed: (path, deleted) => weak.deref()?.listener.changed(path, deleted),
      lostTrack: () => weak.deref()?.listener.replaced(),
      ended: () => weak.deref()?.restart(),
      failed: (error) => weak.deref()?.fail(error),
    };
    const poll = setInterval(() => weak.deref()?.poll(), FOLDER_POLL).unref();
    return [
      { close: () => clearInterval(poll) },
      ...folders.map((root) => new FolderWatcher(root, (path) => IGNORED.test(pathWithin(root, path) ?? ''), listener)),
      ...files.map((file) => new FolderWatcher(dirname(file), (path) => path !== file, listener)),
    ];
  }

  private poll(): void {
    this.watch(...this.paths);
  }

  private restart(): void {
    this.fingerprint = '';
    this.poll();
  }

  private fail(error: unknown): void {
    if (this.hasWarned) return;
    this.hasWarned = true;
    this.listener.warn(`cannot watch for changes (${messageOf(error)}); edits still show on the next request`);
  }
}
