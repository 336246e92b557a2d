/** Output that knows where in the page it is, and writes each value for its place. */
import type { Place } from '../../errors';
import type { Ambient } from '../ambient';
import { spendItems } from '../budget';
import { escapeSpecials, hasSpecials } from '../text/html';
import type { Text } from '../text/markup';
import { Output, type Purpose } from '../text/output';
import { isAuthored, piecesOf, type Value } from '../text/pieces';
import { Position, startOfPage } from './position';
import { type Marks, Recorded } from './recording';
import { INVALID_URL, refuseUrl } from './url';

/** A template's text, and the step that it last made. It always leads from the same position to the same. */
export class TextSite {
  from: Position | null = null;
  to: Position | undefined = undefined;

  constructor(readonly text: string) {}
}

/** The last value, while what follows may change how it is written. */
interface Provisional {
  readonly value: Value;
  readonly before: Position;
  readonly length: number;
  readonly glue: RegExp;
}

/** What is left of a longer one is harmless before `about:`. */
const MAX_SCHEME_LENGTH = 64;

export class TrackedOutput extends Output {
  /** Undefined in a captured string, which has no place yet and is only recorded. */
  position: Position | undefined;
  private readonly marks: Marks | undefined;
  private readonly start: Position | undefined;
  private provisional: Provisional | undefined = undefined;
  private lastPlace: Place | undefined = undefined;

  /** A screen is written as the start of a page, where its layout nearly always puts it, and recorded in case not. */
  constructor(render: Ambient, purpose: Purpose) {
    super(render, 'page');
    this.position = this.start = purpose === 'capture' ? undefined : startOfPage();
    this.marks = purpose === 'page' ? undefined : [];
  }

  override continuation(): Output {
    const output = new TrackedOutput(this.render, 'page');
    if (this.position && !this.position.isProvisional) output.position = this.position;
    return output;
  }

  override write(start: string, text: Text, place?: Place): string {
    if (typeof text === 'string') return this.data(start, text, place);
    if (isAuthored(text)) return this.settle(this.markup(start, text.toString()));
    const written = text instanceof Recorded ? text.writtenFrom(this.position) : undefined;
    if (written && !this.marks) {
      this.position = written[1];
      return this.append(start, written[0]);
    }
    let out = start;
    for (const piece of piecesOf(text)) {
      if (typeof piece === 'string') out = this.markup(out, piece);
      else if (piece.made || piece.toJson || piece.isNothing) out = this.value(out, { place, ...piece });
      else out = this.data(out, piece.text, piece.place ?? place);
    }
    return this.settle(out);
  }

  data(out: string, text: string, place: Place | undefined): string {
    const { position } = this;
    if (position?.isPlain) return hasSpecials(text) ? this.escaped(out, text) : this.printed(out, text, text);
    const after = position && text.length > 0 ? Position.afterHarmless(position, text) : null;
    if (!after) return this.value(out, { text, place });
    this.position = after;
    this.lastPlace = place;
    return this.printed(out, text, text);
  }

  /** For a short value in plain HTML that has nothing to escape. */
  asItIs(out: string, text: string): string {
    if (this.marks) this.mark(this.marks, out, text, text);
    return out + text;
  }

  /** For a value in plain HTML that has something to escape. */
  escaped(out: string, text: string): string {
    return this.printed(out, escapeSpecials(text), text);
  }

  private printed(out: string, printed: string, value: string | Value): string {
    if (this.marks) this.mark(this.marks, out, printed, value);
    return this.append(out, printed);
  }

  private mark(marks: Marks, out: string, printed: string, value: string | Value): void {
    const start = this.lengthWith(out);
    marks.push(start, start + printed.length, value);
  }

  private value(start: string, given: Value): string {
    const { position, provisional } = this;
    if (!position) return this.printed(start, given.text, given);
    if (!position.isProvisional || !provisional) return this.writeValue(start, position, given);
    if (given.isNothing) return start;
    // Two values side by side are one.
    const joined =
      provisional.value.text === '' ? given : { text: provisional.value.text + given.text, place: given.place };
    return this.rewrite(start, provisional, joined);
  }

  private rewrite(out: string, { length, before }: Provisional, value: Value): string {
    // A loop that prints nothing but values has each turn write all of them again.
    spendItems(length);
    this.marks?.splice(-3);
    return this.writeValue(this.takeBack(out, length), before, value);
  }

  private writeValue(start: string, before: Position, value: Value): string {
    const printed = before.context.write(value);
    const out = before.url?.state.part === 'scheme' && printed === INVALID_URL ? this.withoutScheme(start) : start;
    const glue = value.isGlued ? undefined : before.context.gluePattern(value);
    const after = Position.afterData(before, printed);
    this.position = glue ? after.provisional : after;
    this.provisional = glue && { value, before, length: printed.length, glue };
    this.lastPlace = value.place;
    return this.printed(out, printed, value.isGlued ? { ...value, isGlued: false } : value);
  }

  /** For when the site has not made the step before. */
  learn(out: string, site: TextSite): string {
    const from = this.position;
    const isAmended = from && (this.isGlued(from, site.text) || endOfRefusedScheme(from, site.text) >= 0);
    const longer = this.markup(out, site.text);
    if (from && !isAmended) [site.from, site.to] = [from, this.position];
    return longer;
  }

  override markup(start: string, text: string): string {
    if (text === '') return start;
    let out = start;
    if (this.position && this.provisional && this.isGlued(this.position, text)) {
      out = this.rewrite(out, this.provisional, { ...this.provisional.value, isGlued: true });
    }
    const { position } = this;
    if (!position) return out + text;
    this.position = position.afterMarkup(text);
    const end = position.awaitsScheme ? endOfRefusedScheme(position, text) : -1;
    return end < 0 ? out + text : this.withoutScheme(out) + refuseUrl({ place: this.lastPlace }) + text.slice(end);
  }

  private isGlued({ isProvisional }: Position, text: string): boolean {
    return isProvisional && this.provisional?.glue.test(text) === true;
  }

  /** Takes back the beginning of a scheme that has turned out not to be safe. */
  private withoutScheme(start: string): string {
    const out = this.reclaim(start, MAX_SCHEME_LENGTH);
    const scheme = /[a-z\d+.-]*$/i.exec(out.slice(-MAX_SCHEME_LENGTH))?.[0] ?? '';
    const rest = this.takeBack(out, scheme.length);
    while (this.marks && Number(this.marks.at(-2)) > this.lengthWith(rest)) this.marks.splice(-3);
    return rest;
  }

  private takeBack(start: string, length: number): string {
    const out = this.reclaim(start, length);
    return out.slice(0, out.length - length);
  }

  override toValue(out: string): Text {
    const { start, position: end, marks } = this;
    if (!marks) return this.toPage(out);
    // What ends unsettled has to be written again, since the layout's text may change it.
    return new Recorded(this.toPage(out), marks, start && end?.isPlain ? { start, end } : undefined);
  }
}

/** Where the author's text completes a scheme that data began and that is not safe; or -1. */
function endOfRefusedScheme(from: Position, text: string): number {
  let position = from;
  for (let at = 0; at < text.length && position.awaitsScheme; at++) {
    position = position.afterMarkup(text.charAt(at));
    if (position.url?.state.part === 'refused') return at + 1;
  }
  return -1;
}
