/** Values in HTML's own places. */
import { escapeHtml } from '../text/html';
import type { Value } from '../text/pieces';
import type { Context } from './context';

export const reference = (char: string): string => `&#${char.codePointAt(0)};`;

/** For content and quoted attributes. `inner` is the language of the attribute, if it has one. */
export function escapeQuoted(value: Value, inner?: Context): string {
  const asHtml = value.preEscaped?.kind === 'html' ? value.preEscaped : undefined;
  const escaped = inner ? inner.write(asDecoded(value)) : (asHtml?.printed ?? escapeHtml(value.text));
  return value.escapesFirstChar ? escaped.replace(/^[^&]/u, reference) : escaped;
}

/** The browser undoes `$esc.html` before an inner language reads the text. A spread would take ten times as long. */
export function asDecoded(value: Value): Value {
  return value.preEscaped?.kind === 'html' ? Object.assign({}, value, value.preEscaped.source) : value;
}

export function escapeUnquoted(value: Value, inner?: Context): string {
  return escapeQuoted(value, inner).replace(/[\t\n\f\r =`]/g, reference);
}

/** A value has no `>` left, but the author's may follow it. */
export function escapeComment(value: Value, mayOpenOne: boolean): string {
  const escaped = escapeQuoted(value).replace(/-$|(?<=--|^-?)!$/, reference);
  return mayOpenOne ? escaped.replace(/^-|\[/g, reference) : escaped;
}

/** No reference counts in a CDATA section, so what needs one stands between two sections. `code` is an SVG script. */
export function escapeCdata(value: Value, code?: Context): string {
  if (!code) return /[&<>"'\]]/.test(value.text) ? `]]>${escapeQuoted(value)}<![CDATA[` : value.text;
  const written = code.write(value);
  return written.endsWith(']') ? `${written}]]><![CDATA[` : written;
}
