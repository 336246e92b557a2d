/** Making strings of strings, without losing who wrote what. */
import { ambient } from '../ambient';
import { checkLength, COST, spendItems } from '../budget';
import { escapeHtml } from './html';
import { Markup, NO_TEXT, type Text } from './markup';
import { Joined } from './pieces';

function htmlOf(text: Text): string {
  return typeof text === 'string' ? escapeHtml(text) : text.toHtml();
}

export function concatenate(left: Text, right: Text): Text {
  if (typeof left === 'string' && typeof right === 'string') return link(left, right);
  if (left === NO_TEXT || right === NO_TEXT) return left === NO_TEXT ? right : left;
  const text = link(left.toString(), right.toString());
  if (ambient().escaping !== 'context') return new Markup(text, link(htmlOf(left), htmlOf(right)));
  if (text.length <= LONG) spendItems(1);
  return new Joined(text, [left, right]);
}
concatenate.neverWaits = true;

const LONG = 4096;

/** V8 keeps every piece of a string that a loop adds to, so adding to a long one counts towards the limits. */
function link(left: string, right: string): string {
  const length = left.length + right.length;
  checkLength(length);
  if (length > LONG) spendItems(COST.stringPiece);
  return left + right;
}

export function joinTexts(parts: readonly Text[], separator: Text): Text {
  const between = separator.toString();
  checkLength(parts.reduce((sum, part) => sum + part.toString().length + between.length, -between.length));
  const text = parts.join(between);
  if (typeof separator === 'string' && parts.every((part) => typeof part === 'string')) return text;
  if (ambient().escaping === 'context') return new Joined(text, parts.flatMap((part) => [separator, part]).slice(1));
  const htmls = parts.map(htmlOf);
  checkLength(htmls.reduce((sum, html) => sum + html.length, 0));
  return new Markup(text, htmls.join(htmlOf(separator)));
}
