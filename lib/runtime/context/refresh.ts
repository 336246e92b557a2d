/** The `content` of a refresh, which is a delay and a URL: `5; url=/next`. */
import type { Value } from '../text/pieces';
import { afterEach, Context, ONLY_VALUES } from './context';
import { Url } from './url';

interface State {
  /** The text before the URL, with runs of digits and spaces shortened; undefined if it is no refresh. */
  readonly head: string | undefined;
}

const HEAD = /^ ?(?:0 ?[;,]? ?(?:u(?:r(?:l ?(?:= ?)?)?)?)?)?$/;
const BEFORE_URL = /^ ?0[ ;,]/;
const ENDS_DELAY = /^[;,]/;

export class Refresh extends Context<State> {
  static readonly START = new Refresh({ head: '' });
  readonly language = 'refresh';

  after(char: string, isData: boolean): Context {
    const { head } = this.state;
    if (head === undefined) return this;
    const longer = (head + char.toLowerCase()).replace(/0?[\d.]$/, '0').replace(/ ?\s$/, ' ');
    if (HEAD.test(longer)) return this.with({ head: longer });
    if (!this.expectsUrl) return this.with({ head: undefined });
    // What only began like `url=` is the start of the URL.
    const begun = /u[rl ]*$/.exec(head)?.[0] ?? '';
    return !begun && (char === '"' || char === "'") ? Url.START : afterEach(Url.START, begun + char, isData);
  }

  private get expectsUrl(): boolean {
    return BEFORE_URL.test(this.state.head ?? '');
  }

  /** Values side by side are judged as one, since `0;u` and `rl=…` mean nothing apart. */
  override rewritePattern(): RegExp | undefined {
    if (this.state.head === undefined) return undefined;
    return this.expectsUrl ? ONLY_VALUES : ENDS_DELAY;
  }

  write(value: Value): string {
    const { text } = value;
    const { head } = this.state;
    if (head === undefined) return text;
    // The author's URL follows, so the value may not bring one of its own.
    if (value.isContinued) return /^\s*[\d.]+/.exec(text)?.[0] ?? (text && '0');
    const start = head.includes('=') ? 0 : this.endOfHead(text);
    const before = [...text.slice(0, start)].reduce<Refresh>((state, char) => state.after(char, true) as Refresh, this);
    const [, quote = '', url = ''] = /^(\s*['"]?)(.*)$/s.exec(text.slice(start)) ?? [];
    if (!before.expectsUrl) return text;
    const rest = start === 0 && !quote ? value : { ...value, preEscaped: undefined, text: url };
    return text.slice(0, start) + quote + Url.START.write(rest);
  }

  private endOfHead(text: string): number {
    let end = 0;
    for (let context: Context = this.after(text.charAt(0), true); end < text.length;) {
      if (!(context instanceof Refresh) || context.state.head === undefined) break;
      context = context.after(text.charAt(++end), true);
    }
    return end;
  }
}
