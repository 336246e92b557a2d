/** What follows the author's `javascript:`. It is percent-decoded and run, and a string that it gives is loaded as HTML. */
import type { Value } from '../text/pieces';
import { afterEach, Context } from './context';
import { percentEncode } from './escape-url';
import { Script } from './script';

interface State {
  /** The percent escape that has begun. */
  readonly begun: string;
  /** The author's last characters of code, without spaces. */
  readonly recent: string;
  /** Whether data stands outside the arguments of any call, and so may be the result. */
  readonly hasLooseData: boolean;
}

/** Ends the script without a result, even after a line comment. */
export const NO_RESULT = '%0Avoid%200';

const ENDS_WITHOUT_RESULT = /[;,]void(?:0|\(0\));?$/;
const MAX_RECENT = ';void(0);'.length;

export class ScriptUrl extends Context<State> {
  static readonly START = new ScriptUrl({ begun: '', recent: '', hasLooseData: false }, Script.START);
  readonly language = 'script url';
  declare readonly inner: Context;

  get mayGiveData(): boolean {
    return this.state.hasLooseData && !ENDS_WITHOUT_RESULT.test(this.state.recent);
  }

  after(char: string, isData: boolean): Context {
    if ('\t\n\r'.includes(char)) return this;
    const { begun } = this.state;
    const longer = begun + char;
    if (/^%[\da-f]?$/i.test(longer)) return this.with({ begun: longer });
    if (/^%[\da-f]{2}$/i.test(longer))
      return this.afterDecoded(String.fromCharCode(parseInt(longer.slice(1), 16)), isData);
    return begun ? this.afterDecoded(begun, false).after(char, isData) : this.afterDecoded(char, isData);
  }

  /** After text that is decoded already. */
  afterDecoded(text: string, isData: boolean): ScriptUrl {
    const { inner, state } = this;
    const script = inner.innermost as Script;
    const isCode = !isData && (script.state.mode === 'code' || text === '\n');
    const recent = isData
      ? ''
      : isCode
        ? (state.recent + text.replace('\n', ';').trim()).slice(-MAX_RECENT)
        : state.recent;
    const hasLooseData = state.hasLooseData || (isData && !script.isInCall);
    return new ScriptUrl({ begun: '', recent, hasLooseData }, afterEach(inner, text, isData));
  }

  override get characterRule(): string | undefined {
    return this.state.begun === '' ? this.inner.characterRule : undefined;
  }

  write(value: Value): string {
    const { begun } = this.state;
    const script = afterEach(this.inner, begun, false).write(value);
    return script.replace(begun ? /^[\da-f]|%/gi : /%/g, percentEncode);
  }
}
