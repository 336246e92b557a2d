/** The syntax of java.util.Properties, with the comma lists that Velocity adds. */
import { Fault, type Place, type Source } from '../errors';

export interface Property {
  readonly key: string;
  readonly value: string;
  /** The value, split at its commas. */
  readonly items: readonly string[];
  /** Undefined for a property given in an object. */
  readonly place: Place | undefined;
}

const PHYSICAL_LINE = /([ \t\f]*)([^\r\n]*)(?:\r\n?|\n|$)/g;
const ESCAPES = new Map(Object.entries({ t: '\t', n: '\n', r: '\r', f: '\f' }));

export function parseProperties(source: Source): Property[] {
  const properties: Property[] = [];
  let logicalLine = '';
  let offset = 0;
  for (const { index, 1: indent = '', 2: content = '' } of source.text.matchAll(PHYSICAL_LINE)) {
    if (logicalLine === '') {
      if (/^(?:[#!]|$)/.test(content)) continue;
      offset = index + indent.length;
    }
    // Blanks after the backslash are invisible in an editor, and Velocity ignores them too.
    const trimmed = content.trimEnd();
    const continues = endsInEscape(trimmed);
    logicalLine += continues ? trimmed.slice(0, -1) : trimmed;
    if (continues) continue;
    properties.push(parseLine(logicalLine, { source, offset }));
    logicalLine = '';
  }
  return properties;
}

function endsInEscape(text: string): boolean {
  let count = 0;
  while (text[text.length - 1 - count] === '\\') count++;
  return count % 2 === 1;
}

/** line = key ( "=" | ":" | blank ) value */
function parseLine(line: string, place: Place): Property {
  const keyEnd = unescapedPositions(line, /\\[^]|([=:\s])/g)[0] ?? line.length;
  const value = line.slice(keyEnd).replace(/^\s*[=:]?\s*/, '');
  const ends = [...unescapedPositions(value, /\\[^]|(,)/g), value.length];
  const items = ends.map((end, at) => value.slice((ends[at - 1] ?? -1) + 1, end).trim());
  const key = unescape(line.slice(0, keyEnd), line.slice(0, keyEnd), place);
  return {
    key,
    value: unescape(value, key, place),
    items: items.filter((item) => item !== '').map((item) => unescape(item, key, place)),
    place,
  };
}

function unescapedPositions(text: string, escapeOrWanted: RegExp): number[] {
  return [...text.matchAll(escapeOrWanted)].filter((match) => match[1] !== undefined).map(({ index }) => index);
}

function unescape(text: string, key: string, place: Place): string {
  return text.replace(/\\(u[\da-fA-F]{4}|[^])/g, (_, escape: string) => {
    if (escape === 'u')
      throw new Fault('config', `${key}: \\u needs four hex digits; write a backslash as \\\\`, place);
    return escape.length > 1 ? String.fromCharCode(parseInt(escape.slice(1), 16)) : (ESCAPES.get(escape) ?? escape);
  });
}

export function propertiesFromObject(object: Readonly<Record<string, unknown>>): Property[] {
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
