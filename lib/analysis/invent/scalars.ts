/** Invents a string, a number or a boolean that suits all its uses. */
import type { Literal, Shape } from '../resolver/shape';
import { messageFor } from './calls';
import {
  DATE_PATTERN,
  isFlagName,
  type ModelPath,
  PLACEHOLDER,
  sampleDate,
  sampleFlag,
  sampleFor,
  wordsOf,
} from './samples';

/** The largest number that a loop's bound is given in order to pass a test such as `$pages > 10`. */
const MAX_BOUND = 50;
const MAX_LENGTH = 10_000;
const MAX_PIECES = 100;
/** A comparison with one of these values tests for a special case, so the value is not chosen to pass the test. */
const UNWELCOME = /^(?:|rtl|null)$/i;
/** Loads as an empty script, style or frame, with no request. */
const EMPTY_RESOURCE = 'data:text/css,';

/** `url` is the preview's own address. */
export function inventScalar(shape: Shape, path: ModelPath, url: URL | undefined): Literal {
  const value = partOfUrl(shape, path, url) ?? passingValue(shape, path, url) ?? byUse(shape, path);
  // In `/$base/a.css`, an empty value would turn `a.css` into a host name, and a `#` or `?` would end the path.
  if (shape.has('segment') && /^$|[#?]/.test(String(value))) return '.';
  return shape.has('string') && !shape.has('number') ? fitted(String(value), shape) : value;
}

/** For a value that is part of a URL, a value that makes the link lead to the preview server. Otherwise undefined. */
function partOfUrl(shape: Shape, { owner, name, text }: ModelPath, url: URL | undefined): Literal | undefined {
  const words = wordsOf(name);
  if (url && (shape.has('hostname') || words === 'server name')) return url.hostname;
  if (url && shape.has('host')) return url.host;
  if (url && /\bport$/.test(words)) return Number(url.port || 80);
  if (shape.has('scheme') || (owner === 'request' && words === 'scheme')) return 'http';
  if (text?.startsWith('/')) return shape.has('prefix') ? text.replace(/\/$/, '') : text;
  if (shape.has('number', 'list')) return undefined;
  // In `<a href="$name/edit">$name</a>`, readable text for `$name` matters more than a working link.
  if (shape.has('shown') && !/url|uri|path|base|root|context|host|domain/.test(words)) return undefined;
  return shape.has('prefix') ? '' : shape.has('folder') ? '/' : undefined;
}

/** A value that makes a test true, since a page is most worth seeing with its parts shown. */
function passingValue(shape: Shape, { index = 0, text }: ModelPath, url: URL | undefined): Literal | undefined {
  const fits = (value: Literal): boolean =>
    typeof value === 'number' ? !shape.has('bound') || Math.abs(value) <= MAX_BOUND : !shape.has('number', 'digits');
  const values = shape.wanted.filter((value) => value !== 0 && !UNWELCOME.test(String(value)) && fits(value));
  // The items of a list that a visitor reads should not all say the same.
  const value = text === undefined ? values[shape.has('shown') ? index : index % values.length] : undefined;
  const scheme = /^(https?):?\/*$/.exec(String(value))?.[1];
  return scheme && url && shape.has('resource', 'image', 'link') ? `${scheme}://${url.host}${PLACEHOLDER}` : value;
}

function byUse(shape: Shape, path: ModelPath): Literal {
  const { owner, name, index } = path;
  const sample = path.text ?? messageFor(owner, name) ?? sampleFor(owner, name, index);
  const number = typeof sample === 'number' ? sample : 3 + (index ?? 0);
  const [example] = [...shape.wanted, ...shape.unwanted];
  if (shape.has('position') || (shape.has('bound') && /^(?:from|start|begin|first|min)(?!.*year)/i.test(name)))
    return 1;
  if (shape.has('digits')) return String(Math.trunc(number)).padStart(shape.minLength, '0');
  if (shape.has('date-pattern') && !shape.has('shown')) return DATE_PATTERN;
  if (shape.has('number-pattern') && !shape.has('shown')) return '#,##0.00';
  if (shape.has('date'))
    return shape.has('number', 'code') ? Date.parse(sampleDate(index ?? 0)) : sampleDate(index ?? 0);
  if (shape.has('number') || typeof example === 'number') return shape.has('bound') ? Math.trunc(number) : number;
  if (typeof example === 'boolean') return !example;
  if (shape.has('tested') && (!shape.has('printed', 'string', 'sized') || isFlagName(name)) && example === undefined)
    return sampleFlag(name, index);
  if (shape.has('code')) return asCode(path, sample);
  if (path.text !== undefined || sample === '') return sample;
  if (shape.has('resource')) return EMPTY_RESOURCE;
  if (shape.has('image') || sample === PLACEHOLDER) return PLACEHOLDER;
  return shape.has('link') && !shape.has('shown') ? `#link-${(index ?? 0) + 1}` : sample;
}

/** A value that is valid in a script. In `var rows = $rows;`, sample words would be a syntax error. */
function asCode({ owner, name, index }: ModelPath, sample: string | number): Literal {
  const words = wordsOf(name);
  if (typeof sample === 'number') return sample;
  if (sample === sampleDate(index ?? 0)) return Date.parse(sample);
  if (isFlagName(name)) return sampleFlag(name, index);
  if (/(?:list|array|data|[^su]s)(?: json)?$/.test(words)) return '[]';
  return /json|config|map\b/.test(`${wordsOf(owner)} ${words}`) ? '{}' : 1 + (index ?? 0);
}

/** Makes a sample string fit what the template cuts from it, as with `$s.substring(0, 20)` or `$s.split(" ")[2]`. */
function fitted(sample: string, { minLength, pieces, sought }: Shape): string {
  const length = Math.min(minLength, MAX_LENGTH);
  let text = sample === '' && length > 0 ? '/sample' : sample;
  text = text.padEnd(length, /^\d+$/.test(text) ? '0' : ` ${text.toLowerCase()}`);
  // Add each text that is searched for, or `indexOf` would give -1, and a `substring` at that position would fail.
  if (length > 0) for (const part of sought) if (!text.includes(part)) text += `${part}sample`;
  // The pattern that was met last splits the pieces of the earlier ones.
  for (const [pattern, count] of [...pieces].reverse()) {
    const separator = separatorFor(pattern);
    const piece = text || 'sample';
    if (text.split(separator).length < count && piece.length < MAX_LENGTH)
      text = Array<string>(Math.min(count, MAX_PIECES)).fill(piece).join(separator);
  }
  return text;
}

/** A text that the pattern matches: `.` for `\.`, a space for `\s+`, and `,` for `[,;]`. */
function separatorFor(pattern: string): string {
  const [first = ''] = pattern.replace(/\\s\*| \*/g, '').split(/(?<!\\|\[)\|/);
  const spelt = first.replace(/\[(\\?.).*?\]/g, '$1').replace(/(?<=[^\\])[+*?]/g, '');
  const escapes: Record<string, string> = { s: ' ', n: '\n', r: '\r', t: '\t', d: '0', W: ' ', D: ' ' };
  return spelt.replace(/\\+(.)/g, (_, char: string) => escapes[char] ?? char) || ' ';
}
