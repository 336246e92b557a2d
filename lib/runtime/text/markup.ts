import { ambient, type Escaping } from '../ambient';
import { hasSpecials } from './html';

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

  isEmpty(): boolean {
    return this.#html === '';
  }
}

/** A string in a template. A plain one is data, which escaping pages escape. */
export type Text = string | Markup;

export function isText(value: unknown): value is Text {
  return typeof value === 'string' || value instanceof Markup;
}

export const NO_TEXT = new Markup('');

/** Text that the author wrote. Where escaping would leave it alone, it needs no wrapper. */
export function authored(text: string, escaping: Escaping = ambient().escaping): Text {
  if (escaping === 'context') return text === '' ? NO_TEXT : new Markup(text);
  return escaping === 'html' && hasSpecials(text) ? new Markup(text) : text;
}
