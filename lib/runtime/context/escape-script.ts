/** Values in scripts. What is written in a string is valid in JSON too, unless it is hardened. */
import { ambient } from '../ambient';
import type { Value } from '../text/pieces';
import { replaceEach, unicodeEscape } from '../text/replace';

export type ScriptLiteral = 'string' | 'template' | 'regex' | 'regexClass' | 'lineComment' | 'blockComment';

const ALWAYS = String.raw`\0-\x1f\\"'\x60<>&\u2028\u2029`;
const IN_PATTERNS = String.raw`^$.*+?()[\]{}|/`;
const anyOf = (characters: string): RegExp => new RegExp(`[${ALWAYS}${characters}]`, 'g');

const SPECIALS: Record<ScriptLiteral, RegExp> = {
  string: anyOf(''),
  template: anyOf('${'),
  regex: anyOf(IN_PATTERNS),
  regexClass: anyOf(`${IN_PATTERNS}-`),
  lineComment: anyOf(''),
  blockComment: anyOf('*'),
};

const SHORT_ESCAPES = new Map(Object.entries({ '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' }));
const escapeCharacter = (char: string): string => SHORT_ESCAPES.get(char) ?? unicodeEscape(char);

/** The text without the escapes of `$esc.javascript`, which fit only inside a string. */
export const bareText = ({ text, preEscaped }: Value): string =>
  preEscaped?.kind === 'javascript' ? preEscaped.source.text : text;

/**
 * For a place that is only a guess: text that is the same harmless string inside any kind of literal. If the place
 * turns out to be code, its first escape is a syntax error, so it never runs. JSON has no such escape.
 */
function harden(text: string, isJson: boolean): string {
  if (/^\d*$/.test(text)) return text;
  const [first, code] = [text.charAt(0), text.charCodeAt(0)];
  if (isJson) return replaceEach(text, /^[^]|\W/g, unicodeEscape);
  const rest = replaceEach(text.slice(1), /\W/g, unicodeEscape);
  if (code <= 0xff) return `\\x${unicodeEscape(first).slice(-2)}${rest}`;
  return (/\p{ID_Continue}/u.test(first) ? `\\${first}` : unicodeEscape(first)) + rest;
}

function escapedFor(literal: ScriptLiteral, value: Value, isJson: boolean): string {
  const { preEscaped, isHardened } = value;
  if (isHardened) return harden(bareText(value), isJson);
  if (preEscaped?.kind === 'javascript' && (literal === 'string' || literal === 'template')) return preEscaped.printed;
  return replaceEach(bareText(value), SPECIALS[literal], escapeCharacter);
}

/** `tail` is the author's character that the value could combine with: a backslash, `$` or `*`. */
export function escapeLiteral(value: Value, literal: ScriptLiteral, tail: string, isJson: boolean): string {
  const escaped = escapedFor(literal, value, isJson);
  if (tail === '\\') return `\\${escaped}`;
  if (tail === '*' && escaped === '') return ' ';
  const first = value.escapesFirstChar ? /^[^\\]/ : tail === '*' ? /^\// : tail === '$' ? /^\{/ : undefined;
  return first ? escaped.replace(first, unicodeEscape) : escaped;
}

const PLAIN = /^(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false)$/;

/** Whether the value becomes a string where it stands as code. */
export function isString(value: Value): boolean {
  return !value.isNothing && !value.toJson && value.preEscaped?.kind !== 'json' && !PLAIN.test(bareText(value));
}

export function escapeCode(value: Value, tail: string, isJson: boolean): string {
  const { preEscaped, toJson, isNothing, isContinued, isHardened } = value;
  if (isNothing) return '';
  if (isString(value)) return isContinued ? escapeName(value, true) : `"${escapedFor('string', value, isJson)}"`;
  const json = preEscaped?.kind === 'json' ? preEscaped.printed : toJson ? toJson() : bareText(value);
  if (PLAIN.test(json)) return tail.endsWith('-') && json.startsWith('-') ? ` ${json}` : json;
  if (isJson) return isHardened ? json.replace(JSON_STRING, hardenJsonString) : json;
  // In an object literal, this key sets the prototype unless it is computed.
  return isHardened ? `JSON.parse("${harden(json, false)}")` : json.replace(/(?<=[{,])"__proto__":/g, '["__proto__"]:');
}

const JSON_STRING = /"(?:[^"\\]|\\.)*"/g;
const hardenJsonString = (string: string): string => `"${harden(JSON.parse(string) as string, true)}"`;

export function escapeName(value: Value, isAtStart: boolean): string {
  const text = bareText(value);
  const kept = text.replace(/[^$\p{ID_Continue}]/gu, '');
  if (kept !== text && !value.isProbe)
    ambient().warn('this value is part of a name in a script, so only its name characters are printed', value.place);
  return isAtStart && text !== '' && !/^[$_\p{ID_Start}]/u.test(kept) ? `_${kept}` : kept;
}
