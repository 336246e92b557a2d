/** Values in HTML's own places. */
import { Fault } from '../../errors';
import { escapeHtml } from '../text/html';
import type { Value } from '../text/pieces';
import type { Context } from './context';

export const reference = (char: string): string => `&#${char.codePointAt(0)};`;

/** For content and quoted attributes. `inner` is the language of the attribute, if it has one. */
export function escapeQuoted(value: Value, inner?: Context): string {
  const made = value.made?.kind === 'html' ? value.made : undefined;
  if (!inner) return made?.printed ?? escapeHtml(value.text);
  // The browser undoes `$esc.html` before the inner language reads the attribute.
  return inner.write(made ? { ...value, made: undefined, ...made.source } : value);
}

export function escapeUnquoted(value: Value, inner?: Context): string {
  return escapeQuoted(value, inner).replace(/[\t\n\f\r =`]/g, reference);
}

/** A value has no `>` left, but the author's may follow it. */
export function escapeComment(value: Value, mayOpenOne: boolean): string {
  const escaped = escapeQuoted(value).replace(/-$|(?<=--|^-?)!$/, reference);
  return mayOpenOne ? escaped.replace(/^[-[]/, reference) : escaped;
}

export function plainName({ text, place }: Value, owner: string, isOrdinary: boolean): string {
  if (text === '' || (isOrdinary && /^[\p{L}\d_][\p{L}\d_.:-]*$/u.test(text))) return text;
  const shown = JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
  const reason = `${shown} cannot be the name of ${owner}: data may give only a plain name that brings no script, style or URL with it`;
  throw new Fault('render', `${reason}. If it is trusted markup, pass it through raw()`, place);
}
