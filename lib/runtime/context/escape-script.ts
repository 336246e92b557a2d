/** Values in scripts. What is written in a string is valid in JSON too. */
import { ambient } from '../ambient';
import type { Value } from '../text/pieces';
import { replaceEach, unicodeEscape } from '../text/replace';

export type Literal = 'string' | 'template' | 'regex' | 'regexClass' | 'lineComment' | 'blockComment';

const ALWAYS = String.raw`\0-\x1f\\"'\x60<>&\u2028\u2029`;
const IN_PATTERNS = String.raw`^$.*+?()[\]{}|/`;
const anyOf = (characters: string): RegExp => new RegExp(`[${ALWAYS}${characters}]`, 'g');

const SPECIALS: Record<Literal, RegExp> = {
  string: anyOf(''),
  template: anyOf('${'),
  regex: anyOf(IN_PATTERNS),
  regexClass: anyOf(`${IN_PATTERNS}-`),
  lineComment: anyOf(''),
  blockComment: anyOf('*'),
};

const SHORT_ESCAPES = new Map(Object.entries({ '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' }));
const escapeCharacter = (char: string): string => SHORT_ESCAPES.get(char) ?? unicodeEscape(char);

/** `tail` is the author's character that the value could combine with: a backslash, `$` or `*`. */
export function escapeLiteral({ text, made, hidesFirst }: Value, literal: Literal, tail: string): string {
  const isMade = made?.kind === 'javascript';
  const escaped =
    isMade && (literal === 'string' || literal === 'template')
      ? made.printed
      : replaceEach(isMade ? made.source.text : text, SPECIALS[literal], escapeCharacter);
  if (tail === '\\') return `\\${escaped}`;
  if (tail === '*' && escaped === '') return ' ';
  return escaped.replace(hidesFirst ? /^[^\\]/ : tail === '*' ? /^\// : tail === '$' ? /^\{/ : /(?!)/, unicodeEscape);
}

const PLAIN = /^(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false)$/;

export function escapeCode(value: Value, tail: string): string {
  const { text, made, toJson, isNothing, isGlued } = value;
  if (isNothing) return '';
  const code = made?.kind === 'json' ? made.printed : toJson ? toJson() : PLAIN.test(text) ? text : undefined;
  if (code !== undefined) return tail.endsWith('-') && code.startsWith('-') ? ` ${code}` : code;
  return isGlued ? escapeName(value, true) : `"${replaceEach(text, SPECIALS.string, escapeCharacter)}"`;
}

export function escapeName({ text, place, isProbe }: Value, isAtStart: boolean): string {
  const kept = text.replace(/[^$\p{ID_Continue}]/gu, '');
  if (kept !== text && !isProbe)
    ambient().warn('this value is part of a name in a script, so only its name characters are printed', place);
  return isAtStart && text !== '' && !/^[$_\p{ID_Start}]/u.test(kept) ? `_${kept}` : kept;
}
