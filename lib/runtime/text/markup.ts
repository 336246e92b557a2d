import { ambient, type Escaping } from '../ambient';
import { checkLength, COST, spendItems } from '../budget';
import { escapeHtml, hasSpecials } from './html';

/**
 * A string that knows how it prints as HTML. Comparisons and methods see `text`; an escaping page gets `html`.
 * Its fields are private so that no template can read them and no parsed JSON can imitate them.
 */
export class Markup {
  readonly #text: string;
  readonly #html: string;

  constructor(text: string, html: string = text) {
    this.#text = text;
    this.#html = html;
  }

  toString(): string {
    return this.#text;
  }

  toJSON(): string {
    return this.toString();
  }

  toHtml(): string {
    return this.#html;
  }
}

/** A template's string: a plain one is all data. */
export type Text = string | Markup;

export function isText(value: unknown): value is Text {
  return typeof value === 'string' || value instanceof Markup;
}

function htmlOf(text: Text): string {
  return typeof text === 'string' ? escapeHtml(text) : text.toHtml();
}

/** Text that the author wrote. Where escaping would leave it alone, it needs no wrapper. */
export function authored(text: string, escaping: Escaping = ambient().escaping): Text {
  return escaping === 'html' && hasSpecials(text) ? new Markup(text) : text;
}

export function concatenate(left: Text, right: Text): Text {
  if (typeof left === 'string' && typeof right === 'string') return link(left, right);
  return new Markup(link(left.toString(), right.toString()), link(htmlOf(left), htmlOf(right)));
}

const LONG = 4096;

/** A long string that a loop keeps adding to is held as all its pieces. */
function link(left: string, right: string): string {
  const length = left.length + right.length;
  checkLength(length);
  if (length > LONG) spendItems(COST.stringPiece);
  return left + right;
}

export function joinTexts(parts: readonly Text[], separator: string): Text {
  checkLength(parts.reduce((sum, part) => sum + part.toString().length + separator.length, -separator.length));
  if (parts.every((part) => typeof part === 'string')) return parts.join(separator);
  return new Markup(parts.join(separator), parts.map(htmlOf).join(separator));
}
