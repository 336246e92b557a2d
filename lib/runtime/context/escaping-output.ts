/**
 * Output that follows the page's context, and escapes each value for it. Sometimes only what comes later shows how a
 * value had to be written, and then it is taken back and written again:
 *
 *   <a href="$scheme://example.com">      the colon shows that `$scheme` is a scheme, which has to be a safe one
 */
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

/**
 * The values in this tag that a later attribute may still make URLs. Their marks count from `offset`, where the first
 * starts.
 */
interface Undecided {
  readonly before: Position;
  readonly offset: number;
  lastMark?: Mark;
}

/** How much of a refused scheme is taken back. Any letters that stay only make `about:` a longer, unknown scheme. */
const MAX_SCHEME_LENGTH = 64;

export abstract class EscapingOutput extends Output {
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
    // Two values side by side are escaped as one, since `java` and `script:` are harmless only apart.
    const text = bareText(provisionalStep.value);
    const joined = text === '' ? given : { text: text + bareText(given), place: given.place, isJoined: true };
    return this.take(this.undo(start, provisionalStep), stepOver(provisionalStep.from, joined));
  }

  protected undo(out: string, { printed: { length }, from }: ValueStep): string {
    // This counts as work, because a loop that prints only values writes all of them again at each turn.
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

  /**
   * For a text that was last printed at another position, or never. It remembers the step, unless that changed earlier
   * output.
   */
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

  /** The author's text follows a provisional value, which is now written again if it has to be. */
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
    // A `decider` gets here only in a directive's body whose tag began outside it. The output around the body rewrites
    // that.
    const amended = head + (kind === 'result' ? NO_RESULT : '') + rest.charAt(0);
    this.position = from.afterMarkup(amended);
    return this.markup(start + amended, rest.slice(1));
  }

  /** Writes the tag again from its first undecided value on, with those values as parts of URLs. */
  protected rewriteUndecided(start: string): string {
    // Rewriting would spoil a recording's marks. So it gives up its position, and whatever prints it does the
    // rewriting.
    if (this.isRecorded) this.position = undefined;
    if (this.isRecorded || !this.undecided) return start;
    const { before, offset, lastMark } = this.undecided;
    const length = this.lengthWith(start) - offset;
    const whole = this.reclaim(start, length);
    this.position = before.decided;
    const pieces = piecesIn(whole.slice(whole.length - length), lastMark);
    // These pieces were written once already, so nothing in them has to wait.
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
