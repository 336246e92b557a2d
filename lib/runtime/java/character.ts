/** java.lang.Character. A character is a string of one, so every string has these methods. */
import { unicodePattern } from '../../lazy';
import { isText } from '../text/markup';
import { madeByTemplate } from '../values/container-state';
import { checkIndex, int, type Methods, type Overload, overloadsOn, type Parameter, string } from './overloads';

/** Character.isWhitespace, which leaves out the no-break spaces. */
// eslint-disable-next-line no-control-regex -- Java counts the separators U+001C to U+001F.
export const WHITESPACE = /[\t-\r\x1c-\x20\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000]/;

const isCodePoint = (value: unknown): boolean => int.accepts(value) && Number(value) >= 0 && Number(value) <= 0x10ffff;

const char: Parameter<string> = { accepts: (value) => isText(value) && String(value).length === 1, convert: String };
export const codePoint: Parameter<string> = {
  accepts: isCodePoint,
  convert: (value) => String.fromCodePoint(Number(value)),
};

const UNICODE_CLASSES: Readonly<Record<string, string>> = {
  isLetter: '\\p{L}',
  isDigit: '\\p{Nd}',
  isLetterOrDigit: '[\\p{L}\\p{Nd}]',
  isAlphabetic: '\\p{Alphabetic}',
  isIdeographic: '\\p{Ideographic}',
  isUpperCase: '\\p{Uppercase}',
  isLowerCase: '\\p{Lowercase}',
  isTitleCase: '\\p{Lt}',
  isSpaceChar: '\\p{Z}',
  isISOControl: '\\p{Cc}',
  isDefined: '\\P{Cn}',
  isMirrored: '\\p{Bidi_Mirrored}',
  isJavaIdentifierStart: '[\\p{L}\\p{Nl}\\p{Sc}\\p{Pc}]',
  isJavaIdentifierPart: '[\\p{L}\\p{Nl}\\p{Sc}\\p{Pc}\\p{Nd}\\p{Mc}\\p{Mn}\\p{Cf}]',
  isUnicodeIdentifierStart: '\\p{ID_Start}',
  isUnicodeIdentifierPart: '\\p{ID_Continue}',
};

const CLASSES: Readonly<Record<string, RegExp>> = {
  isWhitespace: WHITESPACE,
  isSpace: /[\t\n\f\r ]/,
  isSurrogate: /^[\ud800-\udfff]$/,
  isHighSurrogate: /^[\ud800-\udbff]$/,
  isLowSurrogate: /^[\udc00-\udfff]$/,
  isBmpCodePoint: /^[^]$/,
  isSupplementaryCodePoint: /^[^]{2}$/,
};

const on = overloadsOn<string>();

const ofEither = (run: (character: string) => unknown): Overload<string>[] =>
  [char, codePoint].map((parameter) => on([parameter], (_, character) => run(character)));

/** Takes a character or its code, and returns the same kind. One that would become two, as ß does, is unchanged. */
function changingCase(change: (character: string) => string): Overload<string>[] {
  const changed = (character: string): string =>
    change(character).length === character.length ? change(character) : character;
  return [
    on([char], (_, character) => changed(character)),
    on([codePoint], (_, character) => changed(character).codePointAt(0)),
  ];
}

function digit(character: string, radix: number): number {
  let value = parseInt(character.normalize('NFKC'), 36);
  if (Number.isNaN(value) && /\p{Nd}/u.test(character)) {
    // Unicode keeps each script's digits together, from 0 to 9, so the digits before this one tell its value.
    let before = 0;
    while (/\p{Nd}/u.test(String.fromCodePoint((character.codePointAt(0) ?? 0) - before - 1))) before++;
    value = before % 10;
  }
  return value < radix ? value : -1;
}

export const characterMethods = (): Methods<string> => ({
  ...Object.fromEntries(
    Object.entries(CLASSES).map(([name, pattern]) => [name, ofEither((character) => pattern.test(character))]),
  ),
  ...Object.fromEntries(
    Object.entries(UNICODE_CLASSES).map(([name, source]) => {
      const pattern = unicodePattern(source);
      return [name, ofEither((character) => pattern().test(character))];
    }),
  ),
  toUpperCase: changingCase((character) => character.toUpperCase()),
  toTitleCase: changingCase((character) => character.toUpperCase()),
  toLowerCase: changingCase((character) => character.toLowerCase()),
  charValue: on([], (self) => (self.length === 1 ? self : null)),
  toString: ofEither(String),
  hashCode: on([char], (_, character) => character.charCodeAt(0)),
  compare: on([char, char], (_, left, right) => left.charCodeAt(0) - right.charCodeAt(0)),
  digit: [char, codePoint].map((parameter) => on([parameter, int], (_, character, radix) => digit(character, radix))),
  forDigit: on([int, int], (_, value, radix) =>
    value >= 0 && value < radix && radix <= 36 ? value.toString(36) : '\0',
  ),
  getNumericValue: ofEither((character) => digit(character, 36)),
  charCount: on([int], (_, code) => (code > 0xffff ? 2 : 1)),
  isValidCodePoint: on([int], (_, code) => isCodePoint(code)),
  isSurrogatePair: on([char, char], (_, high, low) => [...(high + low)].length === 1),
  toCodePoint: on([char, char], (_, high, low) => (high + low).codePointAt(0)),
  toChars: on([codePoint], (_, character) => madeByTemplate(character.split(''))),
  highSurrogate: on([codePoint], (_, character) => character.charAt(0)),
  lowSurrogate: on([codePoint], (_, character) => character.slice(-1)),
  codePointAt: on([string, int], (_, text, index) => text.codePointAt(checkIndex(index, text.length))),
});
