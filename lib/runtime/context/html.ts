/** HTML. The states and their transitions are those of the standard's tokenizer, section 13.2.5, less its errors. */
import type { Value } from '../text/pieces';
import { Context, isHtmlSpace } from './context';
import { Css } from './css';
import {
  type AttributeKind,
  attributeKind,
  DECIDING_ATTRIBUTES,
  FOREIGN_ROOTS,
  HTML_HOLDERS,
  isOrdinaryElement,
  isScriptType,
  ONLY_HTML,
  TEXT_ELEMENTS,
} from './elements';
import { escapeComment, escapeQuoted, escapeUnquoted, plainName } from './escape-html';
import { RawText } from './raw-text';
import { References } from './references';
import { Refresh } from './refresh';
import { Script } from './script';
import { Url } from './url';
import { UrlList } from './url-list';

type Mode =
  | 'data'
  | 'rawText'
  | 'tagOpen'
  | 'endTagOpen'
  | 'tagName'
  | 'beforeAttributeName'
  | 'attributeName'
  | 'afterAttributeName'
  | 'beforeAttributeValue'
  | 'attributeValue'
  | 'selfClosingStartTag'
  | 'markupDeclarationOpen'
  | 'comment'
  | 'bogusComment';

interface State {
  readonly mode: Mode;
  /** The open SVG and MathML roots (`f`), and the elements in them that hold HTML (`h`). */
  readonly foreign: string;
  readonly tag?: string;
  readonly isEndTag?: boolean;
  readonly attribute?: string;
  /** What ends the attribute's value; empty if it is unquoted. */
  readonly quote?: string;
  /** The value of the tag's deciding attribute. */
  readonly decider?: string;
  /** The last characters of a comment, as far as they could begin its end; `^` stands for its start. */
  readonly tail?: string;
}

/** No name or type that matters is longer. */
const MAX_NAME = 40;
const MAX_FOREIGN_DEPTH = 32;

const extended = (name = '', char: string): string => (name.length < MAX_NAME ? name + char.toLowerCase() : name);
const isLetter = (char: string): boolean => /[a-z]/i.test(char);

export class Html extends Context<State> {
  static readonly START = new Html({ mode: 'data', foreign: '' });
  readonly language = 'html';

  /** Whether a value here is escaped as plain HTML, and leaves the context as it is. */
  override get isPlain(): boolean {
    const { mode, quote, attribute } = this.state;
    return mode === 'data' || (mode === 'attributeValue' && quote !== '' && !attribute && !this.inner);
  }

  write(value: Value): string {
    const { mode, tag = '', attribute = '', quote } = this.state;
    switch (mode) {
      case 'data':
        return escapeQuoted(value);
      case 'rawText':
        return this.inner?.write(value) ?? '';
      case 'tagOpen':
      case 'endTagOpen':
      case 'tagName':
        return plainName(value, 'a tag', isOrdinaryElement(tag + value.text.toLowerCase()));
      case 'beforeAttributeValue':
        return this.startValue('').write(value) || (value.isGlued ? '' : '""');
      case 'attributeValue':
        return (quote ? escapeQuoted : escapeUnquoted)(value, this.inner);
      case 'markupDeclarationOpen':
      case 'comment':
      case 'bogusComment':
        return escapeComment(value, mode === 'markupDeclarationOpen');
      default: {
        const name = (mode === 'attributeName' ? attribute : '') + value.text.toLowerCase();
        return plainName(value, 'an attribute', !attributeKind(tag, name) && name !== DECIDING_ATTRIBUTES.get(tag));
      }
    }
  }

  override gluePattern(value: Value): RegExp | undefined {
    if (this.state.mode !== 'beforeAttributeValue') return super.gluePattern(value);
    const unquoted = this.startValue('');
    return unquoted.write({ ...value, isProbe: true }) === '' ? /^[^\s>]/ : unquoted.gluePattern(value);
  }

  after(char: string, isData: boolean): Html {
    return this[this.state.mode](char, isData);
  }

  private to(mode: Mode, state?: Partial<State>, inner?: Context): Html {
    return new Html({ mode, foreign: this.state.foreign, ...state }, inner);
  }

  /** Stays in the tag, and forgets what no longer matters, so that all ordinary tags share their states. */
  private inTag(mode: Mode, state?: Partial<State>, inner?: Context): Html {
    const { tag = '', isEndTag, decider, foreign } = this.state;
    return this.to(mode, { tag: foreign || !isOrdinaryElement(tag) ? tag : '', isEndTag, decider, ...state }, inner);
  }

  private data(char: string): Html {
    return char === '<' ? this.to('tagOpen') : this;
  }

  private rawText(char: string, isData: boolean): Html {
    const text = this.inner as RawText;
    if (!text.isEndedBy(char)) return this.enclosing(text.after(char, isData));
    return this.to('tagName', { tag: text.state.tag, isEndTag: true }).tagName(char);
  }

  private tagOpen(char: string): Html {
    if (char === '!') return this.to('markupDeclarationOpen');
    if (char === '/') return this.to('endTagOpen');
    if (char === '?') return this.to('bogusComment');
    return isLetter(char) ? this.to('tagName').tagName(char) : this.to('data').data(char);
  }

  private endTagOpen(char: string): Html {
    return isLetter(char) ? this.to('tagName', { isEndTag: true }).tagName(char) : this.bogusComment(char);
  }

  private tagName(char: string): Html {
    if (isHtmlSpace(char) || char === '/' || char === '>') return this.beforeAttributeName(char);
    return this.with({ tag: extended(this.state.tag, char) });
  }

  private beforeAttributeName(char: string): Html {
    if (char === '>') return this.endOfTag();
    if (char === '/') return this.inTag('selfClosingStartTag');
    if (isHtmlSpace(char)) return this.inTag('beforeAttributeName');
    return this.inTag('attributeName', { attribute: char.toLowerCase() });
  }

  private attributeName(char: string): Html {
    if (isHtmlSpace(char) || '/>='.includes(char)) return this.afterAttributeName(char);
    return this.with({ attribute: extended(this.state.attribute, char) });
  }

  private afterAttributeName(char: string): Html {
    if (isHtmlSpace(char)) return this.with({ mode: 'afterAttributeName' });
    return char === '=' ? this.with({ mode: 'beforeAttributeValue' }) : this.beforeAttributeName(char);
  }

  private beforeAttributeValue(char: string, isData: boolean): Html {
    if (isHtmlSpace(char)) return this;
    return char === '"' || char === "'" ? this.startValue(char) : this.startValue('').attributeValue(char, isData);
  }

  private startValue(quote: string): Html {
    const { tag = '', attribute = '', decider } = this.state;
    if (decider === undefined && attribute === DECIDING_ATTRIBUTES.get(tag)) {
      return this.inTag('attributeValue', { quote, attribute, decider: '' });
    }
    const kind = attributeKind(tag, attribute, decider);
    return this.inTag('attributeValue', { quote }, kind && References.around(languageOf(kind, decider)));
  }

  private attributeValue(char: string, isData: boolean): Html {
    const { quote, attribute, decider } = this.state;
    if (quote ? char === quote : isHtmlSpace(char)) return this.inTag('beforeAttributeName');
    if (!quote && char === '>') return this.endOfTag();
    return attribute
      ? this.with({ decider: extended(decider, char) })
      : this.enclosing(this.inner?.after(char, isData));
  }

  private selfClosingStartTag(char: string): Html {
    return this.beforeAttributeName(char);
  }

  /** What the tree builder tells the tokenizer. */
  private endOfTag(): Html {
    const { tag = '', isEndTag, decider, mode, foreign } = this.state;
    const isForeign = foreign.endsWith('f');
    const opening = (mark: string): Html => this.to('data', { foreign: (foreign + mark).slice(-MAX_FOREIGN_DEPTH) });
    if (isEndTag) {
      const closed = FOREIGN_ROOTS.has(tag) ? /fh?$/ : HTML_HOLDERS.has(tag) ? /h$/ : '';
      return this.to('data', { foreign: foreign.replace(closed, '') });
    }
    if (isForeign && ONLY_HTML.has(tag)) return this.to('data', { foreign: foreign.replace(/f+$/, '') });
    if (mode === 'selfClosingStartTag' && (isForeign || FOREIGN_ROOTS.has(tag))) return this.to('data');
    if (FOREIGN_ROOTS.has(tag)) return opening('f');
    if (isForeign && HTML_HOLDERS.has(tag)) return opening('h');
    const code = tag === 'style' ? Css.START : tag === 'script' && isScriptType(decider) ? Script.START : undefined;
    if (isForeign ? !code : !TEXT_ELEMENTS.has(tag)) return this.to('data');
    return this.to('rawText', {}, RawText.of(tag, isForeign && code ? References.around(code) : code));
  }

  private markupDeclarationOpen(char: string): Html {
    if (char !== '-') return this.bogusComment(char);
    return this.state.tail ? this.to('comment', { tail: '^' }) : this.with({ tail: '-' });
  }

  private comment(char: string): Html {
    const { tail = '' } = this.state;
    if (char === '>' && /^(?:\^-?|--!?)$/.test(tail)) return this.to('data');
    return this.with({ tail: /(?:\^-|--!?|-)$/.exec(tail + (char === '^' ? ' ' : char))?.[0] ?? '' });
  }

  /** A doctype ends in the same way. */
  private bogusComment(char: string): Html {
    return this.to(char === '>' ? 'data' : 'bogusComment');
  }
}

function languageOf(kind: AttributeKind, decider: string | undefined): Context {
  if (kind === 'refresh') return Refresh.start(decider === 'refresh');
  return { script: Script, style: Css, url: Url, 'url-list': UrlList, document: Html }[kind].START;
}
