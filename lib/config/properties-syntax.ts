/** Parses velocity.properties: the syntax of java.util.Properties, plus the comma lists of ExtendedProperties. */
import { Fault, type Place, type Source } from '../errors';

export interface ConfigProperty {
  readonly key: string;
  /** The key as Java delimits it, for which only ASCII has blanks. */
  readonly writtenKey?: string;
  readonly value: string;
  /** The value, split at its commas. */
  readonly items: readonly string[];
  /** Undefined for a property given in an object. */
  readonly place: Place | undefined;
}

const PHYSICAL_LINE = /([ \t\f]*)([^\r\n]*)(?:\r\n?|\n|$)/g;
const ESCAPES = new Map(Object.entries({ t: '\t', n: '\n', r: '\r', f: '\f' }));

/** Keys whose values are paths. There a backslash separates folders: `macros\forms.vm` holds no form feed. */
const PATH_KEY = /^include$|\.(?:path|library|log|directory|template)$/i;
const STARTS_PROPERTY = /^[\w.-]+\s*=/;

export function parseProperties(source: Source): ConfigProperty[] {
  const properties: ConfigProperty[] = [];
  let logicalLine = '';
  let offset = 0;
  let followsBlankLine = false;
  const finishLine = (): void => {
    if (logicalLine !== '') properties.push(parseLine(logicalLine, { source, offset }));
    logicalLine = '';
  };
  for (const { index, 1: indent = '', 2: content = '' } of source.text.matchAll(PHYSICAL_LINE)) {
    // A continued value may span comments and blank lines. But `key =` after a blank line starts a new property, so
    // that a stray backslash at the end of a list does not swallow it.
    if (followsBlankLine && STARTS_PROPERTY.test(content)) finishLine();
    followsBlankLine = content === '' || (followsBlankLine && content.startsWith('#'));
    if (/^(?:#|$)/.test(content) || (logicalLine === '' && /^\s*[#!]/.test(content))) continue;
    if (logicalLine === '') offset = index + indent.length;
    // Blanks after the backslash are invisible in an editor, and Velocity ignores them too.
    const trimmed = content.trimEnd();
    const continues = endsInEscape(trimmed);
    logicalLine += continues ? trimmed.slice(0, -1) : trimmed;
    if (!continues) finishLine();
  }
  finishLine();
  return properties;
}

function endsInEscape(text: string): boolean {
  let count = 0;
  while (text[text.length - 1 - count] === '\\') count++;
  return count % 2 === 1;
}

/** line = key ( "=" | ":" | blank ) value */
function parseLine(written: string, place: Place): ConfigProperty {
  const line = written.trimStart();
  const [writtenKey] = /^\s*[^=: \t\f]*(?:\s*(?=[=:]))?/.exec(written) ?? [];
  const keyEnd = unescapedPositions(line, /\\[^]|([=:\s])/g)[0] ?? line.length;
  const value = line.slice(keyEnd).replace(/^\s*[=:]?\s*/, '');
  const ends = [...unescapedPositions(value, /\\[^]|(,)/g), value.length];
  const items = ends.map((end, at) => value.slice((ends[at - 1] ?? -1) + 1, end).trim());
  const key = unescape(line.slice(0, keyEnd), false);
  const read = (text: string): string => unescape(text, PATH_KEY.test(key));
  return { key, writtenKey, value: read(value), items: items.filter((item) => item !== '').map(read), place };
}

function unescapedPositions(text: string, escapeOrWanted: RegExp): number[] {
  return [...text.matchAll(escapeOrWanted)].filter((match) => match[1] !== undefined).map(({ index }) => index);
}

function unescape(text: string, isPath: boolean): string {
  return text.replace(/\\(u[\da-fA-F]{4}|[^])/g, (written, escape: string) => {
    if (escape.length > 1) return String.fromCharCode(parseInt(escape.slice(1), 16));
    if (/[\\,:=#! ]/.test(escape)) return escape;
    return isPath ? written : (ESCAPES.get(escape) ?? (/\w/.test(escape) ? written : escape));
  });
}

export function propertiesFromObject(object: Readonly<Record<string, unknown>>): ConfigProperty[] {
  return Object.entries(object).flatMap(([key, given]) => {
    if (given === undefined) return [];
    const values: unknown[] = Array.isArray(given) ? given : [given];
    if (!values.every((value) => ['string', 'number', 'boolean'].includes(typeof value))) {
      throw new Fault('config', `${key}: the value must be a string, number, boolean or array of strings`);
    }
    const value = values.join(',').trim();
    const items = (Array.isArray(given) ? values.map(String) : value.split(',')).map((item) => item.trim());
    return [{ key, value, items: items.filter((item) => item !== ''), place: undefined }];
  });
}
