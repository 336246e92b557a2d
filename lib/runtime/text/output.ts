import { escapeHtml, hasSpecials } from './html';
import { Markup, type Text } from './markup';
import { CHUNK_LENGTH, TextBuilder } from './text-builder';

const SHORT = 256;

/**
 * Where rendered text goes. Compiled code appends to a local string, `out`, and passes it along; each method
 * here takes that string and returns what is left of it.
 */
export class Output {
  /** `out` is handed over once it is longer than this. */
  readonly chunkLength: number;
  private written: TextBuilder | undefined = undefined;
  /** For a capture, the unescaped text, from the moment that it differs from the HTML. */
  private unescaped: TextBuilder | undefined = undefined;

  constructor(
    readonly escapes: boolean,
    /** A capture becomes a value, which needs its text as well as its HTML. */
    private readonly isCapture: boolean,
    sizeLimit: number,
  ) {
    this.chunkLength = Math.min(CHUNK_LENGTH, sizeLimit);
  }

  /** Whether a string can go straight onto `out`. A long one cannot, because it has to be counted. */
  takesAsItIs(text: string): boolean {
    return text.length < SHORT && !(this.escapes && hasSpecials(text));
  }

  write(out: string, value: Text): string {
    const text = value.toString();
    const printed = !this.escapes ? text : typeof value === 'string' ? escapeHtml(value) : value.toHtml();
    // Escaping only ever lengthens text.
    const diverges = this.isCapture && printed.length !== text.length;
    if (!diverges && out.length + printed.length < this.chunkLength) return out + printed;

    const written = this.handOver(out);
    if (diverges && !this.unescaped) {
      this.unescaped = new TextBuilder();
      this.unescaped.appendWhole(written.toString());
    }
    written.appendWhole(printed);
    this.unescaped?.appendWhole(text);
    return '';
  }

  /** Called at each loop turn and call, so that no runaway template outgrows the limit unseen. */
  settle(out: string): string {
    if (out.length <= this.chunkLength) return out;
    this.handOver(out);
    return '';
  }

  private handOver(out: string): TextBuilder {
    this.unescaped?.append(out);
    (this.written ??= new TextBuilder()).append(out);
    return this.written;
  }

  toPage(out: string): string {
    return this.written || out.length > this.chunkLength ? this.handOver(out).toString() : out;
  }

  toValue(out: string): Text {
    const printed = this.toPage(out);
    return this.escapes ? new Markup(this.unescaped?.toString() ?? printed, printed) : printed;
  }
}
