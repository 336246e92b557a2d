/** Character references, which the browser decodes before it reads a script, URL or style in an attribute or in SVG. */
import { escapeHtml } from '../text/html';
import type { Value } from '../text/pieces';
import { replaceEach } from '../text/replace';
import { afterEach, Context, mayBecome } from './context';
import { reference } from './escape-html';
import { Url } from './url';

/** Those that stand for ASCII. No other character ends or begins anything. */
const NAMED = new Map<string, string>(
  Object.entries({
    'Tab': '\t', 'NewLine': '\n', 'excl': '!', 'quot QUOT': '"', 'num': '#', 'dollar': '$', 'percnt': '%',
    'amp AMP': '&', 'apos': "'", 'lpar': '(', 'rpar': ')', 'ast midast': '*', 'plus': '+', 'comma': ',',
    'period': '.', 'sol': '/', 'colon': ':', 'semi': ';', 'lt LT': '<', 'equals': '=', 'gt GT': '>', 'quest': '?',
    'commat': '@', 'lsqb lbrack': '[', 'bsol': '\\', 'rsqb rbrack': ']', 'Hat': '^', 'lowbar UnderBar': '_',
    'grave DiacriticalGrave': '`', 'lcub lbrace': '{', 'verbar vert VerticalLine': '|', 'rcub rbrace': '}',
    'fjlig': 'fj',
  }).flatMap(([names, char]) => names.split(' ').map((name) => [`&${name}`, char] as const)),
); // prettier-ignore

const BEGINNINGS = ['&#', ...NAMED.keys()];
const NEEDS_NO_SEMICOLON = /^&(?:#|(?:amp|lt|gt|quot)$)/i;

/** `begun` is a reference without its semicolon. */
export function decoded(begun: string): string | undefined {
  if (!/^&#(?:\d+|x[\da-f]+)$/i.test(begun)) return NAMED.get(begun);
  const code = Number(`0${begun.slice(2)}`);
  return code > 0 && code <= 0xffff ? String.fromCharCode(code) : '\ufffd';
}

interface State {
  /** The reference that has begun. */
  readonly begun: string;
  /** Whether this is an element's text, where quotes end nothing. */
  readonly isText: boolean;
}

export class References extends Context<State> {
  readonly language = 'references';
  declare readonly inner: Context;

  static around(inner: Context, isText = false): References {
    return new References({ begun: '', isText }, inner);
  }

  after(char: string, isData: boolean): References {
    const { begun } = this.state;
    if (begun === '') return char === '&' ? this.with({ begun: char }) : this.enclosing(this.inner.after(char, isData));
    const longer = begun + char;
    if (/^&#(?:\d*|x[\da-f]*)$/i.test(longer))
      return this.with({ begun: longer.replace(/(?<=[#x])0(?=\w)/i, '').slice(0, 12) });
    if (BEGINNINGS.some((name) => name.startsWith(longer))) return this.with({ begun: longer });
    const meaning = decoded(begun);
    if (meaning && char === ';') return this.afterDecoded(meaning, isData);
    const counts = NEEDS_NO_SEMICOLON.test(begun) && (begun[1] === '#' || !/[a-z\d=]/i.test(char));
    return this.afterDecoded((counts && meaning) || begun, isData).after(char, isData);
  }

  private afterDecoded(text: string, isData: boolean): References {
    return this.enclosing(afterEach(this.inner, text, isData), { begun: '' });
  }

  /** After text in which no reference counts, such as a CDATA section's. */
  afterVerbatim(text: string, isData: boolean): References {
    return this.enclosing(afterEach(this.current, text, isData), { begun: '' });
  }

  /** What the inner language has seen if nothing continues the reference. */
  get current(): Context {
    const { begun } = this.state;
    if (begun === '') return this.inner;
    return afterEach(this.inner, (NEEDS_NO_SEMICOLON.test(begun) && decoded(begun)) || begun, false);
  }

  override get characterRule(): string | undefined {
    return this.state.begun === '' ? this.inner.characterRule : undefined;
  }

  override rewritePattern(value: Value): RegExp | undefined {
    return this.current.rewritePattern(value);
  }

  write(value: Value): string {
    const { begun, isText } = this.state;
    const { current } = this;
    const written = current.write(value);
    const escaped = isText ? replaceEach(written, /[&<>]/g, escapeHtml) : escapeHtml(written);
    const isHarmless = current instanceof Url && current.isInParameters && !begun.includes('#');
    return begun && !isHarmless && mayBecome(begun + escaped, BEGINNINGS)
      ? escaped.replace(/^[^&]/u, reference)
      : escaped;
  }
}
