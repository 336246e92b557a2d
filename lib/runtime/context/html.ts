/** HTML. The states and their transitions are those of the standard's tokenizer, section 13.2.5, less its errors. */
import type { Value } from '../text/pieces';
import { AnimatedUrls } from './animated-urls';
import { Context, isHtmlSpace, ONLY_VALUES } from './context';
import { Css } from './css';
import { Decider } from './decider';
import {
  type AttributeKind,
  attributeKind,
  DECIDING_ATTRIBUTES,
  decidedKind,
  decidesForUrls,
  isOrdinaryElement,
  scriptKind,
  URL_DECIDERS,
} from './elements';
import { asDecoded, escapeCdata, escapeComment, escapeQuoted, escapeUnquoted } from './escape-html';
import { asAttributes, asTagName } from './escape-names';
import { RawText } from './raw-text';
import { Readings } from './readings';
import { References } from './references';
import { Refresh } from './refresh';
import { Script } from './script';
import { Srcset } from './srcset';
import { afterEndTag, afterStartTag, EMPTY_TREE, needsName, type Tree, withCode } from './tree';
import { Url } from './url';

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
  | 'cdata'
  | 'comment'
  | 'bogusComment';

interface State {
  readonly mode: Mode;
  readonly tree: Tree;
  readonly tag?: string;
  readonly isEndTag?: boolean;
  readonly attribute?: string;
  /** What ends the attribute's value; empty if it is unquoted. */
  readonly quote?: string;
  /** The value of the tag's deciding attribute. */
  readonly decider?: string;
  /**
   * Whether this attribute is text for now, but holds URLs if a deciding attribute comes and says so. See decider.ts.
   */
  readonly isUndecided?: boolean;
  /** Whether data stands in such an attribute of this tag. */
  readonly awaitsDecider?: boolean | undefined;
  /** The last characters of a comment or CDATA section, as far as they could begin its end; `^` is a comment's start. */
  readonly tail?: string;
}

/** Names are cut off here, which bounds the number of states. No name with a special meaning is longer. */
const MAX_NAME = 40;
/** Deeper than this in SVG or MathML, the contexts within a text are not cached, since there would be too many. */
const SHALLOW_DEPTH = 3;
const CDATA_START = '[CDATA[';
const STARTS_MARKUP = /^[a-z/!?]/i;
const CONTINUES_UNQUOTED = /^[^\s>]/;

const extended = (name = '', char: string): string => (name.length < MAX_NAME ? name + char.toLowerCase() : name);
const isLetter = (char: string): boolean => /[a-z]/i.test(char);

/** Each mode has a method of its name, which gives the context after one more character. */
export class Html extends Context<State> {
  static readonly START = new Html({ mode: 'data', tree: EMPTY_TREE });
  readonly language = 'html';

  override get isPlain(): boolean {
    const { mode, quote, isUndecided } = this.state;
    return !this.inner && (mode === 'data' || (mode === 'attributeValue' && quote !== '' && !isUndecided));
  }

  override get characterRule(): string | undefined {
    const { mode, quote, isUndecided } = this.state;
    return mode === 'rawText' || (mode === 'attributeValue' && quote && !isUndecided)
      ? this.inner?.characterRule
      : undefined;
  }

  override get hasManyStates(): boolean {
    const { mode, tree } = this.state;
    if (tree.open.length > SHALLOW_DEPTH) return true;
    return mode === 'rawText' ? this.inner?.hasManyStates === true : mode !== 'attributeValue' && !!this.inner;
  }

  override get enclosure(): string | undefined {
    return this.state.quote || undefined;
  }

  override get innermost(): Context {
    return this.state.isUndecided ? this : super.innermost;
  }

  get isUndecided(): boolean {
    return this.atValue.state.isUndecided === true;
  }

  /** Whether the deciding attribute has just said that data before it is part of a URL. */
  get isDecidedLate(): boolean {
    const { awaitsDecider, tag = '' } = this.state;
    return awaitsDecider === true && decidesForUrls(tag, this.deciderSoFar ?? '');
  }

  /** The same place, as if the deciding attribute had come first and said that this one holds URLs. */
  get decided(): Html {
    if (!this.isUndecided) return this;
    return this.with({ isUndecided: false, decider: URL_DECIDERS.get(this.state.tag ?? '') });
  }

  write(value: Value): string {
    const { mode, tag = '', attribute = '', quote, isUndecided } = this.state;
    switch (mode) {
      case 'data':
        return this.inner ? this.inner.write(asDecoded(value)) : escapeQuoted(value);
      case 'rawText':
        return this.inner?.write(value) ?? '';
      case 'cdata':
        return escapeCdata(value, this.codeAfter(this.state.tail ?? '')?.current);
      case 'tagOpen':
        return this.writeAfterLessThan(value);
      case 'endTagOpen':
      case 'tagName':
        return tag && isHtmlSpace(value.text.charAt(0)) ? asAttributes(value, tag, '') : asTagName(value, tag);
      case 'beforeAttributeValue':
        return this.atValue.write(value) || (value.isContinued ? '' : '""');
      case 'attributeValue':
        return (quote ? escapeQuoted : escapeUnquoted)(value, isUndecided ? undefined : this.inner);
      case 'markupDeclarationOpen':
      case 'comment':
      case 'bogusComment':
        return escapeComment(value, mode === 'markupDeclarationOpen');
      default:
        return asAttributes(value, tag, mode === 'attributeName' ? attribute : '');
    }
  }

  /** In a script of SVG, `a<$b` compares, and the value must not make a tag of it. */
  private writeAfterLessThan(value: Value): string {
    const code = this.codeAfter('<');
    if (!code) return asTagName(value, '');
    return code.write({ ...value, escapesFirstChar: STARTS_MARKUP.test(value.text) }).replace(STARTS_MARKUP, ' $&');
  }

  override rewritePattern(value: Value): RegExp | undefined {
    const { mode, isUndecided } = this.state;
    // A space ends the tag's name, so a value that follows this one is an attribute, and is checked together with it.
    if (mode === 'tagName' && isHtmlSpace(value.text)) return ONLY_VALUES;
    if (mode !== 'beforeAttributeValue') return isUndecided ? undefined : super.rewritePattern(value);
    const { atValue } = this;
    return atValue.write({ ...value, isProbe: true }) === '' ? CONTINUES_UNQUOTED : atValue.rewritePattern(value);
  }

  override adviceOn(value: Value, following: string): string | undefined {
    return this.isUndecided ? undefined : this.atValue.inner?.adviceOn(value, following);
  }

  /** A value right after `=` starts an unquoted attribute. */
  private get atValue(): Html {
    return this.state.mode === 'beforeAttributeValue' ? this.startValue('') : this;
  }

  after(char: string, isData: boolean): Context {
    return this[this.state.mode](char, isData);
  }

  private to(mode: Mode, state?: Partial<State>, inner?: Context): Html {
    return new Html({ mode, tree: this.state.tree, ...state }, inner);
  }

  /** Back to an element's text. In a `<script>` or `<style>` of SVG, that text continues its code. */
  private toText(tree = this.state.tree, code = tree.open.at(-1)?.code): Html {
    return this.to('data', { tree }, code);
  }

  /** The code of the SVG `<script>` or `<style>` that is open, if any, after this text. */
  private codeAfter(text: string, isData = false): References | undefined {
    const code = (this.inner as References | undefined) ?? this.state.tree.open.at(-1)?.code;
    return code?.afterVerbatim(text, isData);
  }

  /** Stays in the tag, and forgets what no longer matters, so that all ordinary tags share their states. */
  private inTag(mode: Mode, state?: Partial<State>, inner?: Context): Html {
    const { tag = '', isEndTag, decider, awaitsDecider, tree } = this.state;
    const name = needsName(tree, tag) || !isOrdinaryElement(tag) ? tag : '';
    return this.to(mode, { tag: name, isEndTag, decider, awaitsDecider, ...state }, inner);
  }

  private data(char: string, isData: boolean): Html {
    if (char !== '<') return this.enclosing(this.inner?.after(char, isData));
    const code = this.codeAfter('');
    return this.to('tagOpen', code && { tree: withCode(this.state.tree, code) });
  }

  private rawText(char: string, isData: boolean): Context {
    const text = this.inner as RawText;
    if (!text.isEndedBy(char)) return this.enclosing(text.after(char, isData));
    return this.to('tagName', { tag: text.state.tag, isEndTag: true }).tagName(char);
  }

  private tagOpen(char: string, isData: boolean): Context {
    if (char === '!') return this.to('markupDeclarationOpen');
    if (char === '/') return this.to('endTagOpen');
    if (char === '?') return this.to('bogusComment');
    return isLetter(char)
      ? this.to('tagName').tagName(char)
      : this.toText(undefined, this.codeAfter('<')).data(char, isData);
  }

  private endTagOpen(char: string): Context {
    return isLetter(char) ? this.to('tagName', { isEndTag: true }).tagName(char) : this.bogusComment(char);
  }

  private tagName(char: string): Context {
    if (isHtmlSpace(char) || char === '/' || char === '>') return this.beforeAttributeName(char);
    return this.with({ tag: extended(this.state.tag, char) });
  }

  private beforeAttributeName(char: string): Context {
    if (char === '>') return this.endOfTag();
    if (char === '/') return this.inTag('selfClosingStartTag');
    if (isHtmlSpace(char)) return this.inTag('beforeAttributeName');
    return this.inTag('attributeName', { attribute: char.toLowerCase() });
  }

  private attributeName(char: string): Context {
    if (isHtmlSpace(char) || '/>='.includes(char)) return this.afterAttributeName(char);
    return this.with({ attribute: extended(this.state.attribute, char) });
  }

  private afterAttributeName(char: string): Context {
    if (isHtmlSpace(char)) return this.with({ mode: 'afterAttributeName' });
    if (char === '=') return this.with({ mode: 'beforeAttributeValue' });
    return (this.isAtDecider ? this.with({ decider: '' }) : this).beforeAttributeName(char);
  }

  private beforeAttributeValue(char: string, isData: boolean): Context {
    if (isHtmlSpace(char)) return this;
    return char === '"' || char === "'" ? this.startValue(char) : this.startValue('').attributeValue(char, isData);
  }

  /** Of two attributes with one name, the first counts. */
  private get isAtDecider(): boolean {
    const { tag = '', attribute = '', decider } = this.state;
    return decider === undefined && attribute === DECIDING_ATTRIBUTES.get(tag);
  }

  /** Undefined outside the value of the deciding attribute. */
  private get deciderSoFar(): string | undefined {
    const language = this.inner instanceof References ? this.inner.current : undefined;
    return language instanceof Decider ? language.text : undefined;
  }

  private startValue(quote: string): Html {
    if (this.isAtDecider) return this.inTag('attributeValue', { quote }, References.around(Decider.START));
    const { tag = '', attribute = '', decider } = this.state;
    const ifDecided = decider === undefined || decidesForUrls(tag, decider) ? decidedKind(tag, attribute) : undefined;
    const kind = ifDecided ?? attributeKind(tag, attribute);
    const isUndecided = ifDecided !== undefined && decider === undefined;
    return this.inTag('attributeValue', { quote, isUndecided }, kind && References.around(languageOf(kind)));
  }

  private attributeValue(char: string, isData: boolean): Context {
    const { quote, isUndecided } = this.state;
    if (quote ? char === quote : isHtmlSpace(char) || char === '>') {
      const decider = this.deciderSoFar;
      const after = this.inTag(
        'beforeAttributeName',
        decider === undefined ? {} : { decider, awaitsDecider: undefined },
      );
      return char === '>' ? after.endOfTag() : after;
    }
    return this.enclosing(this.inner?.after(char, isData), isUndecided && isData ? { awaitsDecider: true } : undefined);
  }

  private selfClosingStartTag(char: string): Context {
    return this.beforeAttributeName(char);
  }

  private endOfTag(): Context {
    const { tag: name = '', isEndTag, decider, mode, tree } = this.state;
    if (isEndTag) return Readings.of(afterEndTag(tree, name).map((next) => this.toText(next)));
    const code = codeOf(name, decider);
    const tag = { name, isSelfClosing: mode === 'selfClosingStartTag', code: code && References.around(code, true) };
    // Where scripts are off, `noscript` holds markup, so values in it are written for that.
    const content = name === 'noscript' ? Html.START : code;
    return Readings.of(
      afterStartTag(tree, tag).map(({ tree: next, startsRawText }) =>
        startsRawText ? this.to('rawText', { tree: next }, RawText.of(name, content)) : this.toText(next),
      ),
    );
  }

  private markupDeclarationOpen(char: string): Context {
    const tail = (this.state.tail ?? '') + char;
    const parent = this.state.tree.open.at(-1);
    const mayBeCdata = parent !== undefined && parent.space !== 'html' && CDATA_START.startsWith(tail);
    if (tail === '--') return this.to('comment', { tail: '^' });
    if (tail !== '-' && !mayBeCdata) return this.bogusComment(char);
    if (tail !== CDATA_START) return this.with({ tail });
    const section = this.to('cdata', { tail: '' }, parent?.code);
    // Directly in an element such as `<foreignObject>`, browsers disagree on whether this starts a CDATA section.
    return parent?.holdsHtml ? Readings.of([this.to('bogusComment'), section]) : section;
  }

  private cdata(char: string, isData: boolean): Html {
    const recent = (this.state.tail ?? '') + char;
    if (recent === ']]>') return this.toText(undefined, this.codeAfter(''));
    const tail = /\]{0,2}$/.exec(recent)?.[0] ?? '';
    return this.enclosing(this.codeAfter(recent.slice(0, recent.length - tail.length), isData), { tail });
  }

  private comment(char: string): Html {
    const { tail = '' } = this.state;
    if (char === '>' && /^(?:\^-?|--!?)$/.test(tail)) return this.toText();
    return this.with({ tail: /(?:\^-|--!?|-)$/.exec(tail + (char === '^' ? ' ' : char))?.[0] ?? '' });
  }

  /** A doctype ends in the same way. */
  private bogusComment(char: string): Html {
    return char === '>' ? this.toText() : this.to('bogusComment');
  }
}

function languageOf(kind: AttributeKind): Context {
  const lists = { srcset: Srcset, 'animated-urls': AnimatedUrls };
  return { script: Script, style: Css, url: Url, document: Html, refresh: Refresh, ...lists }[kind].START;
}

function codeOf(tag: string, type: string | undefined): Context | undefined {
  if (tag === 'style') return Css.START;
  const kind = tag === 'script' ? scriptKind(type) : undefined;
  return kind && (kind === 'json' ? Script.JSON : Script.START);
}
