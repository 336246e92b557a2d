/** The content of an element that has no tags in it: the standard's RCDATA, RAWTEXT and script data states. */
import type { Value } from '../text/pieces';
import { Context, isHtmlSpace, mayBecome } from './context';
import { asDecoded, escapeQuoted } from './escape-html';

interface State {
  readonly tag: string;
  /** In a script, `<!--` leads to level 1, and `<script` there to level 2, where `</script` only goes back to 1. */
  readonly level: 0 | 1 | 2;
  /** The last characters, as far as they begin one of the marks. */
  readonly tail: string;
}

export class RawText extends Context<State> {
  readonly language = 'raw text';

  static of(tag: string, content: Context | undefined): RawText {
    return new RawText({ tag, level: 0, tail: '' }, content);
  }

  private get isCode(): boolean {
    return this.inner !== undefined && this.state.tag !== 'noscript';
  }

  override get characterRule(): string | undefined {
    if (this.state.tail.startsWith('<')) return undefined;
    return this.inner ? this.inner.characterRule : 'text';
  }

  override get hasManyStates(): boolean {
    return this.isCode || this.inner?.hasManyStates === true;
  }

  override get enclosure(): string {
    return this.state.tag;
  }

  /** The texts that would change the tokenizer's state here. */
  private get marks(): string[] {
    const { tag, level } = this.state;
    if (tag === 'plaintext') return [];
    if (tag !== 'script') return [`</${tag}`];
    return ['</script', ...(level === 0 ? ['<!--'] : level === 1 ? ['-->', '<script'] : ['-->'])];
  }

  isEndedBy(char: string): boolean {
    const { tag, level, tail } = this.state;
    return level < 2 && tail === `</${tag}` && endsName(char);
  }

  after(char: string, isData: boolean): RawText {
    const inner = this.inner?.after(char, isData);
    const { level, tail } = this.state;
    if (tail.endsWith('script') && endsName(char))
      return this.enclosing(inner, { level: level === 1 ? 2 : 1, tail: '' });
    let next = tail === '' && char !== '<' && char !== '-' ? '' : tail + char.toLowerCase();
    if (next === '') return this.enclosing(inner);
    const { marks } = this;
    while (next !== '' && !marks.some((mark) => mark.startsWith(next))) next = next.slice(1);
    if (next === '<!--') return this.enclosing(inner, { level: 1, tail: '--' });
    return this.enclosing(inner, next === '-->' ? { level: 0, tail: '' } : { tail: next });
  }

  write(value: Value): string {
    const { tail, level } = this.state;
    // `$link` writes `&amp;` as Java does, which nothing would decode here.
    let guarded = this.isCode && value.preEscaped?.source.isEncoded ? asDecoded(value) : value;
    if (tail.startsWith('<') && mayBecome(tail + value.text.toLowerCase(), this.marks))
      guarded = { ...guarded, escapesFirstChar: true };
    // With the author's `>` after it, the value could make a `-->`.
    if (level > 0 && value.text.endsWith('-')) guarded = { ...guarded, isHardened: true };
    return this.inner ? this.inner.write(guarded) : escapeQuoted(guarded);
  }
}

function endsName(char: string): boolean {
  return isHtmlSpace(char) || char === '/' || char === '>';
}
