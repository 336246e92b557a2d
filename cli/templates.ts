import { readdirSync } from 'node:fs';
import { extname, join } from 'node:path';
import type { EngineOptions } from '../lib';
import type { Catalog } from '../lib/engine/catalog';
import { resolveOptions } from '../lib/config/options';
import { toVelocityError } from '../lib/errors';
import { Site } from '../lib/engine/root-set';

export const EXTENSION_FLAG = { ext: { type: 'string', default: 'vm,vtl' } } as const;
export const EXTENSION_FLAG_HELP = '  --ext <list>         The extensions of templates (default: vm,vtl)';

export function hasExtension(name: string, extensions: string): boolean {
  return extensions.split(',').some((extension) => extname(name).slice(1) === extension.replace(/^\./, ''));
}

/** The names of the templates under a folder, sorted. Links to folders are not followed. */
export function listTemplates(root: string, extensions: string, folder = ''): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true })
    .filter(({ name }) => name !== 'node_modules' && !name.startsWith('.'))
    .flatMap((entry) => {
      const name = folder + entry.name;
      return entry.isDirectory()
        ? listTemplates(root, extensions, `${name}/`)
        : hasExtension(name, extensions)
          ? [name]
          : [];
    })
    .sort();
}

/** What an engine with these options would load. */
export function openCatalog(options: EngineOptions, warn: (message: string) => void): Catalog {
  try {
    const host = { counts: { hits: 0, misses: 0 }, warn, changed: () => undefined };
    return new Site(resolveOptions({ ...options, watch: false }), host).catalog;
  } catch (thrown) {
    throw toVelocityError(thrown);
  }
}
