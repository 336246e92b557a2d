/** The `content` of a `<meta>`, which for a refresh is a delay and a URL: `5; url=/next`. */
import type { Value } from '../text/pieces';
import { Context } from './context';
import { refuseUrl, Url } from './url';

interface State {
  /** `http-equiv` may also come after `content`, and until then the text may be any description. */
  readonly isCertain: boolean;
  /** The text before the URL, with runs of digits and spaces shortened; undefined if it is no refresh. */
  readonly head: string | undefined;
}

const HEAD = /^ ?(?:0 ?[;,]? ?(?:u(?:r(?:l ?(?:= ?)?)?)?)?)?$/;
const BEFORE_URL = /^ ?0[ ;,]/;

export class Refresh extends Context<State> {
  readonly language = 'refresh';

  static start(isCertain: boolean): Refresh {
    return new Refresh({ isCertain, head: '' });
  }

  after(char: string, isData: boolean): Context {
    const { head } = this.state;
    if (head === undefined) return this;
    const longer = (head + char.toLowerCase()).replace(/0?[\d.]$/, '0').replace(/ ?\s$/, ' ');
    if (HEAD.test(longer)) return this.with({ head: longer });
    if (!this.expectsUrl) return this.with({ head: undefined });
    return char === '"' || char === "'" ? Url.START : Url.START.after(char, isData);
  }

  private get expectsUrl(): boolean {
    const { head = '', isCertain } = this.state;
    return head.includes('=') || (isCertain && BEFORE_URL.test(head));
  }

  /** Each character counts only with those after it. */
  override gluePattern(): RegExp | undefined {
    return this.state.head === undefined ? undefined : /(?!)/;
  }

  write(value: Value): string {
    const { text } = value;
    const { head } = this.state;
    if (head === undefined) return text;
    const start = head.includes('=') ? 0 : this.endOfHead(text);
    const before = [...text.slice(0, start)].reduce<Refresh>((state, char) => state.after(char, true) as Refresh, this);
    const [, quote = '', url = ''] = /^(\s*['"]?)(.*)$/s.exec(text.slice(start)) ?? [];
    if (before.expectsUrl) {
      return (
        text.slice(0, start) +
        quote +
        Url.START.write(start === 0 && !quote ? value : { ...value, made: undefined, text: url })
      );
    }
    const runsCode =
      BEFORE_URL.test(before.state.head ?? '') && /^(?:javascript|vbscript|data):/i.test(url.replace(/[\0- ]/g, ''));
    return runsCode ? text.slice(0, start) + refuseUrl(value) : text;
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
