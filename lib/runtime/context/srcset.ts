/** A `srcset`: URLs, each with a size after it, and commas between them. A URL may have commas inside it. */
import type { Value } from '../text/pieces';
import { Context, isHtmlSpace } from './context';
import { Url } from './url';

const SIZE = String.raw`\s+[\d.]+[wxh]`;
const CANDIDATE = new RegExp(String.raw`([\s,]*)([^\s,](?:\S*[^\s,])?)((?:${SIZE}){1,2}\s*(?:,|$)|,+\s|,*\s*$)`, 'gy');

/** `comma` is in a URL whose last character is a comma, which ends the candidate if a space follows. */
export class Srcset extends Context<{ readonly part: 'start' | 'url' | 'comma' | 'size' }> {
  static readonly START = new Srcset({ part: 'start' }, Url.START);
  readonly language = 'srcset';

  after(char: string, isData: boolean): Context {
    const { part } = this.state;
    if (part === 'size') return char === ',' ? Srcset.START : this;
    if (isHtmlSpace(char)) return part === 'url' ? new Srcset({ part: 'size' }) : Srcset.START;
    if (char === ',' && part === 'start') return this;
    return this.enclosing(this.inner?.after(char, isData), { part: char === ',' ? 'comma' : 'url' });
  }

  write(value: Value): string {
    const { part } = this.state;
    if (part === 'start' && isWholeList(value.text)) {
      const checked = (_: string, before: string, text: string, after: string): string =>
        before + Url.START.write({ ...value, preEscaped: undefined, text }) + after;
      return value.text.replace(CANDIDATE, checked);
    }
    return (this.inner ?? Url.START).write(value).replace(part === 'size' ? /,/g : /^,|,(?=$|%20)/g, '%2C');
  }
}

function isWholeList(text: string): boolean {
  return /\s[\d.]+[wxh]\s*(?:,|$)/.test(text) && /^[\s,]*$/.test(text.replace(CANDIDATE, ''));
}
