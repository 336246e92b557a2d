/** Tells templates by their extensions, which are a list such as `vm,vtl`, and lists those under a folder. */
import { readdirSync } from 'node:fs';
import { extname, join } from 'node:path';

export const DEFAULT_EXTENSIONS = 'vm,vtl';

export function hasExtension(name: string, extensions: string): boolean {
  return extensions.split(',').some((extension) => extname(name).slice(1) === extension.replace(/^\./, ''));
}

/** The names of the templates under a folder, sorted. Links to folders are not followed. */
export function listTemplates(root: string, extensions: string, folder = ''): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true })
    .filter(({ name }) => name !== 'node_modules' && !name.startsWith('.'))
    .flatMap((entry) => {
      const name = folder + entry.name;
      if (entry.isDirectory()) return listTemplates(root, extensions, `${name}/`);
      return hasExtension(name, extensions) ? name : [];
    })
    .sort();
}
