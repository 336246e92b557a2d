/** A URL, as the URL standard reads it. */
import { ambient } from '../ambient';
import type { Value } from '../text/pieces';
import { ADVICE_ON_HOST, ADVICE_ON_SLASH, adviceOnParameter, advise } from './advice';
import { afterEach, Context } from './context';
import {
  afterHost,
  componentEncode,
  ENDS_HOST,
  formEncode,
  normalizeUrl,
  percentEncode,
  withinHost,
  withinPort,
  withoutPlus,
} from './escape-url';
import { ScriptUrl } from './script-url';

export const INVALID_URL = 'about:invalid';

const SAFE_SCHEMES = ['http', 'https', 'mailto', 'tel'];
const KNOWN_SCHEMES = [...SAFE_SCHEMES, 'javascript'];

type Part =
  | 'start'
  | 'scheme'
  /** The path after a scheme that data may not give. */
  | 'refused'
  | 'afterScheme'
  /** After the author's first slash, where a second one would start a host. */
  | 'slash'
  /** Where the author leaves the host, or the rest of it, to data: `//`, `//www.` */
  | 'openHost'
  /** In a host that a value has begun, and another may go on with: `//$host$path` */
  | 'dataHost'
  /** After what may be the author's whole host. */
  | 'host'
  | 'port'
  | 'path'
  | 'query'
  | 'fragment';

interface State {
  readonly part: Part;
  /** The scheme so far, or `*` once it can no longer become a known one. */
  readonly scheme?: string;
  readonly hasData?: boolean;
  /** Whether the scheme is one such as `mailto`, whose query is not a form's, so that `+` is no space. */
  readonly isNotWeb?: boolean | undefined;
  /** In a query or fragment: how far the current parameter has got. */
  readonly parameter?: 'start' | 'name' | 'value' | undefined;
}

const CONTINUES_SLASH = /^[\t\n\r]*(?:[/\\]|&#|&b?sol;)/;
const CONTINUES_HOST = /^[\w.@-]/;
/**
 * Text that makes the value before it the first part of the author's host, as in `//${tenant}.example.com`. Like every
 * rewrite pattern it looks at the start only, since optimised code joins texts that the first render printed apart.
 */
const COMPLETES_HOST = /^[.@-]/;
const isSlash = (char: string): boolean => char === '/' || char === '\\';

export class Url extends Context<State> {
  static readonly START = new Url({ part: 'start' });
  readonly language = 'url';

  get isInParameters(): boolean {
    return this.state.part === 'query' || this.state.part === 'fragment';
  }

  private get isInHost(): boolean {
    const { part } = this.state;
    return part === 'openHost' || part === 'dataHost' || part === 'host' || part === 'port';
  }

  override get characterRule(): string | undefined {
    const { part } = this.state;
    return this.isInParameters ? part : part === 'start' || part === 'scheme' || part === 'path' ? 'path' : undefined;
  }

  private to(part: Part, parameter?: State['parameter']): Url {
    return new Url({ part, isNotWeb: this.state.isNotWeb, parameter });
  }

  after(char: string, isData: boolean): Context {
    const { part } = this.state;
    if ('\t\n\r'.includes(char) || (part === 'start' && char <= ' ')) return this;
    if (char === '#') return this.to('fragment', 'start');
    if (this.isInParameters) return this.inParameters(char);
    if (char === '?') return this.to('query', 'start');
    if (part === 'start' || part === 'scheme') return this.inScheme(char, isData);
    if (this.isInHost) return this.to(isSlash(char) ? 'path' : this.partOfHost(char, isData));
    if (part === 'refused' || part === 'path') return this;
    return this.to(!isSlash(char) || isData ? 'path' : part === 'slash' ? 'openHost' : 'slash');
  }

  private inScheme(char: string, isData: boolean): Context {
    const { part, scheme = '', hasData } = this.state;
    if (char === ':' && part === 'scheme') {
      if ((hasData || isData) && !SAFE_SCHEMES.includes(scheme)) return this.to('refused');
      if (scheme === 'javascript') return ScriptUrl.START;
      return new Url({ part: 'afterScheme', isNotWeb: /^https?$/.test(scheme) ? undefined : true });
    }
    if (part === 'start' && isSlash(char) && !isData) return this.to('slash');
    if (!(part === 'start' ? /[a-z]/i : /[a-z\d+.-]/i).test(char)) return this.to('path');
    const longer = scheme + char.toLowerCase();
    const isKnown = KNOWN_SCHEMES.some((known) => known.startsWith(longer));
    return new Url({ part: 'scheme', scheme: isKnown ? longer : '*', hasData: hasData || isData });
  }

  /** A fragment may have a query of its own, as in `#/find?q=a`. */
  private inParameters(char: string): Url {
    const { part, parameter } = this.state;
    if (char === '=') return this.to(part, 'value');
    if (char === '&' || (char === '?' && parameter !== 'value')) return this.to(part, 'start');
    return parameter === 'start' ? this.to(part, 'name') : this;
  }

  private partOfHost(char: string, isData: boolean): Part {
    if (char === '@') return 'openHost';
    if (char === ':' || this.state.part === 'port') return char === ']' && !isData ? 'host' : 'port';
    return isData ? 'dataHost' : '.-['.includes(char) ? 'openHost' : 'host';
  }

  /** Whether the text, as data, would give the URL a scheme that is not safe. */
  private refuses(text: string): boolean {
    const { part } = this.state;
    if ((part !== 'start' && part !== 'scheme') || !text.includes(':')) return false;
    const scheme = /^[\0- a-z\d+.-]*:/i.exec(text)?.[0];
    return scheme !== undefined && (afterEach(this, scheme, true) as Url).state.part === 'refused';
  }

  override rewritePattern({ text, isJoined, isProbe }: Value): RegExp | undefined {
    const { part } = this.state;
    if (part === 'slash') return text === '' ? CONTINUES_SLASH : undefined;
    if (part === 'host') return /^[/?#]/.test(text) ? undefined : CONTINUES_HOST;
    // A probe asks about one character, which may be in the middle of the value that began the host.
    const mayBeFirst = (part === 'openHost' && !isJoined) || (part === 'dataHost' && isProbe === true);
    return (part === 'port' || mayBeFirst) && ENDS_HOST.test(text) ? COMPLETES_HOST : undefined;
  }

  write(value: Value): string {
    const { part } = this.state;
    if (this.isInParameters) return this.writeParameter(value);
    if (this.refuses(value.text)) return refuseUrl(value);
    const text = part === 'start' && value.text.charAt(0) <= ' ' ? value.text.replace(/^[\0- ]+/, '') : value.text;
    const url =
      value.preEscaped?.kind === 'url'
        ? value.preEscaped.printed
        : value.isEncoded
          ? asEncoded(text)
          : normalizeUrl(text);
    return part === 'slash' ? afterSlash(url, value) : this.isInHost ? this.keepingHost(url, value) : url;
  }

  private keepingHost(url: string, { isContinued }: Value): string {
    const { part } = this.state;
    // The author may ask for a part of a name, as in `//cdn${number}.example.com`.
    if (part === 'host') return isContinued && /^[\w-]*$/.test(url) ? url : afterHost(url);
    return isContinued ? withinHost(url) : part === 'port' ? withinPort(url) : url;
  }

  override adviceOn(value: Value, following: string): string | undefined {
    if (this.state.part !== 'host' && this.state.part !== 'openHost') return undefined;
    const url = normalizeUrl(value.text);
    const isContinued = this.rewritePattern(value)?.test(following) === true;
    return this.keepingHost(url, { ...value, isContinued }) === url ? undefined : ADVICE_ON_HOST;
  }

  private writeParameter(value: Value): string {
    const { part, isNotWeb, parameter } = this.state;
    const { text, preEscaped, isEncoded } = value;
    const isForm = part === 'query' && !isNotWeb;
    // After an `=`, a URL or a query is the value of one parameter, and is encoded as such.
    const encoded =
      preEscaped?.kind === 'url'
        ? preEscaped.printed
        : isEncoded && parameter !== 'value'
          ? asEncoded(text)
          : undefined;
    if (encoded !== undefined) return isForm ? encoded : withoutPlus(encoded);
    if (!isEncoded) advise(value, () => adviceOnParameter(text, parameter === 'start'));
    if (isForm) return formEncode(text);
    return part === 'fragment' ? componentEncode(text).replaceAll('%2F', '/') : componentEncode(text);
  }
}

/** Keeps `/$value` from becoming `//host`. An empty value becomes `.`, so that `/$empty/a` is the path `/./a`. */
function afterSlash(url: string, value: Value): string {
  if (!url.startsWith('/')) return url === '' && value.isContinued ? '.' : url;
  advise(value, () => ADVICE_ON_SLASH);
  return `%2F${url.slice(1)}`;
}

/** A `URL` may still hold spaces, and a subclass may print anything. */
function asEncoded(text: string): string {
  return text.replace(/[\0- \\]+/g, percentEncode);
}

export function refuseUrl({ place, isProbe }: Pick<Value, 'place' | 'isProbe'>): string {
  const reason = `a URL from data became ${INVALID_URL}: its scheme is none of ${SAFE_SCHEMES.join(', ')}`;
  if (!isProbe) ambient().warn(reason, place);
  return INVALID_URL;
}
