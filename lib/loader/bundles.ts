/**
 * Java's message bundles: `messages.properties`, `messages_de.properties` and so on. A bundle's `base` is the absolute
 * path of its files without the locale and `.properties`.
 */
import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Source } from '../errors';
import { systemSettings } from '../runtime/java/system';
import { suffixesFor } from './bundle-locales';
import { decodeProperties } from './decode';
import { PathCache, releaseListeners } from './disk-checks';
import { entriesIfPresent, isFile } from './paths';

export interface BundleFile {
  readonly bytes: Buffer;
  readonly source: Source;
  readonly messages: ReadonlyMap<string, string>;
  /** Where in the source each key is. */
  readonly offsets: ReadonlyMap<string, number>;
}

/** One entry, exactly as java.util.Properties reads it. Velocity's more lenient syntax is in properties-syntax.ts. */
const ENTRY = /^([ \t\f]*)(?=[^#! \t\f\n])((?:\\[^]|[^\\ \t\f\n=:])*)[ \t\f]*[=:]?[ \t\f]*((?:\\[^]|[^\\\n])*)/gm;
const ESCAPES = new Map(Object.entries({ t: '\t', n: '\n', r: '\r', f: '\f' }));
/** What follows the bundle's name in a file's name. */
const ENDING = /^(?:_([a-z]{2,3}(?:_\w+)?))?\.properties$/;

function unescape(text: string): string {
  return text.replace(/\\(?:u([\da-fA-F]{4})|\n[ \t\f]*|([^]))/g, (_, code?: string, character: string = '') =>
    code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES.get(character) ?? character),
  );
}

export function parseBundle(path: string, bytes: Buffer): BundleFile {
  const source = { name: path, text: decodeProperties(path, bytes).text.replace(/\r\n?/g, '\n') };
  const [messages, offsets] = [new Map<string, string>(), new Map<string, number>()];
  for (const entry of source.text.matchAll(ENTRY)) {
    const [, indent = '', key = '', value = ''] = entry;
    messages.set(unescape(key), unescape(value));
    offsets.set(unescape(key), entry.index + indent.length);
  }
  return { bytes, source, messages, offsets };
}

// While one folder is renamed to take the place of another, there is none for a moment. Both caches then keep what they had.
const listings = new PathCache<ReadonlyMap<string, string>>((base, located, previous) => {
  const [folder, name] = [dirname(base), basename(base)];
  const entries = entriesIfPresent(dirname(located));
  if (entries.length === 0 && previous) return previous;
  const files = entries.flatMap((entry) => {
    const ending = entry.name.startsWith(name) && ENDING.exec(entry.name.slice(name.length));
    return ending ? [[ending[1] ?? '', join(folder, entry.name)] as const] : [];
  });
  return new Map(files);
});

/** A file is parsed only once a render needs its messages. */
const contents = new PathCache<{ readonly bytes: Buffer; parsed?: BundleFile }>((_, located, previous) => {
  const bytes = isFile(located) ? readFileSync(located) : (previous?.bytes ?? Buffer.of());
  return previous?.bytes.equals(bytes) ? previous : { bytes };
});

/** A bundle belongs to no engine, so each release reads the bundles that the process has used most recently. */
const MAX_READ_AHEAD = 20;

releaseListeners.push((release) => {
  for (const base of listings.keys().slice(0, MAX_READ_AHEAD)) {
    try {
      for (const path of listings.readAhead(base, release).values()) contents.readAhead(path, release);
    } catch {
      // The render that needs the file reports why the file cannot be read.
    }
  }
});

/** The paths of a bundle's files, by their locale as the name has it: `de`, `de_AT`, or '' for the base file. */
export function bundleFiles(base: string): ReadonlyMap<string, string> {
  return listings.get(base);
}

/** A bundle that is missing is looked for again each time, as a template is. */
export function hasBundle(base: string): boolean {
  if (bundleFiles(base).size > 0) return true;
  listings.forget(base);
  return false;
}

export function readBundleFile(path: string): BundleFile {
  const content = contents.get(path);
  return (content.parsed ??= parseBundle(path, content.bytes));
}

/**
 * The files in which a key is looked for, in order. As in Java, a locale that has no file of its own gets those of the
 * system's locale, and the base file comes last. The locale '' asks for the base file alone.
 */
export function fallbackChain(base: string, locale: string): string[] {
  const files = bundleFiles(base);
  const exists = (suffix: string): boolean => files.has(suffix);
  const own = suffixesFor(locale, exists);
  const suffixes = own.length > 0 || locale === '' ? own : suffixesFor(systemSettings().locale, exists);
  return [...suffixes, ''].flatMap((suffix) => files.get(suffix) ?? []);
}
