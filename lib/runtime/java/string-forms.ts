/** The methods of String that take it as bytes, code points or lines. */
import { findCharset, iconv } from '../../charsets';
import { checkLength, spendItems } from '../budget';
import { madeByTemplate } from '../values/container-state';
import { collection } from './collection';
import { checkIndex, checkSpan, int, type Methods, overloadsOn, string } from './overloads';

function bytes(text: string, name = 'UTF-8'): number[] {
  spendItems(text.length);
  const charset = findCharset(name);
  if (charset === undefined) throw new RangeError(`"${name}" is not a known charset`);
  const marked = /^utf-?16$/i.test(name) && text !== '' ? `\ufeff${text}` : text;
  const encoded = charset === 'UTF-8' ? Buffer.from(text) : iconv().encode(marked, charset, { addBOM: false });
  return madeByTemplate([...new Int8Array(encoded)]);
}

function toCharacters(text: string): string[] {
  spendItems(text.length);
  return madeByTemplate(text.split(''));
}

function offsetByCodePoints(text: string, index: number, count: number): number {
  checkIndex(index, text.length, text.length);
  const available = [...(count < 0 ? text.slice(0, index) : text.slice(index))];
  checkIndex(Math.abs(count), available.length, available.length);
  return count < 0 ? index - available.slice(count).join('').length : index + available.slice(0, count).join('').length;
}

const LINE_BREAK = /\r\n?|\n/;

function indent(text: string, width: number): string {
  const lines = text === '' ? [] : text.replace(/(?:\r\n?|\n)$/, '').split(LINE_BREAK);
  checkLength(text.length + lines.length * width);
  const shift = (line: string): string =>
    width > 0 ? ' '.repeat(width) + line : line.slice(Math.min(-width, line.search(/\S|$/)));
  return lines.map((line) => `${shift(line)}\n`).join('');
}

function stripIndent(text: string): string {
  const lines = text.split(LINE_BREAK);
  const counted = lines.filter((line, at) => line.trim() !== '' || at === lines.length - 1);
  const width = counted.reduce((least, line) => Math.min(least, line.search(/\S|$/)), Infinity);
  return lines.map((line) => line.slice(width).trimEnd()).join('\n');
}

const ESCAPES = new Map(
  Object.entries({ b: '\b', f: '\f', n: '\n', r: '\r', s: ' ', t: '\t', '\n': '', '"': '"', "'": "'", '\\': '\\' }),
);

function translateEscapes(text: string): string {
  return text.replace(/\\([0-3]?[0-7]{1,2}|[^]?)/g, (written, escape: string) => {
    const meaning = /^[0-7]/.test(escape) ? String.fromCharCode(parseInt(escape, 8)) : ESCAPES.get(escape);
    if (meaning === undefined) throw new RangeError(`${written} is not an escape`);
    return meaning;
  });
}

const on = overloadsOn<string>();

const ofCharacters = on([collection, int, int], (_, characters, from, count) => {
  checkSpan(from, from + count, characters.length);
  return characters.slice(from, from + count).join('');
});

export const stringFormMethods = (): Methods<string> => ({
  getBytes: [on([], (text) => bytes(text)), on([string], bytes)],
  toCharArray: on([], toCharacters),
  copyValueOf: [on([collection], (_, characters) => characters.join('')), ofCharacters],
  valueOf: ofCharacters,
  codePointAt: on([int], (text, index) => text.codePointAt(checkIndex(index, text.length))),
  codePointBefore: on([int], (text, index) =>
    [...text.slice(Math.max(0, checkIndex(index - 1, text.length) - 1), index)].at(-1)?.codePointAt(0),
  ),
  codePointCount: on(
    [int, int],
    (text, from, to) => (checkSpan(from, to, text.length), [...text.slice(from, to)].length),
  ),
  offsetByCodePoints: on([int, int], offsetByCodePoints),
  indent: on([int], indent),
  stripIndent: on([], stripIndent),
  translateEscapes: on([], translateEscapes),
});
