/**
 * The output for `escape: 'context'`. To what `EscapingOutput` does for single values, it adds what has parts:
 *
 *   #set($link = "/find?q=$query")
 *   <a href="$link">      `/find?q=` is written as markup, and `$query` as data in a query
 *
 * So it takes strings, messages and directives' bodies apart, and records output whose place is not known yet.
 */
import type { Place } from '../../errors';
import type { Ambient } from '../ambient';
import type { Markup, Text } from '../text/markup';
import type { Output, Purpose } from '../text/output';
import { Datum, isAuthored, type Piece, piecesOf, type TransformedBody, type Value } from '../text/pieces';
import { andThen, startCoroutine, wait } from '../waiting/coroutine';
import type { Coroutine, MaybePending } from '../waiting/pending';
import { readyFor } from './datum';
import { keptWithin, partsOfMessage } from './message';
import { EscapingOutput } from './escaping-output';
import { Position, startOfPage } from './position';
import { Recorded } from './recording';
import { Draft } from './transformed';

export class TrackedOutput extends EscapingOutput {
  private readonly start: Position | undefined;

  /**
   * A layout nearly always puts its screen in plain HTML. So a screen is written for that, and recorded in case not.
   */
  constructor(render: Ambient, purpose: Purpose, start = purpose === 'capture' ? undefined : startOfPage()) {
    super(render, start, purpose !== 'page');
    this.start = start;
  }

  override continuation(): Output {
    return new BodyOutput(this.render, this.position ?? startOfPage(), this.provisionalStep?.from);
  }

  override write(start: string, text: Text, place?: Place): MaybePending<string> {
    if (typeof text === 'string') return this.data(start, text, place);
    if (isAuthored(text)) return this.flushIfLong(this.markup(start, text.toString()));
    const written = text instanceof Recorded ? text.writtenFrom(this.position) : undefined;
    if (written && !this.isRecorded) {
      this.position = written[1];
      return this.append(start, written[0]);
    }
    const out =
      text instanceof Datum ? this.piece(start, text.toValue(), place) : this.pieces(start, piecesOf(text), place);
    return typeof out === 'string' ? this.flushIfLong(out) : andThen(out, this.flushIfLong.bind(this));
  }

  /** It may have to wait for a value's JSON, or for a transform that runs again. */
  protected pieces(before: string, pieces: readonly Piece[], place?: Place, from = 0): MaybePending<string> {
    let out = before;
    for (let at = from; at < pieces.length; at++) {
      const next = this.piece(out, pieces[at] as Piece, place);
      if (typeof next !== 'string') return andThen(next, (sofar) => this.pieces(sofar, pieces, place, at + 1));
      out = next;
    }
    return out;
  }

  private piece(out: string, piece: Piece, place: Place | undefined): MaybePending<string> {
    if (typeof piece === 'string') return this.markup(out, piece);
    const { position } = this;
    if (position && piece.message) return this.message(out, position, piece, piece.message, place);
    if (position && piece.transformed) return startCoroutine(this.transformed(out, position, piece, piece.transformed));
    const isPlainText = position && !(piece.preEscaped || piece.toJson || piece.isNothing || piece.isEncoded);
    if (isPlainText) return this.data(out, piece.text, piece.place ?? place);
    // In plain HTML no warning needs the place.
    if (position?.isPlain && !this.isRecorded) return this.value(out, piece);
    const value = piece.place ? piece : { place, ...piece };
    return position && value.makeJson ? this.structured(out, position, value) : this.value(out, value);
  }

  private structured(out: string, { context }: Position, value: Value): MaybePending<string> {
    return andThen(readyFor(context, value), (ready) => this.value(out, ready));
  }

  private message(before: string, from: Position, value: Value, message: Markup, place?: Place): MaybePending<string> {
    const previous = this.lastMark;
    const offset = this.lengthWith(before);
    const { enclosures } = from;
    const written =
      enclosures === '' || value.isArgument
        ? this.write(before, message, place)
        : startCoroutine(this.within(enclosures, before, message, place));
    return andThen(written, (out) => {
      // The marks of the message's parts become one mark, so that it is still known as a message if it is printed
      // elsewhere.
      if (this.isRecorded && from.isPlain && this.position?.isPlain)
        this.lastMark = { previous, start: offset, end: this.lengthWith(out), value };
      return out;
    });
  }

  private *within(enclosures: string, before: string, message: Markup, place: Place | undefined): Coroutine<string> {
    let out = before;
    for (const piece of piecesOf(message)) {
      const parts = typeof piece === 'string' ? partsOfMessage(piece) : [piece];
      for (const [at, part] of parts.entries()) {
        const kept =
          typeof part === 'string' && at % 2 === 1 && this.position
            ? keptWithin(enclosures, this.position, part)
            : part;
        out = yield* wait(this.piece(out, kept, place));
      }
    }
    return out;
  }

  private *transformed(out: string, position: Position, value: Value, transformed: TransformedBody): Coroutine<string> {
    const { body } = transformed;
    const written = body instanceof Recorded && !position.mayBeAmended ? body.writtenFrom(position) : undefined;
    if (!written && !this.isRecorded) return startCoroutine(this.transformHere(out, position, value, transformed));
    // A recording keeps the result as one value. If it was made for another place, the position after it is unknown.
    const result = written ? yield* wait(transformed.resultFor(written[0])) : value.text;
    this.position = written && position.afterMarkup(result);
    return this.printed(out, result, value);
  }

  /**
   * Writes the body for this position and transforms it. In `<a href="#compress()$url#end">`, the transform thus gets
   * a checked URL, even if the directive first ran inside a string.
   */
  private *transformHere(sofar: string, from: Position, value: Value, transformed: TransformedBody): Coroutine<string> {
    const pieces = piecesOfBody(transformed.body);
    const [first = ''] = pieces;
    const { provisionalStep } = this;
    let out = sofar;
    if (typeof first === 'string') out = first === '' ? out : this.finishProvisional(out, first);
    else if (provisionalStep) {
      // Two values side by side are escaped as one, so the one before the body moves into it.
      out = this.undo(out, provisionalStep);
      pieces.unshift(provisionalStep.value);
    }
    const before = (this.position ?? from).base;
    const draft = new TrackedOutput(this.render, 'page', before);
    const html = yield* wait(draft.htmlOf(pieces, value.place));
    const result = yield* wait(transformed.resultFor(html));
    if (result === html) return this.pieces(out, pieces, value.place);
    if (draft.staysUndecided) {
      this.noteUndecided(out, before, result, value);
      this.position = Position.afterData(before, result);
      return this.printed(out, result, value);
    }
    // What follows the body may still change its last value, or act on data before it.
    const last = draft.provisionalStep;
    const kept = last && result.endsWith(html.slice(html.length - last.printed.length)) ? last : undefined;
    out = this.markup(out, result.slice(0, result.length - (kept?.printed.length ?? 0)));
    const end = kept?.from ?? draft.position;
    if (end?.mayBeAmended) this.position = end.base;
    this.lastPlace = value.place;
    return kept ? this.value(out, kept.value) : out;
  }

  /**
   * The HTML that a transform gets. Its result cannot be corrected later, so a value that a later attribute could still
   * turn into a URL is written as one now.
   */
  htmlOf(pieces: readonly Piece[], place?: Place): MaybePending<string> {
    return andThen(this.pieces('', pieces, place), (out) =>
      this.toPage(this.position?.awaitsDecider && !this.staysUndecided ? this.rewriteUndecided(out) : out),
    );
  }

  /** Whether all of this output lies in an undecided attribute, and so can be written again as one value. */
  private get staysUndecided(): boolean {
    return this.start?.isUndecided === true && this.position?.isUndecided === true;
  }

  override toValue(out: string): MaybePending<Text> {
    return this.isRecorded ? this.toRecording(out) : this.toPage(out);
  }

  protected toRecording(out: string): Recorded {
    const { start, position: end, lastMark } = this;
    // The output can be reused as it is only if it ends in plain HTML, where no later text can change it.
    return new Recorded(
      this.toPage(out),
      lastMark,
      start && end?.isPlain && !end.mayBeAmended ? { start, end } : undefined,
    );
  }
}

const piecesOfBody = (body: Markup): Piece[] => piecesOf(body).filter((piece) => piece !== '');

/** The output of a directive's body, on its way to `body.html`. */
class BodyOutput extends TrackedOutput {
  constructor(
    render: Ambient,
    private readonly expected: Position,
    /**
     * The position before a provisional value that precedes the body. A value that starts the body is escaped from
     * there.
     */
    private readonly ofLastValue: Position | undefined,
  ) {
    super(render, 'capture', ofLastValue ? undefined : expected);
  }

  override toValue(out: string): MaybePending<Draft> {
    const body = this.toRecording(out);
    const written = body.writtenFrom(this.expected);
    if (written) return new Draft(written[0], body);
    const pieces = piecesOfBody(body);
    const start = (typeof pieces[0] === 'object' && this.ofLastValue) || this.expected.base;
    return andThen(new TrackedOutput(this.render, 'page', start).htmlOf(pieces), (html) => new Draft(html, body));
  }
}
