import { basename } from 'node:path';
import { checkCodeGeneration } from '../compiler/emit/emit';
import type { Options } from '../config/options';
import { type PropertySet, readProperties } from '../config/properties-file';
import { readSettings } from '../config/settings';
import { toVelocityError } from '../errors';
import { noteDiskCheck, releaseListeners } from '../loader/disk-checks';
import { Release } from '../loader/release';
import type { Supplier } from '../loader/supplied';
import { Watcher } from '../loader/watcher';
import { CompiledCache, type EngineState } from './compiled-cache';
import { Snapshot } from './snapshot';

export interface WatchingEngineState extends EngineState {
  /** `matters` says whether a render may depend on the file. */
  changed(path: string, matters: boolean): void;
}

/** Ends the search for the current release, should deploys come faster than the properties can be read. */
const MAX_TURNS = 10;

/** One set of roots and their properties, kept up to date with the disk. */
export class RootSet {
  snapshot: Snapshot;
  private readonly watcher: Watcher | undefined;
  private properties: PropertySet;
  private checkedAt = NaN;

  constructor(
    private readonly options: Options,
    private readonly shared: WatchingEngineState,
  ) {
    this.properties = readProperties(options);
    this.snapshot = this.open(this.properties);
    const changed = (realPath: string, deleted: boolean): void => {
      const { loader } = this.snapshot.cache;
      loader.invalidate(realPath, deleted);
      // Other files do not count: a log under a root would reload the very pages whose requests it records.
      const isProperties = this.properties.paths.some((path) => basename(path) === basename(realPath));
      shared.changed(realPath, isProperties || /\.(?:vm|vtl)$/.test(realPath) || loader.hasAskedFor(realPath));
    };
    const replaced = (): void => shared.changed('', true);
    this.watcher = options.watch ? new Watcher({ changed, replaced, warn: shared.warn }) : undefined;
  }

  /** The snapshot for a render that starts now. Between checks this makes no system call for a page that it has. */
  current(page?: string, supplier?: Supplier): Snapshot {
    const now = Date.now();
    const fresh = this.isFresh(now, page) ? this.snapshot : this.renew(now);
    // Only the application's loader knows when its templates change, so each render asks it.
    return this.options.loader ? new Snapshot(fresh.cache, supplier) : fresh;
  }

  close(): void {
    this.watcher?.close();
  }

  private isFresh(now: number, page: string | undefined): boolean {
    const { snapshot, checkedAt } = this;
    const { settings, release, isOvergrown } = snapshot.cache;
    if (!(now < checkedAt + settings.checkInterval && now >= checkedAt) || snapshot.isFull || isOvergrown) return false;
    if (!release || release.isSuperseded) return false;
    // A page that has to come from the disk may be new in a release, or gone with the old one.
    return page === undefined || snapshot.hasPage(page) || release.isCurrent();
  }

  private renew(now: number): Snapshot {
    // No snapshot counts as fresh until this check has passed, so if it throws, it does so for every render.
    checkCodeGeneration();
    this.checkedAt = now;
    noteDiskCheck();
    try {
      this.reloadProperties();
      // The properties count only if they were read while the release was current. Each turn takes another deploy.
      for (let turn = 1; turn <= MAX_TURNS && !this.snapshot.release?.isCurrent(); turn++) {
        const release = new Release(this.snapshot.cache.settings.roots);
        this.startCache(release);
        for (const listener of releaseListeners) listener(release);
        // New properties would open a cache with no release, which must not be the last word.
        if (turn < MAX_TURNS) this.reloadProperties();
      }
    } finally {
      this.watcher?.watch(this.snapshot.cache.settings.roots, this.properties.paths);
    }
    const { cache } = this.snapshot;
    if (cache.isOvergrown) this.startCache(cache.release);
    else this.snapshot = new Snapshot(cache);
    return this.snapshot;
  }

  /** Renders that are under way keep the previous cache, and so the files of their own release. */
  private startCache(release: Release | undefined): void {
    this.snapshot = new Snapshot(new CompiledCache(this.snapshot.cache.settings, this.options, this.shared, release));
  }

  private reloadProperties(): void {
    try {
      const properties = readProperties(this.options);
      if (properties.version === this.properties.version) return;
      this.snapshot = this.open(properties);
      this.properties = properties;
    } catch (thrown) {
      if (this.options.watch) throw thrown;
      this.shared.warn(`keeping the previous settings: ${toVelocityError(thrown).message}`);
    }
  }

  private open(properties: PropertySet): Snapshot {
    const { options, shared } = this;
    const snapshot = new Snapshot(new CompiledCache(readSettings(options, properties, shared.warn), options, shared));
    // Throws for a missing library, which is a mistake in the settings and should show at once.
    if (!options.loader) snapshot.libraryNames();
    return snapshot;
  }
}
