/** The `values` of an SVG animation of `href`: URLs with semicolons between them. */
import type { Value } from '../text/pieces';
import { Context } from './context';
import { Url } from './url';

export class AnimatedUrls extends Context {
  static readonly START = new AnimatedUrls({}, Url.START);
  readonly language = 'animated urls';
  declare readonly inner: Context;

  after(char: string, isData: boolean): Context {
    return char === ';' ? AnimatedUrls.START : this.enclosing(this.inner.after(char, isData));
  }

  /** Where a URL starts, a value may be a whole list. */
  write(value: Value): string {
    const { inner } = this;
    const isList = inner instanceof Url && inner.state.part === 'start' && !value.preEscaped && !value.isEncoded;
    if (!isList) return inner.write(value).replaceAll(';', '%3B');
    return value.text.replace(/[^;]+/g, (text) => inner.write({ ...value, text: text.trim() }));
  }
}
