/** Values in styles. */
import { unicodePattern } from '../../lazy';
import { ambient } from '../ambient';
import type { Value } from '../text/pieces';
import { replaceEach } from '../text/replace';
import { REPLACEMENT } from './advice';

/** Functions that only compute. Any other might load a URL or run code. */
const FUNCTIONS = new RegExp(
  '^(?:-(?:webkit|moz)-)?(?:' +
    'rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color(?:-mix)?|light-dark|(?:repeating-)?(?:linear|radial|conic)-gradient|' +
    'var|env|calc|min|max|clamp|round|mod|rem|abs|sign|pow|sqrt|hypot|log|exp|a?(?:sin|cos|tan)|atan2|' +
    '(?:translate|rotate|scale|skew|matrix)(?:[xyz]|3d)?|perspective|cubic-bezier|steps|linear|' +
    'blur|brightness|contrast|drop-shadow|grayscale|hue-rotate|invert|opacity|saturate|sepia|' +
    'repeat|minmax|fit-content|circle|ellipse|inset|polygon|rect|xywh|counters?' +
    ')$',
  'i',
);

/** Without `/` and `:`, it names no other host where a string is a URL, as after `@import`. */
const QUOTED_NAME = unicodePattern(String.raw`"[\p{L}\p{M}\p{N}_ .,+'!-]*"|'[\p{L}\p{M}\p{N}_ .,+!-]*'`, 'g');
const NOT_PLAIN = unicodePattern(String.raw`[^\p{L}\p{M}\p{N}_ \t\r\n#%.,+*/()-]|(?<![\w%)]\s?)\/|\/\*|\/$`);
const GROUPING = /(?<![\w-])([\w-]*)\(|[)*]/g;

function isPlain(text: string): boolean {
  const bare = text.replace(QUOTED_NAME(), ' name').replace(/!important\s*$/, '');
  if (NOT_PLAIN().test(bare)) return false;
  let depth = 0;
  for (const [mark, name] of bare.matchAll(GROUPING)) {
    if (name ? !FUNCTIONS.test(name) : depth === 0) return false;
    if (mark !== '*') depth += mark === ')' ? -1 : 1;
  }
  return depth === 0;
}

/** Words, quoted names, numbers with units, colours and functions of these, or lists of them. */
export function plainCssValue({ text, place, escapesFirstChar, isProbe }: Value): string {
  if (text === '' || (!escapesFirstChar && (/^[\w#%. -]+$/.test(text) || isPlain(text)))) return text;
  if (!isProbe) ambient().warn(`this value is not a plain CSS value, so it became "${REPLACEMENT}"`, place);
  return REPLACEMENT;
}

const hexEscape = (char: string): string => `\\${char.charCodeAt(0).toString(16)} `;

/** `end` is the quote of a string, the `)` of a URL, or undefined in a comment. */
export function escapeCssText(text: string, { escapesFirstChar }: Value, end: string | undefined): string {
  // eslint-disable-next-line no-control-regex -- A line break ends a string.
  const special = end === undefined ? /[*/<>&]/g : end === ')' ? /[\0- \x7f\\"'<>()]/g : /[\0-\x1f\x7f\\"'<>&]/g;
  const escaped = replaceEach(text, special, hexEscape);
  return escapesFirstChar ? escaped.replace(/^[^\\]/, hexEscape) : escaped;
}
