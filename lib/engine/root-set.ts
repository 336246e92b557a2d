import { basename } from 'node:path';
import { checkCodeGeneration } from '../compiler/code-generation';
import type { Options } from '../config/options';
import { type PropertySet, readProperties } from '../config/properties-file';
import { readSettings } from '../config/settings';
import { toVelocityError } from '../errors';
import type { Supplier } from '../loader/supplied';
import { Watcher } from '../loader/watcher';
import { Catalog, type Host } from './catalog';
import { Edition } from './edition';

export interface WatchingHost extends Host {
  /** `matters` says whether a render may depend on the file. */
  changed(path: string, matters: boolean): void;
}

/** One set of roots and their properties, kept up to date with the disk. */
export class RootSet {
  edition: Edition;
  private readonly watcher: Watcher | undefined;
  private properties: PropertySet;
  private checkedAt = NaN;

  constructor(
    private readonly options: Options,
    private readonly host: WatchingHost,
  ) {
    this.properties = readProperties(options);
    this.edition = this.open(this.properties);
    const changed = (realPath: string, deleted: boolean): void => {
      const { loader } = this.edition.catalog;
      loader.invalidate(realPath, deleted);
      // A log file under a root must not reload the pages whose requests it records.
      const isProperties = this.properties.paths.some((path) => basename(path) === basename(realPath));
      host.changed(realPath, isProperties || /\.(?:vm|vtl)$/.test(realPath) || loader.hasAskedFor(realPath));
    };
    const replaced = (): void => host.changed('', true);
    this.watcher = options.watch ? new Watcher({ changed, replaced, warn: host.warn }) : undefined;
  }

  /** The edition for a render that starts now. Between checks this makes no system call. */
  current(supplier?: Supplier): Edition {
    const now = Date.now();
    const { edition } = this;
    const isFresh = now < this.checkedAt + edition.catalog.settings.checkInterval && now >= this.checkedAt;
    const fresh = isFresh && !edition.isFull && !edition.catalog.isOvergrown ? edition : this.renew(now);
    // Only the application's loader knows when its templates change, so each render asks it.
    return this.options.loader ? new Edition(fresh.catalog, supplier) : fresh;
  }

  private renew(now: number): Edition {
    // Until this has passed, no edition is fresh, so every render comes here.
    checkCodeGeneration();
    const { catalog } = this.edition;
    this.checkedAt = now;
    this.edition = new Edition(catalog.isOvergrown ? new Catalog(catalog.settings, this.options, this.host) : catalog);
    try {
      this.reloadProperties();
    } catch (thrown) {
      if (this.options.watch) throw thrown;
      this.host.warn(`keeping the previous settings: ${toVelocityError(thrown).message}`);
    } finally {
      this.watcher?.watch(this.edition.catalog.settings.roots, this.properties.paths);
    }
    return this.edition;
  }

  async close(): Promise<void> {
    await this.watcher?.close();
  }

  private reloadProperties(): void {
    const properties = readProperties(this.options);
    if (properties.version === this.properties.version) return;
    this.edition = this.open(properties);
    this.properties = properties;
  }

  private open(properties: PropertySet): Edition {
    const { options, host } = this;
    const edition = new Edition(new Catalog(readSettings(options, properties, host.warn), options, host));
    // A library that is not there is a mistake in the settings.
    if (!options.loader) edition.libraryNames();
    return edition;
  }
}
