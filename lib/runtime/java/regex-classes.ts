/** Java's predefined character classes, as operands of a JavaScript class under the `v` flag. */

const SPACE = '\\t-\\r\\x20';
const PUNCTUATION = '\\x21-\\x2f\\x3a-\\x40\\x5b-\\x60\\x7b-\\x7e';

/** By the letter after the backslash; the capital letter is the complement. */
export const SHORTHAND_CLASSES = new Map([
  ['d', '0-9'],
  ['w', 'A-Za-z0-9_'],
  ['s', SPACE],
  ['h', '\\t\\x20\\xa0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000'],
  ['v', '\\n-\\r\\x85\\u2028\\u2029'],
]);

const NAMED_CLASSES = new Map([
  ['Lower', 'a-z'],
  ['Upper', 'A-Z'],
  ['ASCII', '\\x00-\\x7f'],
  ['Alpha', 'A-Za-z'],
  ['Digit', '0-9'],
  ['Alnum', 'A-Za-z0-9'],
  ['Punct', PUNCTUATION],
  ['Graph', '\\x21-\\x7e'],
  ['Print', '\\x20-\\x7e'],
  ['Blank', '\\t\\x20'],
  ['Cntrl', '\\x00-\\x1f\\x7f'],
  ['XDigit', '0-9A-Fa-f'],
  ['Space', SPACE],
  ['javaLowerCase', '\\p{Lowercase}'],
  ['javaUpperCase', '\\p{Uppercase}'],
  ['javaLetter', '\\p{L}'],
  ['javaDigit', '\\p{Nd}'],
  ['javaLetterOrDigit', '\\p{L}\\p{Nd}'],
  ['IsAlphabetic', '\\p{Alphabetic}'],
  ['IsLetter', '\\p{L}'],
  ['IsDigit', '\\p{Nd}'],
  ['IsLowercase', '\\p{Lowercase}'],
  ['IsUppercase', '\\p{Uppercase}'],
  ['IsPunctuation', '\\p{P}'],
  ['IsWhite_Space', '\\p{White_Space}'],
  ['InBasicLatin', '\\x00-\\x7f'],
  ['InCombiningDiacriticalMarks', '\\u0300-\\u036f'],
  ['InCJKUnifiedIdeographs', '\\u4e00-\\u9fff'],
]);

/** The class that `\p{name}` stands for, or undefined if JavaScript has nothing that is surely the same. */
export function namedClass(name: string, ignoreCase: boolean): string | undefined {
  if (ignoreCase && /^(?:Lower|Upper)$/.test(name)) return 'A-Za-z';
  if (ignoreCase && /^(?:Is)?L[ult]$/.test(name)) return '\\p{LC}';
  if (ignoreCase && /case$/i.test(name)) return undefined;
  const category = /^(?:Is|gc=|general_category=)?([LMNPSZC][a-z]?)$/.exec(name)?.[1];
  const script = /^(?:Is|sc=|script=)([A-Z]\w+)$/.exec(name)?.[1];
  return NAMED_CLASSES.get(name) ?? (category ? `\\p{${category}}` : script && `\\p{Script=${script}}`);
}

export function codePointText(code: number): string {
  return `\\u{${code.toString(16)}}`;
}

/** A range, with the other case of its ASCII letters if case is ignored: that is all that Java's `(?i)` covers. */
export function rangeText(from: number, to: number, ignoreCase: boolean): string {
  const span = (low: number, high: number): string =>
    low > high ? '' : `${codePointText(low)}-${codePointText(high)}`;
  if (!ignoreCase) return span(from, to);
  const lower = span(Math.max(from, 0x41) + 0x20, Math.min(to, 0x5a) + 0x20);
  const upper = span(Math.max(from, 0x61) - 0x20, Math.min(to, 0x7a) - 0x20);
  return span(from, to) + lower + upper;
}
