import { basename, dirname, join, normalize } from 'node:path';
import type * as Chokidar from 'chokidar';
import { messageOf } from '../errors';
import { entriesIfPresent, pathWithin, pathWithinAny, realPathIfPresent, statIfPresent } from './paths';
import { catchWatchErrors } from './watch-errors';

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

/** Reports changes in folders and to single files, which need not exist yet. It never keeps the process alive. */
export class Watcher {
  private watchers: Chokidar.FSWatcher[] = [];
  /** Identifies what is being watched. Emptying it makes the next check start over. */
  private fingerprint = '';
  private poll: NodeJS.Timeout | undefined = undefined;
  private starting: NodeJS.Timeout | undefined = undefined;
  private closed = false;
  private hasWarned = false;

  constructor(private readonly listener: WatchListener) {}

  /** Does nothing if these paths are watched already, and still lead to the same folders on the disk. */
  watch(folders: readonly string[], files: readonly string[]): void {
    const realFolders = folders.flatMap((folder) => realPathIfPresent(folder) ?? []);
    const realFiles = files
      .map((file) => realPathIfPresent(file) ?? join(realPathIfPresent(dirname(file)) ?? dirname(file), basename(file)))
      .filter((file) => !pathWithinAny(realFolders, file));
    const identities = realFolders.map(statIfPresent).map((stats) => [stats?.ino, stats?.birthtimeMs]);
    // No birth time here: some file systems give the last change instead, and the working folder changes often.
    const foldersOfFiles = realFiles.map((file) => statIfPresent(dirname(file))?.ino);
    const fingerprint = JSON.stringify([realFolders, realFiles, identities, foldersOfFiles]);
    if (this.closed || fingerprint === this.fingerprint) return;
    const isRestart = this.poll !== undefined;
    this.fingerprint = fingerprint;
    void this.stop();
    this.poll = setInterval(() => this.watch(folders, files), FOLDER_POLL).unref();
    this.startSoon(realFolders, realFiles);
    // This comes last, because the listener may render, and a render calls this method.
    if (isRestart) this.listener.replaced();
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.stop();
  }

  /** The first page does not wait for chokidar, and a script that renders and ends never loads it. */
  private startSoon(folders: readonly string[], files: readonly string[]): void {
    const since = Date.now();
    const startAll = (): void => {
      for (const folder of folders) this.start(folder, since, (path) => IGNORED.test(pathWithin(folder, path) ?? ''));
      for (const file of files) this.start(dirname(file), since, (path) => path !== file && path !== dirname(file));
    };
    // Jest fails a run in which a module is loaded after the last test has ended.
    if (process.env.JEST_WORKER_ID) startAll();
    else this.starting = setTimeout(startAll).unref();
  }

  private start(folder: string, since: number, ignored: (path: string) => boolean): void {
    try {
      if (!realPathIfPresent(folder)) return;
      // eslint-disable-next-line @typescript-eslint/no-require-imports -- import() breaks under a plain jest.
      const { watch } = require('chokidar') as typeof Chokidar;
      const options = { persistent: false, ignoreInitial: true, followSymlinks: false, atomic: false };
      const watcher = watch(folder, { ...options, ignored: (path) => ignored(normalize(path)) });
      catchWatchErrors(watcher, (error) => this.fail(error));
      watcher.on('all', (event, path) => this.listener.changed(path, event === 'unlink'));
      watcher.on('unlinkDir', (path) => path === folder && (this.fingerprint = ''));
      watcher.on('ready', () => this.catchUp(watcher, folder, since, ignored));
      watcher.on('error', (error) => this.fail(error));
      this.watchers.push(watcher);
    } catch (error) {
      this.fail(error);
    }
  }

  /** chokidar misses what is saved or created before it has read the folders. */
  private catchUp(watcher: Chokidar.FSWatcher, root: string, since: number, ignored: (path: string) => boolean): void {
    const known = watcher.getWatched();
    const visit = (folder: string): void => {
      const names = new Set(known[folder]);
      for (const entry of entriesIfPresent(folder)) {
        const path = join(folder, entry.name);
        if (ignored(path)) continue;
        if (folder in known && !names.has(entry.name)) watcher.add(path);
        if (entry.isDirectory()) visit(path);
        else if ((statIfPresent(path)?.ctimeMs ?? 0) > since + 1) this.listener.changed(path, false);
      }
    };
    if (this.watchers.includes(watcher)) visit(root);
  }

  private fail(error: unknown): void {
    if (this.hasWarned) return;
    this.hasWarned = true;
    this.listener.warn(`cannot watch for changes (${messageOf(error)}); edits still show on the next request`);
  }

  private async stop(): Promise<void> {
    clearInterval(this.poll);
    clearTimeout(this.starting);
    const stopping = this.watchers.map((watcher) => watcher.close());
    this.watchers = [];
    await Promise.allSettled(stopping);
  }
}
