/** A `srcset`: URLs, each with a size after it, and commas between them. */
import type { Value } from '../text/pieces';
import { Context, isHtmlSpace } from './context';
import { Url } from './url';

const CANDIDATE = /^(\s*)([^\s,]+)(\s+[\d.]+[wxh])?\s*$/;

export class UrlList extends Context<{ readonly part: 'start' | 'url' | 'comma' | 'size' }> {
  static readonly START = new UrlList({ part: 'start' }, Url.START);
  readonly language = 'url list';

  after(char: string, isData: boolean): Context {
    const { part } = this.state;
    if (part === 'size') return char === ',' ? UrlList.START : this;
    if (isHtmlSpace(char)) return part === 'url' ? new UrlList({ part: 'size' }) : UrlList.START;
    // A comma ends the URL only before a space, but what follows it is checked as a new one in any case.
    if (char === ',') return UrlList.START;
    return this.enclosing(this.inner?.after(char, isData), { part: 'url' });
  }

  write(value: Value): string {
    if (this.state.part === 'start' && isWholeList(value.text)) {
      const checked = (_: string, space: string, text: string, size = ''): string =>
        space + Url.START.write({ ...value, made: undefined, text }) + size;
      return value.text.replace(/[^,]+/g, (candidate) => candidate.replace(CANDIDATE, checked));
    }
    return (this.inner ?? Url.START).write(value).replaceAll(',', '%2C');
  }
}

function isWholeList(text: string): boolean {
  return /\s[\d.]+[wxh]$/.test(text) && text.split(',').every((candidate) => CANDIDATE.test(candidate));
}
