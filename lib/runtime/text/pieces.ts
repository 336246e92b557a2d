/** Strings for escaping by context, which keep what the author wrote and each value apart until they are printed. */
import type { Place } from '../../errors';
import { spendItems } from '../budget';
import type { MaybePending } from '../waiting/pending';
import { escapeHtml } from './html';
import { Markup, type Text } from './markup';

/** Data on its way into a page. */
export interface Value {
  readonly text: string;
  readonly place?: Place | undefined;
  /** How it is written as code, unless it is a string, a number or a boolean. */
  readonly toJson?: () => string;
  /** Present if that JSON has yet to be made, which may have to wait. */
  readonly makeJson?: (() => MaybePending<string>) | undefined;
  /** Present if a tool has escaped it already for one kind of place, as `$esc.url` does. */
  readonly preEscaped?: PreEscaped | undefined;
  /** Whether it is a URL or a query that is percent-encoded already. */
  readonly isEncoded?: boolean;
  /** Present if it is a bundle's message: markup, with values of its own. */
  readonly message?: Markup;
  /** Whether `message` is only an argument that the template gave a message, and so is the author's own markup. */
  readonly isArgument?: boolean;
  /** Present if it is markup that `body.html` made. */
  readonly transformed?: TransformedBody;
  /** A quiet reference to null. */
  readonly isNothing?: boolean;
  /** Whether it is made of several values that stood side by side. */
  readonly isJoined?: boolean;
  /** Whether the author's text follows with no break, as in `item_${id}_name`. */
  readonly isContinued?: boolean;
  /** Whether its first character has to be escaped, since it would continue a tag that the author began. */
  readonly escapesFirstChar?: boolean;
  /** Whether it has to be harmless in any part of a script, since its place there is a guess. */
  readonly isHardened?: boolean;
  /** Whether it is written only to see what would come out, so that there are no warnings. */
  readonly isProbe?: boolean;
}

export interface PreEscaped {
  readonly kind: 'html' | 'javascript' | 'json' | 'url';
  readonly printed: string;
  readonly source: Value;
}

export interface TransformedBody {
  /** What the body printed, with its values apart. */
  readonly body: Markup;
  /** Transforms the body's HTML, as it is written for some place. */
  resultFor(html: string): MaybePending<string>;
}

/** A string is the author's markup, and anything else is data. */
export type Piece = string | Value;

/** A template's string that consists of one value. */
export class Datum extends Markup {
  readonly #value: Value;

  constructor(value: Value) {
    super(value.text);
    this.#value = value;
  }

  override toHtml(): string {
    const { text, preEscaped, message, transformed } = this.#value;
    return preEscaped?.printed ?? message?.toHtml() ?? (transformed ? text : escapeHtml(text));
  }

  toValue(): Value {
    return this.#value;
  }
}

/** A template's string of several parts. */
export abstract class Composite extends Markup {
  #text: string | undefined;

  constructor(text?: string) {
    super('');
    this.#text = text;
  }

  abstract parts(): readonly (Piece | Markup)[];

  override toString(): string {
    return (this.#text ??= piecesOf(this)
      .map((piece) => (typeof piece === 'string' ? piece : piece.text))
      .join(''));
  }

  override toHtml(): string {
    return piecesOf(this)
      .map((piece) => (typeof piece === 'string' ? piece : new Datum(piece).toHtml()))
      .join('');
  }

  override isEmpty(): boolean {
    return this.toString() === '';
  }
}

export class Joined extends Composite {
  readonly #parts: readonly (Value | Markup)[];

  constructor(text: string, parts: readonly Text[]) {
    super(text);
    this.#parts = parts.map(asPart);
  }

  parts(): readonly (Value | Markup)[] {
    return this.#parts;
  }
}

const asPart = (text: Text): Value | Markup => (typeof text === 'string' ? { text } : text);

/** Without recursion, since a loop can nest strings to any depth. */
export function piecesOf(text: Markup): Piece[] {
  const pieces: Piece[] = [];
  const ahead: (Piece | Markup)[] = [text];
  for (let part = ahead.pop(); part !== undefined; part = ahead.pop()) {
    if (part instanceof Composite) {
      // Strings that share their parts have exponentially many pieces.
      spendItems(1);
      const parts = part.parts();
      for (let at = parts.length - 1; at >= 0; at--) ahead.push(parts[at] as Piece | Markup);
    } else pieces.push(part instanceof Markup ? pieceOf(part) : part);
  }
  return pieces;
}

function pieceOf(markup: Markup): Piece {
  if (markup instanceof Datum) return markup.toValue();
  // Markup from a render with another escaping has lost which parts are data, so all of it counts as data.
  return isAuthored(markup) ? markup.toString() : { text: markup.toString() };
}

export function isAuthored(markup: Markup): boolean {
  return markup.constructor === Markup && markup.toHtml() === markup.toString();
}
