/** Values that stand for the name of a tag, or for attributes. */
import { Fault } from '../../errors';
import { unicodePattern } from '../../lazy';
import type { Value } from '../text/pieces';
import { attributeKind, DECIDING_ATTRIBUTES, decidedKind, isOrdinaryElement } from './elements';

const NAME = String.raw`[\p{L}\d_][\p{L}\d_.:-]*`;
const WORDS = String.raw`[\p{L}\p{N}_ .,#%-]*`;
const SPACE = String.raw`[\t\n\f\r ]`;
const PLAIN_NAME = unicodePattern(`^${NAME}$`);
const ATTRIBUTE = unicodePattern(
  `(${NAME})(?:=(?:"(${WORDS})"|'(${WORDS})'|(${NAME})))?(?:${SPACE}+|$)|${SPACE}+`,
  'gy',
);

/** Data may give these any plain words. Other attributes can only be switched on, as in `checked="checked"`. */
const DESCRIPTIVE =
  /^(?:aria-.+|data-.+|align|alt|autocomplete|class|(?:col|row)span|dir|height|id|lang|(?:max|min)(?:length)?|placeholder|role|size|tabindex|target|title|value|width)$/;

/** `begun` is as much of the name as the page has already. */
export function asTagName(value: Value, begun: string): string {
  const { text } = value;
  if (text === '' || (PLAIN_NAME().test(text) && isOrdinaryElement(begun + text.toLowerCase()))) return text;
  throw refusal(value, 'a tag', 'a plain name that brings no script, style or URL with it');
}

/** A name, or a list such as `checked disabled="disabled"`. `begun` is the start of the first name. */
export function asAttributes(value: Value, tag: string, begun: string): string {
  // After `data-`, the author asks for the rest of one name.
  if (/[-:]$/.test(begun) && /[\s=]/.test(value.text)) throw refusal(value, 'an attribute', 'a plain name here');
  let length = 0;
  for (const [written, name, ...quoted] of value.text.toLowerCase().matchAll(ATTRIBUTE())) {
    if (name && !isHarmless(tag, (length === 0 ? begun : '') + name, quoted.join(''))) break;
    length += written.length;
  }
  if (length === value.text.length) return value.text;
  throw refusal(value, 'an attribute', 'plain names that bring no script, style or URL, with plain words as values');
}

function isHarmless(tag: string, name: string, value: string): boolean {
  if (attributeKind(tag, name) || decidedKind(tag, name) || name === DECIDING_ATTRIBUTES.get(tag)) return false;
  return ['', name, 'true', 'false'].includes(value) || DESCRIPTIVE.test(name) || (name === 'rel' && tag !== 'link');
}

function refusal({ text, place }: Value, owner: string, allowed: string): Fault {
  const shown = JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
  const reason = `${shown} cannot be the name of ${owner}: data may give only ${allowed}`;
  return new Fault('render', `${reason}. If it is trusted markup, pass it through raw()`, place);
}
