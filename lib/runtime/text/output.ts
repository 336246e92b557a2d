import type { Place } from '../../errors';
import type { Ambient, Limits } from '../ambient';
import type { MaybePending } from '../waiting/pending';
import { escapeHtml } from './html';
import { Markup, type Text } from './markup';
import { CHUNK_LENGTH, TextBuilder } from './text-builder';

export function chunkLengthFor({ outputSize }: Limits): number {
  return outputSize < CHUNK_LENGTH ? outputSize : CHUNK_LENGTH;
}

/** Where the output goes: to the response, to a layout as `$screen_content`, or into a string. */
export type Purpose = 'page' | 'screen' | 'capture';

/** A value that escaping changed, and where it stands in the HTML. */
interface Escape {
  readonly value: Text;
  readonly start: number;
  readonly end: number;
}

/** Captured output is nearly always just printed, so its unescaped text is worked out only on demand. */
class CapturedMarkup extends Markup {
  readonly #escapes: readonly Escape[];
  #text: string | undefined;

  constructor(html: string, escapes: readonly Escape[]) {
    super(html);
    this.#escapes = escapes;
  }

  override toString(): string {
    if (this.#text !== undefined) return this.#text;
    const html = this.toHtml();
    const pieces = this.#escapes.map(
      ({ value, start }, at, all) => html.slice(all[at - 1]?.end, start) + String(value),
    );
    return (this.#text = pieces.join('') + html.slice(this.#escapes.at(-1)?.end));
  }
}

/**
 * Where rendered text goes. Compiled code appends to a local string, `out`, and passes it along; each method
 * here takes that string and returns what is left of it.
 */
export class Output {
  /** `out` is flushed into `written` once it is longer than this. */
  private readonly chunkLength: number;
  private readonly escapesHtml: boolean;
  private written: TextBuilder | undefined = undefined;
  /** Kept only for a capture, which becomes a value and so needs its text as well as its HTML. */
  private readonly escapes: Escape[] | undefined;

  constructor(
    protected readonly render: Ambient,
    purpose: Purpose,
  ) {
    const { escaping, limits } = render;
    this.chunkLength = chunkLengthFor(limits);
    this.escapesHtml = escaping === 'html';
    this.escapes = purpose !== 'page' && this.escapesHtml ? [] : undefined;
  }

  /** For a directive's `body.html`: a separate output whose value is the HTML that this one would have got. */
  continuation(): Output {
    return new Output(this.render, 'page');
  }

  /** For text that the author wrote. */
  markup(out: string, text: string): string {
    return out + text;
  }

  write(out: string, value: Text, place?: Place): MaybePending<string>;
  write(out: string, value: Text): string {
    if (!this.escapesHtml) return this.writeAs(out, value, value.toString());
    return this.writeAs(out, value, typeof value === 'string' ? escapeHtml(value) : value.toHtml());
  }

  writeAs(out: string, value: Text, printed: string): string {
    // Escaping only ever lengthens text.
    if (this.escapes && (typeof value !== 'string' || printed.length !== value.length)) {
      const start = this.lengthWith(out);
      this.escapes.push({ value, start, end: start + printed.length });
    }
    return this.append(out, printed);
  }

  protected lengthWith(out: string): number {
    return this.written ? this.written.length + out.length : out.length;
  }

  protected append(out: string, printed: string): string {
    if (out.length + printed.length < this.chunkLength) return out + printed;
    this.flush(out).appendWhole(printed);
    return '';
  }

  /** Brings flushed text back, so that the last `length` characters are in `out` and can be changed. */
  protected reclaim(out: string, length: number): string {
    if (out.length >= length || !this.written) return out;
    const all = this.written.toString();
    const kept = Math.max(0, all.length - length);
    (this.written = new TextBuilder()).appendWhole(all.slice(0, kept));
    return all.slice(kept) + out;
  }

  /** Called at each loop turn and call, so that no runaway template outgrows the limit unseen. */
  flushIfLong(out: string): string {
    if (out.length <= this.chunkLength) return out;
    this.flush(out);
    return '';
  }

  private flush(out: string): TextBuilder {
    (this.written ??= new TextBuilder()).append(out);
    return this.written;
  }

  toPage(out: string): string {
    return this.written || out.length > this.chunkLength ? this.flush(out).toString() : out;
  }

  toValue(out: string): MaybePending<Text> {
    const printed = this.toPage(out);
    if (!this.escapes) return printed;
    return this.escapes.length === 0 ? new Markup(printed) : new CapturedMarkup(printed, this.escapes);
  }
}
