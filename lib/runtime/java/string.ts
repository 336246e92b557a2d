import { checkLength } from '../budget';
import { textOf } from '../values/stringify';
import { TextBuilder } from '../text/text-builder';
import { andThen, mapInTurn } from '../waiting/coroutine';
import type { MaybePending } from '../waiting/pending';
import { codePoint, WHITESPACE } from './character';
import { collection } from './collection';
import { format } from './format';
import { localeObject } from './locale';
import { localeMethod } from './locale-strings';
import { matches, replaceMatches, split } from './matching';
import {
  any,
  boolean,
  characters,
  checkIndex,
  checkSpan,
  fromJavaScript,
  int,
  type Methods,
  nullable,
  overloadsOn,
  type Parameter,
  rest,
  string,
} from './overloads';

const isWhitespace = (character: string): boolean => WHITESPACE.test(character);
const never = (): boolean => false;

function strip(text: string, atStart: (character: string) => boolean, atEnd = atStart): string {
  let [start, end] = [0, text.length];
  while (start < end && atStart(text.charAt(start))) start++;
  while (end > start && atEnd(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}

function trim(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text.charCodeAt(start) <= 0x20) start++;
  while (end > start && text.charCodeAt(end - 1) <= 0x20) end--;
  return text.slice(start, end);
}

export function compareStrings(left: string, right: string): number {
  for (let at = 0; at < left.length && at < right.length; at++) {
    if (left[at] !== right[at]) return left.charCodeAt(at) - right.charCodeAt(at);
  }
  return left.length - right.length;
}

/** Character by character, so that ß stays one letter. */
export function foldCase(text: string): string {
  return text.replace(/[A-Z\x80-\u{10ffff}]/gu, (letter) => {
    const upper = letter.toUpperCase();
    return (upper.length === letter.length ? upper : letter).toLowerCase().slice(0, letter.length);
  });
}

export function joinStrings(items: readonly string[], separator: string): string {
  checkLength(items.reduce((sum, item) => sum + item.length + separator.length, -separator.length));
  return items.join(separator);
}

function joinValues(_: string, separator: string, items: readonly unknown[]): MaybePending<string> {
  return joinTextsOf(items, separator, 'null');
}

export function joinTextsOf(items: readonly unknown[], separator: string, forNull: string): MaybePending<string> {
  return andThen(mapInTurn(items, textOf), (texts) =>
    joinStrings(
      texts.map((text) => text ?? forNull),
      separator,
    ),
  );
}

function substring(text: string, from: number, to: number): string {
  checkSpan(from, to, text.length);
  return text.slice(from, to);
}

function replace(text: string, target: string, replacement: string): string {
  const result = new TextBuilder();
  let copied = 0;
  for (let at = text.indexOf(target); at >= 0;) {
    result.append(text.slice(copied, at) + replacement);
    copied = at + target.length;
    at = at === text.length ? -1 : text.indexOf(target, at + (target.length || 1));
  }
  result.appendWhole(text.slice(copied));
  return result.toString();
}

export function repeat(text: string, count: number): string {
  checkLength(text.length * count);
  return text.repeat(count);
}

function pad(side: 'padStart' | 'padEnd'): (text: string, length: number, filler?: string) => string {
  return (text, length, filler) => {
    checkLength(length);
    return text[side](length, filler);
  };
}

function regionMatches(
  text: string,
  ignoreCase: boolean,
  from: number,
  other: string,
  otherFrom: number,
  length: number,
): boolean {
  if (from < 0 || otherFrom < 0 || from + length > text.length || otherFrom + length > other.length) return false;
  const [mine, theirs] = [text.substr(from, length), other.substr(otherFrom, length)];
  return ignoreCase ? foldCase(mine) === foldCase(theirs) : mine === theirs;
}

/** A string, or the code of a character. */
const needle: Parameter<string> = {
  accepts: (value) => string.accepts(value) || codePoint.accepts(value),
  convert: (value) => (int.accepts(value) ? codePoint : string).convert(value),
};

const on = overloadsOn<string>();

export const stringMethods = (): Methods<string> => ({
  length: on([], (text) => text.length),
  isEmpty: on([], (text) => text === ''),
  isBlank: on([], (text) => strip(text, isWhitespace) === ''),
  trim: on([], trim),
  strip: on([], (text) => strip(text, isWhitespace)),
  stripLeading: on([], (text) => strip(text, isWhitespace, never)),
  stripTrailing: on([], (text) => strip(text, never, isWhitespace)),
  toUpperCase: [on([], (text) => text.toUpperCase()), on([localeObject], (text, tag) => text.toLocaleUpperCase(tag))],
  toLowerCase: [on([], (text) => text.toLowerCase()), on([localeObject], (text, tag) => text.toLocaleLowerCase(tag))],
  charAt: on([int], (text, index) => text[checkIndex(index, text.length)]),
  indexOf: [
    on([needle], (text, part) => text.indexOf(part)),
    on([needle, int], (text, part, from) => text.indexOf(part, from)),
  ],
  lastIndexOf: [
    on([needle], (text, part) => text.lastIndexOf(part)),
    on([needle, int], (text, part, from) => (from < 0 ? -1 : text.lastIndexOf(part, from))),
  ],
  contains: on([characters], (text, part) => text.includes(part)),
  startsWith: [
    on([string], (text, part) => text.startsWith(part)),
    on([string, int], (text, part, from) => from >= 0 && from <= text.length && text.startsWith(part, from)),
  ],
  endsWith: on([string], (text, part) => text.endsWith(part)),
  substring: [on([int], (text, from) => substring(text, from, text.length)), on([int, int], substring)],
  subSequence: on([int, int], substring),
  contentEquals: on([characters], (text, other) => text === other),
  equalsIgnoreCase: on([nullable(string)], (text, other) => other !== null && foldCase(text) === foldCase(other)),
  compareTo: on([string], compareStrings),
  compareToIgnoreCase: on([string], (text, other) => compareStrings(foldCase(text), foldCase(other))),
  regionMatches: [
    on([int, string, int, int], (text, ...region) => regionMatches(text, false, ...region)),
    on([boolean, int, string, int, int], regionMatches),
  ],
  concat: on([string], (text, other) => joinStrings([text, other], '')),
  repeat: on([int], repeat),
  replace: on([characters, characters], replace),
  replaceAll: on([string, string], (text, pattern, replacement) =>
    replaceMatches(text, pattern, replacement, Infinity),
  ),
  replaceFirst: on([string, string], (text, pattern, replacement) => replaceMatches(text, pattern, replacement, 1)),
  matches: on([string], matches),
  split: [on([string], (text, pattern) => split(text, pattern, 0)), on([string, int], split)],
  intern: on([], (text) => text),
  formatted: on([rest], (pattern, values) => format(pattern, values)),

  // Static methods, which templates reach through any string.
  format: [
    on([string, rest], (_, pattern, values) => format(pattern, values)),
    on([localeObject, string, rest], (_, tag, pattern, values) => format(pattern, values, tag)),
  ],
  valueOf: on([any], (_, value) => andThen(textOf(value), (text) => text ?? 'null')),
  join: [on([string, collection], joinValues), on([string, rest], joinValues)],

  ...fromJavaScript<string>({
    toLocaleString: localeMethod<string>((text) => text),
    toLocaleUpperCase: localeMethod<string>((text, locales) => text.toLocaleUpperCase(locales)),
    toLocaleLowerCase: localeMethod<string>((text, locales) => text.toLocaleLowerCase(locales)),
    at: on([int], (text, index) => text.at(index) ?? null),
    includes: on([string], (text, part) => text.includes(part)),
    slice: [on([int], (text, from) => text.slice(from)), on([int, int], (text, from, to) => text.slice(from, to))],
    padStart: [on([int], pad('padStart')), on([int, string], pad('padStart'))],
    padEnd: [on([int], pad('padEnd')), on([int, string], pad('padEnd'))],
    trimStart: on([], (text) => text.trimStart()),
    trimEnd: on([], (text) => text.trimEnd()),
  }),
});
