import { join, posix } from 'node:path';
import { entriesIfPresent, normalizeName } from '../../../loader/paths';
import type { DraftFile } from '../project';
import type { Suggestion } from './suggestion';

/** All templates, spelt as `typed` begins. `#include` takes any file, so it also gets those in the folder typed so far. */
export function fileSuggestions(file: DraftFile, typed: string, directive: 'parse' | 'include'): Suggestion[] {
  const { snapshot, files } = file.checker;
  const isRelative = typed.startsWith('.');
  const base = isRelative ? posix.dirname(file.source.name) : '.';
  const spelt = (name: string): string => {
    if (!isRelative) return typed.startsWith('/') ? `/${name}` : name;
    const relative = posix.relative(`/${base}`, `/${name}`);
    return relative.startsWith('../') ? relative : `./${relative}`;
  };
  const templates = files
    .names()
    .filter((name) => name !== file.source.name)
    .map((name): Suggestion => ({ name: spelt(name), kind: 'file' }));
  const prefix = typed.slice(0, typed.lastIndexOf('/') + 1);
  const folder = normalizeName(`${base}/${prefix}`);
  if (folder === undefined) return templates;
  const extension = posix.extname(file.source.name);
  const entries = snapshot.cache.settings.roots
    .flatMap((root) => entriesIfPresent(join(root, folder)))
    .filter(({ name }) => !name.startsWith('.') && posix.join(folder, name) !== file.source.name)
    .filter((entry) => directive === 'include' || (entry.isFile() && entry.name.endsWith(extension)))
    .map((entry): Suggestion => ({ name: prefix + entry.name, kind: entry.isDirectory() ? 'folder' : 'file' }));
  return [...entries, ...templates];
}
