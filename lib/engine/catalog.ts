import { CompiledTemplate } from '../compiler/template';
import type { Options } from '../config/options';
import { badProperty } from '../config/property-values';
import type { Settings } from '../config/settings';
import type { Warn } from '../errors';
import { Loader } from '../loader/loader';
import { explainMissing } from '../loader/paths';
import { Slots } from '../runtime/scope/slots';

const DEFAULT_LIBRARY = 'VM_global_library.vm';

/** Each render has room for every name, so those that passing text has left behind must not pile up. */
const MAX_NAMES_FROM_TEXT = 2000;

/** What an engine shares among its catalogs. */
export interface Host {
  readonly counts: { hits: number; misses: number };
  readonly warn: Warn;
}

/** The compiled templates under one version of the settings. */
export class Catalog {
  readonly slots = new Slots();
  readonly loader: Loader<CompiledTemplate>;

  constructor(
    readonly settings: Settings,
    readonly options: Options,
    readonly host: Host,
  ) {
    const { roots, charset, behaviour } = settings;
    this.loader = new Loader({
      roots,
      charset,
      sourceSize: options.limits.sourceSize,
      cache: options.cache,
      counts: host.counts,
      compile: (source, origin) => new CompiledTemplate(source, behaviour, this.slots, origin),
    });
  }

  get isOvergrown(): boolean {
    return this.slots.namesFromText > MAX_NAMES_FROM_TEXT;
  }

  libraryNames(): string[] {
    const { libraries, roots } = this.settings;
    if (!libraries) return this.loader.exists(DEFAULT_LIBRARY) ? [DEFAULT_LIBRARY] : [];
    return libraries.map(({ value, property }) => {
      if (!this.loader.exists(value)) throw badProperty(property, explainMissing(roots, value, [value]));
      return value;
    });
  }
}
