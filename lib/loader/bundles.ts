/** Java's message bundles: `messages.properties`, `messages_de.properties` and so on. */
import { readFileSync } from 'node:fs';
import { LRUCache } from 'lru-cache';
import { decodeProperties } from './decode';
import { isFile, statIfPresent } from './paths';

export type Messages = ReadonlyMap<string, string>;

/** One entry, exactly as java.util.Properties reads it. Velocity's more lenient syntax is in properties-syntax.ts. */
const ENTRY = /^[ \t\f]*(?=[^#!\s])((?:\\[^]|[^\\\s=:])*)[ \t\f]*[=:]?[ \t\f]*((?:\\[^]|[^\\\n])*)/gm;
const ESCAPES = new Map(Object.entries({ t: '\t', n: '\n', r: '\r', f: '\f' }));

function unescape(text: string): string {
  return text.replace(/\\(?:u([\da-fA-F]{4})|\n[ \t\f]*|([^]))/g, (_, code?: string, character: string = '') =>
    code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES.get(character) ?? character),
  );
}

function parse(text: string): Messages {
  const entries = [...text.replace(/\r\n?/g, '\n').matchAll(ENTRY)];
  return new Map(entries.map(([, key = '', value = '']) => [unescape(key), unescape(value)]));
}

const files = new LRUCache<string, { bytes: Buffer | undefined; messages: Messages; renderId: number | undefined }>({
  max: 1000,
});

/** With a `renderId`, as in development, each render reads the file again. Without one, the cached messages count. */
function readFile(path: string, renderId: number | undefined): Messages {
  const known = files.get(path);
  if (known && (renderId === undefined || known.renderId === renderId)) return known.messages;
  const bytes = isFile(path) ? readFileSync(path) : undefined;
  const isSame = bytes && known?.bytes?.equals(bytes);
  const messages = known && isSame ? known.messages : parse(bytes ? decodeProperties(path, bytes).text : '');
  files.set(path, { bytes, messages, renderId });
  return messages;
}

/**
 * The messages of each file for a locale, the most specific first: for `de-AT`, of `_de_AT`, `_de` and the base file.
 * `tag` is a valid language tag, so it cannot lead to another folder.
 */
export function readBundle(base: string, tag: string, renderId: number | undefined): Messages[] {
  const parts = tag.split('-');
  const withoutScript = parts.filter((part) => !/^[A-Z][a-z]{3}$/.test(part));
  const shortenings = (all: string[]): string[] =>
    all.map((_, dropped) => `_${all.slice(0, all.length - dropped).join('_')}`);
  const suffixes = new Set([...shortenings(parts).slice(0, -1), ...shortenings(withoutScript), '']);
  return [...suffixes].map((suffix) => readFile(`${base}${suffix}.properties`, renderId));
}

export function hasBundle(base: string, tag: string): boolean {
  return (
    readBundle(base, tag, undefined).some(({ size }) => size > 0) || statIfPresent(`${base}.properties`) !== undefined
  );
}
