/** CSS, read just far enough to tell values from strings, comments and `url()`. */
import type { Value } from '../text/pieces';
import { Context, isHtmlSpace } from './context';
import { escapeCssText, plainCssValue } from './escape-css';
import { Url } from './url';

interface State {
  readonly mode: 'code' | 'string' | 'comment' | 'beforeUrl';
  /** The last characters, as far as they change the meaning of the next. */
  readonly tail: string;
  /** What ends the string; `)` for a URL without quotes. */
  readonly end?: string;
}

/** After these, a string is a URL. */
const URL_INTRODUCERS = ['@import', 'image-set(', 'src('];
const MARKS = ['/*', 'url(', ...URL_INTRODUCERS];

export class Css extends Context<State> {
  static readonly START = new Css({ mode: 'code', tail: '' });
  readonly language = 'css';

  write(value: Value): string {
    const { mode, tail } = this.state;
    if (mode === 'beforeUrl') return Css.string(')', Url.START).write(value);
    const written =
      mode === 'code'
        ? plainCssValue(value)
        : escapeCssText(this.inner?.write(value) ?? value.text, value, this.state.end);
    if (tail === '*' && written === '') return ' ';
    return tail === '\\' && !/^\w/.test(written) ? `\\${written}` : written;
  }

  override get enclosure(): string | undefined {
    return this.state.end === ')' ? undefined : this.state.end;
  }

  private static string(end: string, url?: Context): Css {
    return new Css({ mode: 'string', tail: '', end }, url);
  }

  after(char: string, isData: boolean): Css {
    const { mode, tail } = this.state;
    if (tail === '\\') return this.with({ tail: '' });
    if (char === '\\' && mode !== 'comment')
      return (mode === 'beforeUrl' ? Css.string(')', Url.START) : this).inEscape();
    return this[mode](char, isData);
  }

  /** An escape in a URL is passed on as some character that no scheme has. */
  private inEscape(): Css {
    return this.enclosing(this.inner?.after('\\', false), { tail: '\\' });
  }

  private code(char: string): Css {
    const { tail } = this.state;
    const expectsUrl = URL_INTRODUCERS.includes(tail);
    if (char === '"' || char === "'") return Css.string(char, expectsUrl ? Url.START : undefined);
    if (expectsUrl && isHtmlSpace(char)) return this;
    let recent = tail + char.toLowerCase();
    while (recent !== '' && !MARKS.some((mark) => mark.startsWith(recent))) recent = recent.slice(1);
    if (recent === '/*') return new Css({ mode: 'comment', tail: '' });
    if (recent === 'url(') return new Css({ mode: 'beforeUrl', tail: '' });
    return recent === tail ? this : this.with({ tail: recent });
  }

  private beforeUrl(char: string, isData: boolean): Css {
    if (isHtmlSpace(char)) return this;
    return char === '"' || char === "'" ? Css.string(char, Url.START) : Css.string(')', Url.START).string(char, isData);
  }

  private string(char: string, isData: boolean): Css {
    const { end } = this.state;
    const isOver = char === end || (end !== ')' && '\n\r\f'.includes(char));
    return isOver ? Css.START : this.enclosing(this.inner?.after(char, isData));
  }

  private comment(char: string): Css {
    return this.state.tail + char === '*/' ? Css.START : this.with({ tail: char === '*' ? char : '' });
  }
}
