/** JavaScript, read just far enough to tell code from strings, regular expressions and comments. */
import type { Value } from '../text/pieces';
import { Context } from './context';
import { escapeCode, escapeLiteral, escapeName, type Literal } from './escape-script';

/** What may come next in code, which decides what a `/` or a `{` is. */
type Expecting = 'statement' | 'operand' | 'operator' | 'condition' | 'member' | 'declaration';

interface State {
  readonly mode: 'code' | 'slash' | Literal;
  readonly expecting: Expecting;
  /** What is open: `(`, a condition's `c`, a block's `{`, an object's `o`, and the `$` of a template string. */
  readonly open: string;
  /** The name that has begun, while it may be a keyword; `*` for another name, `0` for a number. */
  readonly word: string;
  /** The last characters, as far as they change the meaning of the next. */
  readonly tail: string;
  readonly quote?: string;
}

const expectingAfter = (expecting: Expecting, words: string): [string, Expecting][] =>
  words.split(' ').map((word) => [word, expecting]);

const KEYWORDS = new Map([
  ...expectingAfter('operand', 'await case delete in instanceof new of return throw typeof void yield'),
  ...expectingAfter('statement', 'break continue do else finally try'),
  ...expectingAfter('condition', 'for if while with'),
  ...expectingAfter('declaration', 'class const function let var'),
]);
const KEYWORD_STARTS = new Set([...KEYWORDS.keys()].flatMap((word) => [...word].map((_, at) => word.slice(0, at + 1))));

const NAME_CHARACTER = /^[\w$\x80-\uffff]/;
const LINE_BREAK = /[\n\r\u2028\u2029]/;
const SIGNIFICANT_TAIL = /(?:<!?-?|\n--?|\.\.?|[\n=+-])$/;
const MAX_OPEN = 200;

export class Script extends Context<State> {
  static readonly START = new Script({ mode: 'code', expecting: 'statement', open: '', word: '', tail: '\n' });
  readonly language = 'script';

  write(value: Value): string {
    const { mode, expecting, tail, word } = this.state;
    if (mode === 'slash' && expecting !== 'operator') return escapeLiteral(value, 'regex', '') || '(?:)';
    if (mode !== 'code' && mode !== 'slash') return escapeLiteral(value, mode, tail);
    if (this.expectsName) return escapeName(value, word === '');
    return escapeCode(value, tail);
  }

  private get expectsName(): boolean {
    const { mode, word, expecting } = this.state;
    return mode === 'code' && (word !== '' || expecting === 'member' || expecting === 'declaration');
  }

  override gluePattern({ toJson, isNothing }: Value): RegExp | undefined {
    const { mode, expecting } = this.state;
    const isCode = mode === 'code' || (mode === 'slash' && expecting === 'operator');
    return isCode && !this.expectsName && !toJson && !isNothing ? NAME_CHARACTER : undefined;
  }

  after(char: string): Script {
    return this[this.state.mode](char);
  }

  private to(mode: State['mode'], expecting = this.state.expecting, open = this.state.open, tail = ''): Script {
    return new Script({ mode, expecting, open: open.slice(-MAX_OPEN), word: '', tail });
  }

  private code(char: string): Script {
    const { word, expecting, open, tail } = this.state;
    const isSpace = /\s/.test(char);
    if (!isSpace && (NAME_CHARACTER.test(char) || (char === '.' && word === '0'))) return this.inWord(char);
    if (word !== '') return this.to('code', KEYWORDS.get(word) ?? 'operator').code(char);
    if (isSpace) return this.with({ tail: LINE_BREAK.test(char) || tail === '\n' ? '\n' : '' });
    const rest = open.slice(0, -1);
    switch (char) {
      case '"':
      case "'":
        return this.to('string', 'operator').with({ quote: char });
      case '`':
        return this.to('template', 'operator');
      case '/':
        return this.to('slash');
      case '(':
        return this.to('code', 'operand', open + (expecting === 'condition' ? 'c' : '('));
      case ')':
        return this.to('code', open.endsWith('c') ? 'statement' : 'operator', /[c(]$/.test(open) ? rest : open);
      case '{':
        return expecting === 'operand'
          ? this.to('code', 'operand', `${open}o`)
          : this.to('code', 'statement', `${open}{`);
      case '}':
        return this.to(open.endsWith('$') ? 'template' : 'code', /[o$]$/.test(open) ? 'operator' : 'statement', rest);
      case ']':
        return this.to('code', 'operator');
      case ';':
        return this.to('code', 'statement');
      default:
        return this.inOperator(tail + char);
    }
  }

  private inWord(char: string): Script {
    const { word, expecting } = this.state;
    if (word === '0' || word === '*') return this;
    if (word === '' && /\d/.test(char)) return this.to('code', 'operator').with({ word: '0' });
    const mayBeKeyword = expecting !== 'member' && KEYWORD_STARTS.has(word + char);
    return this.to('code', 'operator').with({ word: mayBeKeyword ? word + char : '*' });
  }

  private inOperator(operator: string): Script {
    // Browsers still read the comment marks of HTML as those of a line.
    if (operator === '<!--' || operator === '\n-->') return this.to('lineComment', 'statement');
    if (operator === '++' || operator === '--') return this.to('code', 'operator');
    if (operator === '=>') return this.to('code', 'statement');
    const expecting = operator.endsWith('.') && operator !== '...' ? 'member' : 'operand';
    return this.to('code', expecting, this.state.open, SIGNIFICANT_TAIL.exec(operator)?.[0]);
  }

  private slash(char: string): Script {
    if (char === '/') return this.to('lineComment');
    if (char === '*') return this.to('blockComment');
    return this.state.expecting === 'operator'
      ? this.to('code', 'operand').code(char)
      : this.to('regex', 'operator').regex(char);
  }

  /** Undefined unless the character is a backslash, or follows one. */
  private inEscape(char: string): Script | undefined {
    const { tail } = this.state;
    if (tail === '\\') return this.with({ tail: char === '\r' ? char : '' });
    if (tail === '\r' && char === '\n') return this.with({ tail: '' });
    return char === '\\' ? this.with({ tail: char }) : undefined;
  }

  private get withoutTail(): Script {
    return this.state.tail === '' ? this : this.with({ tail: '' });
  }

  private string(char: string): Script {
    return this.inEscape(char) ?? (char === this.state.quote ? this.to('code') : this.withoutTail);
  }

  private template(char: string): Script {
    const { tail, open } = this.state;
    if (tail === '$' && char === '{') return this.to('code', 'operand', `${open}$`);
    return (
      this.inEscape(char) ??
      (char === '`' ? this.to('code') : char === '$' ? this.with({ tail: char }) : this.withoutTail)
    );
  }

  private regex(char: string): Script {
    if (LINE_BREAK.test(char)) return this.to('code');
    return (
      this.inEscape(char) ??
      (char === '/' ? this.to('code').with({ word: '*' }) : char === '[' ? this.to('regexClass') : this)
    );
  }

  private regexClass(char: string): Script {
    return this.inEscape(char) ?? (char === ']' ? this.to('regex') : this);
  }

  private lineComment(char: string): Script {
    return LINE_BREAK.test(char) ? this.to('code').code(char) : this;
  }

  private blockComment(char: string): Script {
    if (char === '/' && this.state.tail === '*') return this.to('code');
    return char === '*' ? this.with({ tail: char }) : this.withoutTail;
  }
}
