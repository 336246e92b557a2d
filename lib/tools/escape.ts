import { toApplication } from '../runtime/values/boundary';
import { checkLength, spendItems } from '../runtime/budget';
import { any, type Methods, overloadsOn } from '../runtime/java/overloads';
import { kindInUse } from '../runtime/values/kinds';
import { authored, Markup } from '../runtime/text/markup';
import { textOf } from '../runtime/values/stringify';
import { CHUNK_LENGTH, TextBuilder } from '../runtime/text/text-builder';
import { onText, Tool } from './tool';
import entities from 'character-entities-html4';

const ENTITY_NAMES = new Map(Object.entries(entities).map(([name, character]) => [character, name]));
const XML_NAMES = new Map(Object.entries({ '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": 'apos' }));
const SHORT_ESCAPES = new Map(Object.entries({ '\b': '\\b', '\t': '\\t', '\n': '\\n', '\f': '\\f', '\r': '\\r' }));
const CONSTANTS = {
  Dollar: '$',
  Hash: '#',
  Backslash: '\\',
  Quote: '"',
  SingleQuote: "'",
  Newline: '\n',
  Exclamation: '!',
};

/** Replaces single characters, within the output limit. */
function replaceEach(value: string, special: RegExp, escape: (character: string) => string): string {
  const result = new TextBuilder();
  for (let at = 0; at < value.length; at += CHUNK_LENGTH) {
    result.append(value.slice(at, at + CHUNK_LENGTH).replace(special, escape));
  }
  return result.toString();
}

function withEntities(value: string, special: RegExp, names: ReadonlyMap<string, string>): string {
  return replaceEach(value, special, (character) => `&${names.get(character) ?? `#${character.charCodeAt(0)}`};`);
}

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}

function backslashEscape(character: string): string {
  return SHORT_ESCAPES.get(character) ?? (/[ -~]/.test(character) ? `\\${character}` : unicodeEscape(character));
}

/** Java leaves the apostrophe, which an escaping page must not. */
function html(value: string): Markup {
  const escaped = withEntities(value, /[&<>"\x80-\uffff]/g, ENTITY_NAMES);
  return new Markup(escaped, withEntities(escaped, /'/g, ENTITY_NAMES));
}

/** On an escaping page, every character that could end a string, a script or an attribute becomes `\uXXXX`. */
function javascript(value: string): Markup {
  const harmless = (character: string): string =>
    (/["'&<>`$]/.test(character) ? unicodeEscape : backslashEscape)(character);
  return new Markup(
    replaceEach(value, /["'\\/]|[^ -\x7f]/g, backslashEscape),
    replaceEach(value, /["'\\/&<>`]|\$(?=\{|$)|[^ -\x7f]/g, harmless),
  );
}

function json(value: unknown): Markup {
  let length = 0;
  const serialized = JSON.stringify(toApplication(value), (_, item: unknown) => {
    spendItems(1);
    if (typeof item === 'string') checkLength((length += item.length));
    const kind = kindInUse(item);
    if (kind === 'map')
      return Object.fromEntries(
        [...(item as Map<unknown, unknown>)].map(([key, entry]) => [textOf(key) ?? 'null', entry]),
      );
    if (kind === 'set' || (kind === 'list' && !Array.isArray(item))) return [...(item as Iterable<unknown>)];
    if (typeof item !== 'bigint') return item;
    return Number.isSafeInteger(Number(item)) ? Number(item) : String(item);
  }) as string | undefined;
  return new Markup(replaceEach(serialized ?? 'null', /[&<>'\u2028\u2029]/g, unicodeEscape));
}

function url(value: string): string {
  checkLength(value.length * 3);
  return new URLSearchParams({ '': value }).toString().slice(1);
}

function property(value: string, special: RegExp): string {
  return replaceEach(value, special, (character) => backslashEscape(character).toLowerCase());
}

function unicode(code: string): string {
  if (!/^(?:\\u)?[\da-f]+$/i.test(code)) throw new RangeError(`"${code}" is not a hex number`);
  return String.fromCodePoint(parseInt(code.replace('\\u', ''), 16));
}

const on = overloadsOn<undefined>();

const methods: Methods<undefined> = {
  html: onText([], html),
  xml: onText([], (value) => new Markup(withEntities(value, /[&<>"'\x80-\uffff]/g, XML_NAMES))),
  javascript: onText([], javascript),
  java: onText([], (value) => replaceEach(value, /["\\]|[^ -\x7f]/g, backslashEscape)),
  url: onText([], url),
  sql: onText([], (value) => replaceEach(value, /'/g, () => "''")),
  velocity: onText([], (value) => replaceEach(value, /[$#]/g, (sigil) => (sigil === '$' ? '${esc.d}' : '${esc.h}'))),
  propertyKey: onText([], (value) => property(value, /[ \\=:#!]|[^ -~]/g)),
  propertyValue: onText([], (value) => property(value, /^ |[\\=:#!]|[^ -~]/g)),
  unicode: onText([], unicode),
  json: on([any], (_, value) => json(value)),
  raw: onText([], (value) => new Markup(value)),
  // Each constant also answers to its first letter: `$esc.d`, `$esc.q`.
  ...Object.fromEntries(
    Object.entries(CONSTANTS).flatMap(([name, character]) =>
      [name, name.charAt(0)].map((alias) => [`get${alias}`, on([], () => authored(character))]),
    ),
  ),
};

export function escapeTool(): Tool<undefined> {
  return new Tool(undefined, methods, () => 'EscapeTool');
}
