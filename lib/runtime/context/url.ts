/** A URL, as the URL standard reads its scheme. */
import { ambient } from '../ambient';
import type { Value } from '../text/pieces';
import { afterEach, Context } from './context';
import { formEncode, normalizeUrl, percentEncode } from './escape-url';
import { Script } from './script';

export const INVALID_URL = 'about:invalid';

const SAFE_SCHEMES = ['http', 'https', 'mailto', 'tel'];
const KNOWN_SCHEMES = [...SAFE_SCHEMES, 'javascript'];

interface State {
  /** `refused` is the path after a scheme that data may not give. */
  readonly part: 'start' | 'scheme' | 'refused' | 'path' | 'query';
  /** `*` once it can become none that is known. */
  readonly scheme?: string;
  readonly hasData?: boolean;
}

export class Url extends Context<State> {
  static readonly START = new Url({ part: 'start' });
  readonly language = 'url';

  after(char: string, isData: boolean): Context {
    const { part, scheme = '', hasData } = this.state;
    if (part === 'query' || '\t\n\r'.includes(char) || (part === 'start' && char <= ' ')) return this;
    if (char === '?' || char === '#') return new Url({ part: 'query' });
    if (part === 'refused' || part === 'path') return this;
    if (char === ':' && part === 'scheme') {
      if ((hasData || isData) && !SAFE_SCHEMES.includes(scheme)) return new Url({ part: 'refused' });
      if (scheme === 'javascript') return new ScriptUrl({ pending: '' }, Script.START);
    }
    if (!(part === 'start' ? /[a-z]/i : /[a-z\d+.-]/i).test(char)) return new Url({ part: 'path' });
    const longer = scheme + char.toLowerCase();
    const isKnown = KNOWN_SCHEMES.some((known) => known.startsWith(longer));
    return new Url({ part: 'scheme', scheme: isKnown ? longer : '*', hasData: hasData || isData });
  }

  /** Whether the text, as data, would give the URL a scheme that is not safe. */
  refuses(text: string): boolean {
    const { part } = this.state;
    if (part !== 'start' && part !== 'scheme') return false;
    const scheme = /^[\0- a-z\d+.-]*:/i.exec(text)?.[0];
    return scheme !== undefined && (afterEach(this, scheme, true) as Url).state.part === 'refused';
  }

  write(value: Value): string {
    const { part } = this.state;
    if (this.refuses(value.text)) return refuseUrl(value);
    if (value.made?.kind === 'url') return value.made.printed;
    if (part === 'query') return formEncode(value.text);
    return normalizeUrl(part === 'start' ? value.text.replace(/^[\0- ]+/, '') : value.text);
  }
}

export function refuseUrl({ place, isProbe }: Pick<Value, 'place' | 'isProbe'>): string {
  const reason = `a URL from data became ${INVALID_URL}: its scheme is none of ${SAFE_SCHEMES.join(', ')}`;
  if (!isProbe) ambient().warn(reason, place);
  return INVALID_URL;
}

/** What follows the author's `javascript:` is percent-decoded, and then run. `pending` is an escape that has begun. */
class ScriptUrl extends Context<{ readonly pending: string }> {
  readonly language = 'script url';
  declare readonly inner: Context;

  after(char: string, isData: boolean): Context {
    if ('\t\n\r'.includes(char)) return this;
    const { pending } = this.state;
    const longer = pending + char;
    if (/^%[\da-f]?$/i.test(longer)) return this.with({ pending: longer });
    if (/^%[\da-f]{2}$/i.test(longer)) return this.settled(String.fromCharCode(parseInt(longer.slice(1), 16)), isData);
    return pending ? this.settled(pending, false).after(char, isData) : this.settled(char, isData);
  }

  private settled(text: string, isData: boolean): ScriptUrl {
    return new ScriptUrl({ pending: '' }, afterEach(this.inner, text, isData));
  }

  write(value: Value): string {
    const { pending } = this.state;
    const script = afterEach(this.inner, pending, false).write(value);
    return script.replace(pending ? /^[\da-f]|%/gi : /%/g, percentEncode);
  }
}
