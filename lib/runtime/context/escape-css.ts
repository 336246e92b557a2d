/** Values in styles. */
import { ambient } from '../ambient';
import type { Value } from '../text/pieces';
import { replaceEach } from '../text/replace';

const REPLACEMENT = 'invalid';

const COLOUR = /\b(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch))\([\w .,%/+-]{0,80}\)/gi;
const NOT_PLAIN = /[^\p{L}\p{N}_ #%.,+/-]|(?<![\w%] ?)\/|\/$/u;

/** Words, numbers with units and colours, or lists of them. */
export function plainCssValue({ text, place, hidesFirst, isProbe }: Value): string {
  if (text === '' || (!hidesFirst && !NOT_PLAIN.test(text.replace(COLOUR, 'colour').replace(/ ?!important$/, ''))))
    return text;
  if (!isProbe) ambient().warn(`this value is not a plain CSS value, so it became "${REPLACEMENT}"`, place);
  return REPLACEMENT;
}

const hexEscape = (char: string): string => `\\${char.charCodeAt(0).toString(16)} `;

/** `end` is the quote of a string, the `)` of a URL, or undefined in a comment. */
export function escapeCssText(text: string, { hidesFirst }: Value, end: string | undefined): string {
  // eslint-disable-next-line no-control-regex -- A line break ends a string.
  const special = end === undefined ? /[*/<>&]/g : end === ')' ? /[\0- \x7f\\"'<>()]/g : /[\0-\x1f\x7f\\"'<>&]/g;
  const escaped = replaceEach(text, special, hexEscape);
  return hidesFirst ? escaped.replace(/^[^\\]/, hexEscape) : escaped;
}
