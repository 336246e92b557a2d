/** Output that knows where in the page it is, and writes each value for its place. */
import type { Place } from '../../errors';
import type { Ambient } from '../ambient';
import { spendItems } from '../budget';
import { escapeSpecials, hasSpecials } from '../text/html';
import { Output } from '../text/output';
import type { Piece, Value } from '../text/pieces';
import { type MaybePending, withoutWaiting } from '../waiting/pending';
import { advise } from './advice';
import { type Amendment, firstAmendment } from './amendments';
import { bareText } from './escape-script';
import { escapeQuoted } from './escape-html';
import type { Position } from './position';
import { type Mark, piecesIn } from './recording';
import { NO_RESULT } from './script-url';
import { stepOver, type TextSite, type ValueStep } from './steps';
import { INVALID_URL, refuseUrl } from './url';
import { stepOverString } from './value-table';

/** The values of a tag that may yet turn out to be parts of URLs. Their marks count from the first. */
interface Undecided {
  readonly before: Position;
  readonly offset: number;
  lastMark?: Mark;
}

/** How much of a refused scheme is taken back. Letters that stay only lengthen `about:` into a scheme that does nothing. */
const MAX_SCHEME_LENGTH = 64;

export abstract class PlacedOutput extends Output {
  protected lastMark: Mark | undefined = undefined;
  private lastStep: ValueStep | undefined = undefined;
  private undecided: Undecided | undefined = undefined;
  protected lastPlace: Place | undefined = undefined;

  constructor(
    render: Ambient,
    /** Undefined while output is only recorded, to be written once it has a place, as a captured string is. */
    public position: Position | undefined,
    /** Whether each value gets a mark, so that the output can be taken apart again. */
    protected readonly isRecorded: boolean,
  ) {
    super(render, 'page');
  }

  protected abstract pieces(out: string, pieces: readonly Piece[]): MaybePending<string>;

  data(out: string, text: string, place: Place | undefined): string {
    const { position } = this;
    if (position?.isPlain) return hasSpecials(text) ? this.escaped(out, text) : this.printed(out, text, text);
    const value = { text, place };
    return position && !position.rewriteIf ? this.take(out, stepOverString(position, value)) : this.value(out, value);
  }

  /** For a short value that has nothing to escape, and leaves the position as it is. */
  asItIs(out: string, text: string): string {
    if (this.isRecorded) this.mark(out, text, text);
    return out + text;
  }

  /** For a value in plain HTML that has something to escape. */
  escaped(out: string, text: string): string {
    return this.printed(out, escapeSpecials(text), text);
  }

  protected printed(out: string, printed: string, value: string | Value): string {
    if (this.isRecorded) this.mark(out, printed, value);
    return this.append(out, printed);
  }

  private mark(out: string, printed: string, value: string | Value): void {
    const start = this.lengthWith(out);
    this.lastMark = { previous: this.lastMark, start, end: start + printed.length, value };
  }

  /** The last value, if it is provisional. */
  protected get provisionalStep(): ValueStep | undefined {
    return this.position?.rewriteIf && this.lastStep;
  }

  protected value(start: string, given: Value): string {
    const { position, provisionalStep } = this;
    if (!position) return this.printed(start, given.text, given);
    if (position.isPlain) return this.printed(start, escapeQuoted(given), given);
    if (!provisionalStep) return this.take(start, stepOver(position, given));
    if (given.isNothing) return start;
    // Two values side by side are one.
    const text = bareText(provisionalStep.value);
    const joined = text === '' ? given : { text: text + bareText(given), place: given.place, isJoined: true };
    return this.take(this.undo(start, provisionalStep), stepOver(provisionalStep.from, joined));
  }

  protected undo(out: string, { printed: { length }, from }: ValueStep): string {
    // A loop that prints nothing but values has each turn write all of them again.
    spendItems(length);
    this.lastMark = this.lastMark?.previous;
    this.position = from;
    return this.takeBack(out, length);
  }

  /** Prints a value as the step says, which has to start at this position. */
  take(start: string, step: ValueStep): string {
    const { value, from, printed } = step;
    const out = from.isInScheme && printed === INVALID_URL ? this.withoutScheme(start) : start;
    if (from.isUndecided && value.text !== '') this.noteUndecided(out, from, printed, value);
    this.position = step.to;
    this.lastStep = step;
    this.lastPlace = value.place;
    return this.printed(out, printed, value);
  }

  protected noteUndecided(out: string, before: Position, printed: string, value: Value): void {
    const offset = this.lengthWith(out);
    if (!before.awaitsDecider || !this.undecided) this.undecided = { before, offset };
    const start = offset - this.undecided.offset;
    this.undecided.lastMark = { previous: this.undecided.lastMark, start, end: start + printed.length, value };
  }

  /** Prints the text from another position than it was last printed from, and remembers the step if it can be repeated. */
  learn(out: string, site: TextSite): string {
    const from = this.position;
    const { text, amended } = site;
    if (from && amended?.from === from) {
      this.position = amended.to;
      return out + amended.printed;
    }
    if (from && this.looksBack(from, text)) return this.markup(out, text);
    const printed = this.markup('', text);
    if (from && printed !== text) site.amended = { from, printed, to: this.position };
    else [site.from, site.to] = [from, this.position];
    return out + printed;
  }

  /** Whether the text may change what is written before it, or in development call for advice on that. */
  private looksBack(from: Position, text: string): boolean {
    if (from.rewriteIf && (this.render.isDevelopment || from.rewriteIf.test(text))) return true;
    const amendment = from.mayBeAmended ? firstAmendment(from, text) : undefined;
    return amendment !== undefined && (amendment.kind !== 'result' || from.awaitsDecider);
  }

  override markup(start: string, text: string): string {
    if (text === '') return start;
    const out = this.position?.rewriteIf ? this.finishProvisional(start, text) : start;
    const { position } = this;
    if (!position) return out + text;
    const amendment = position.mayBeAmended ? firstAmendment(position, text) : undefined;
    if (amendment) return this.amend(out, position, text, amendment);
    this.position = position.afterMarkup(text);
    return out + text;
  }

  /** Gives a provisional value its last form, now that the author's text follows it. */
  protected finishProvisional(out: string, text: string): string {
    const { provisionalStep } = this;
    if (!provisionalStep) return out;
    const { from, value } = provisionalStep;
    advise(value, () => from.context.adviceOn(value, text));
    if (!this.position?.rewriteIf?.test(text)) return out;
    return this.take(this.undo(out, provisionalStep), stepOver(from, { ...value, isContinued: true }));
  }

  private amend(start: string, from: Position, text: string, { kind, at }: Amendment): string {
    const [head, rest] = [text.slice(0, at), text.slice(at)];
    if (kind === 'scheme') {
      this.position = from.afterMarkup(text.slice(0, at + 1));
      return this.markup(this.withoutScheme(start) + refuseUrl({ place: this.lastPlace }), rest.slice(1));
    }
    if (kind === 'decider' && this.undecided) return this.markup(this.rewriteUndecided(start + head), rest);
    // A body's own output may lack the undecided values, which the output around it then writes again.
    const amended = head + (kind === 'result' ? NO_RESULT : '') + rest.charAt(0);
    this.position = from.afterMarkup(amended);
    return this.markup(start + amended, rest.slice(1));
  }

  /** Writes the tag again from its first undecided value on, with those values as parts of URLs. */
  protected rewriteUndecided(start: string): string {
    // The marks of a recording would no longer fit, so this is left to whatever prints the recording.
    if (this.isRecorded) this.position = undefined;
    if (this.isRecorded || !this.undecided) return start;
    const { before, offset, lastMark } = this.undecided;
    const length = this.lengthWith(start) - offset;
    const whole = this.reclaim(start, length);
    this.position = before.decided;
    const pieces = piecesIn(whole.slice(whole.length - length), lastMark);
    // The author's text brings this about, and printing that never waits.
    return withoutWaiting(this.pieces(this.takeBack(whole, length), pieces));
  }

  /** Takes back the beginning of a scheme that has turned out not to be safe. */
  private withoutScheme(start: string): string {
    const out = this.reclaim(start, MAX_SCHEME_LENGTH);
    const scheme = /[a-z\d+.-]*$/i.exec(out.slice(-MAX_SCHEME_LENGTH))?.[0] ?? '';
    const rest = this.takeBack(out, scheme.length);
    while (this.lastMark && this.lastMark.end > this.lengthWith(rest)) this.lastMark = this.lastMark.previous;
    return rest;
  }

  private takeBack(start: string, length: number): string {
    const out = this.reclaim(start, length);
    return out.slice(0, out.length - length);
  }
}
