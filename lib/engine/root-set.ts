import { basename } from 'node:path';
import { Catalog } from './catalog';
import type { Options } from '../config/options';
import { propertiesPaths, readPropertiesFile } from '../config/properties-file';
import { readSettings } from '../config/settings';
import { type Source, toVelocityError } from '../errors';
import { Watcher } from '../loader/watcher';

export interface SiteHost {
  readonly counts: { hits: number; misses: number };
  warn(message: string): void;
  changed(): void;
}

/** One set of roots and their properties file, kept up to date with the disk. */
export class Site {
  catalog: Catalog;
  private readonly propertiesPaths: readonly string[];
  private readonly watcher: Watcher | undefined;
  private properties: Source | undefined;
  private checkedAt = -Infinity;

  constructor(
    private readonly options: Options,
    private readonly host: SiteHost,
  ) {
    this.propertiesPaths = propertiesPaths(options);
    this.properties = readPropertiesFile(options, this.propertiesPaths);
    this.catalog = this.createCatalog(this.properties);
    const changed = (realPath: string, deleted: boolean): void => {
      const { loader } = this.catalog;
      loader.invalidate(realPath, deleted);
      // A log file under a root must not reload the pages whose requests it records.
      const isProperties = this.propertiesPaths.some((path) => basename(path) === basename(realPath));
      if (isProperties || /\.(?:vm|vtl)$/.test(realPath) || loader.hasAskedFor(realPath)) host.changed();
    };
    this.watcher = options.watch ? new Watcher({ changed, warn: (message) => host.warn(message) }) : undefined;
  }

  /** The catalog for a render that starts now. Between checks this makes no system call. */
  current(): Catalog {
    const now = Date.now();
    if (Math.abs(now - this.checkedAt) < this.catalog.settings.checkInterval) return this.catalog;
    this.checkedAt = now;
    try {
      this.reloadProperties();
    } catch (thrown) {
      if (this.options.watch) throw thrown;
      this.host.warn(`keeping the previous settings: ${toVelocityError(thrown).message}`);
    } finally {
      this.watcher?.watch(this.catalog.settings.roots, this.propertiesPaths);
    }
    this.catalog.startRound();
    return this.catalog;
  }

  async close(): Promise<void> {
    await this.watcher?.close();
  }

  private reloadProperties(): void {
    const properties = readPropertiesFile(this.options, this.propertiesPaths);
    if (properties?.name === this.properties?.name && properties?.text === this.properties?.text) return;
    this.catalog = this.createCatalog(properties);
    this.properties = properties;
  }

  private createCatalog(properties: Source | undefined): Catalog {
    const { options, host } = this;
    const warn = (message: string): void => host.warn(message);
    return new Catalog(readSettings(options, properties, warn), options, host.counts, warn);
  }
}
