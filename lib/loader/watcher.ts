import { basename, dirname, join, normalize } from 'node:path';
import type * as Chokidar from 'chokidar';
import { messageOf } from '../errors';
import { pathWithin, realPathIfPresent, statIfPresent } from './paths';

export interface WatchListener {
  changed(realPath: string, deleted: boolean): void;
  warn(message: string): void;
}

/** Dependencies, version control, and the scratch files of editors. */
const IGNORED = /(?:^|[\\/])(?:node_modules|\.git|\.svn|\.hg)(?:[\\/]|$)|\.sw[a-px]$|~$/;

/** Reports changes in folders and to single files, which need not exist yet. It never keeps the process alive. */
export class Watcher {
  private watchers: Chokidar.FSWatcher[] = [];
  private watched = '';
  private closed = false;
  private hasWarned = false;

  constructor(private readonly listener: WatchListener) {}

  /** Does nothing if it already watches these places; a link that now leads elsewhere is another place. */
  watch(folders: readonly string[], files: readonly string[]): void {
    const realFolders = folders.flatMap((folder) => realPathIfPresent(folder) ?? []);
    const realFiles = files
      .map((file) => realPathIfPresent(file) ?? join(realPathIfPresent(dirname(file)) ?? dirname(file), basename(file)))
      .filter((file) => !realFolders.some((folder) => pathWithin(folder, file)));
    const watched = JSON.stringify([realFolders, realFiles]);
    if (this.closed || watched === this.watched) return;
    this.watched = watched;
    void this.stop();
    for (const folder of realFolders) this.start(folder, (path) => IGNORED.test(pathWithin(folder, path) ?? ''));
    for (const file of realFiles) this.start(dirname(file), (path) => path !== file && path !== dirname(file));
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.stop();
  }

  private start(folder: string, ignored: (path: string) => boolean): void {
    if (!realPathIfPresent(folder)) return;
    const startedAt = Date.now();
    try {
      // eslint-disable-next-line @typescript-eslint/no-require-imports -- import() breaks under a plain jest.
      const { watch } = require('chokidar') as typeof Chokidar;
      const options = { persistent: false, ignoreInitial: true, followSymlinks: false, atomic: false };
      const watcher = watch(folder, { ...options, ignored: (path) => ignored(normalize(path)) });
      watcher.on('all', (event, path) => this.listener.changed(path, event === 'unlink'));
      watcher.on('ready', () => this.reportSince(startedAt, watcher)).on('error', (error) => this.fail(error));
      this.watchers.push(watcher);
    } catch (error) {
      this.fail(error);
    }
  }

  /** chokidar says nothing of a save that comes while it is still reading the folders. */
  private reportSince(time: number, watcher: Chokidar.FSWatcher): void {
    const paths = Object.entries(watcher.getWatched()).flatMap(([folder, names]) =>
      names.map((name) => join(folder, name)),
    );
    for (const path of paths) if ((statIfPresent(path)?.ctimeMs ?? 0) > time + 1) this.listener.changed(path, false);
  }

  private fail(error: unknown): void {
    if (this.hasWarned) return;
    this.hasWarned = true;
    this.listener.warn(`cannot watch for changes (${messageOf(error)}); edits still show on the next request`);
  }

  private async stop(): Promise<void> {
    const stopping = this.watchers.map((watcher) => watcher.close());
    this.watchers = [];
    await Promise.allSettled(stopping);
  }
}
