import { Markup } from './runtime/text/markup';

/** HTML that templates print as it is. */
export interface RawHtml {
  toString(): string;
}

/** Marks HTML as trusted, so that it is not escaped. Null and undefined stay what they are. */
export function raw(html: string): RawHtml;
export function raw(html: string | null | undefined): RawHtml | null | undefined;
export function raw(html: unknown): RawHtml | null | undefined {
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- JavaScript callers may pass anything.
  return html == null ? html : html instanceof Markup ? html : new Markup(String(html));
}
