/** JavaScript, read just far enough to tell code from strings, regular expressions and comments. */
import type { Value } from '../text/pieces';
import { adviceOnString, adviceOnUse, advise } from './advice';
import { Context } from './context';
import { escapeCode, escapeLiteral, escapeName, isString, type ScriptLiteral } from './escape-script';
import { Readings } from './readings';
import { type Expecting, KEYWORDS, NOTED_WORDS, SOMETIMES_NAMES, type Token, WORD_STARTS } from './script-words';

interface State {
  readonly mode: 'code' | 'slash' | ScriptLiteral;
  readonly expecting: Expecting;
  /** Whether `expecting` is only a guess, as after a function's `}`, where a slash may divide or start a pattern. */
  readonly isGuess: boolean;
  /**
   * What is open: a group's `(`, a call's `a`, a condition's `c`, a block's `{`, an object's `o`, the `$` of a template
   * string, and `?` for a brace that may end a statement or an expression, as a function's does.
   */
  readonly open: string;
  /**
   * The word that has begun, while it may still be a keyword; `*` for any other name, `0` for an integer, `1` for
   * another literal.
   */
  readonly word: string;
  /** The last characters, as far as they change the meaning of the next. */
  readonly tail: string;
  /** The last token, where it matters beyond `expecting`. */
  readonly last: Token;
  /** Whether no token has come since a line break. */
  readonly isNewLine: boolean;
  readonly quote: string;
  readonly isImpossible: boolean;
  readonly isJson: boolean;
}

const AFTER_TOKEN = { isGuess: false, word: '', tail: '', last: '', isNewLine: false, quote: '' } as const;

const NAME_CHARACTER = /^[\w$\x80-\uffff]/;
const LINE_BREAK = /[\n\r\u2028\u2029]/;
/** The beginnings of operators that a further character turns into another: `<!-`, `..`, `+`. See `markBefore`. */
const SIGNIFICANT_TAIL = /(?:;?<!?-?|\n--?|\.\.?|[)?][+-]|[#=+-])$/;
const MAX_OPEN = 200;

export class Script extends Context<State> {
  static readonly START = new Script({
    mode: 'code',
    expecting: 'statement',
    open: '',
    ...AFTER_TOKEN,
    isNewLine: true,
    isImpossible: false,
    isJson: false,
  });
  static readonly JSON = Script.START.with({ isJson: true });
  readonly language = 'script';

  write(given: Value): string {
    const { mode, tail, word, last, isJson } = this.state;
    const value = mode === 'slash' && this.isSlashInDoubt ? { ...given, isHardened: true } : given;
    if (mode === 'slash' && !this.divides) return escapeLiteral(value, 'regex', '', isJson) || '(?:)';
    if (mode !== 'code' && mode !== 'slash') return escapeLiteral(value, mode, tail, isJson);
    // In `/a/$x` the value seems to be flags, but if the slashes divide after all, it is an operand, and must be
    // quoted.
    if (this.expectsName && !(value.isHardened && word === '1')) return escapeName(value, word === '');
    if (last !== 'parser' && isString(value)) advise(value, adviceOnString);
    return escapeCode(value, tail, isJson);
  }

  private get expectsName(): boolean {
    const { mode, word, expecting } = this.state;
    return mode === 'code' && (word !== '' || expecting === 'member' || expecting === 'declaration');
  }

  private get divides(): boolean {
    return this.state.expecting === 'operator' || this.state.expecting === 'declaration';
  }

  /** At the start of a line, a slash divides unless the statement before cannot go on, as `var a` cannot. */
  private get isSlashInDoubt(): boolean {
    return this.state.isGuess || (this.state.isNewLine && this.divides);
  }

  get isInCall(): boolean {
    return /[ac]/.test(this.state.open);
  }

  override get isImpossible(): boolean {
    return this.state.isImpossible;
  }

  override get characterRule(): string | undefined {
    return this.state.mode === 'string' && this.state.tail === '' ? 'string' : undefined;
  }

  override get enclosure(): string | undefined {
    const { mode, quote } = this.state;
    return mode === 'template' ? '`' : quote || undefined;
  }

  override rewritePattern({ toJson, isNothing }: Value): RegExp | undefined {
    const { mode } = this.state;
    const isCode = mode === 'code' || (mode === 'slash' && this.divides);
    return isCode && !this.expectsName && !toJson && !isNothing ? NAME_CHARACTER : undefined;
  }

  override adviceOn(value: Value, following: string): string | undefined {
    const { expecting, isJson, isNewLine, open, last } = this.state;
    // In an object, a string may be the name of a method.
    if (open.endsWith('o') && following.trimStart().startsWith('(')) return undefined;
    if (
      isJson ||
      value.text === '' ||
      !isString(value) ||
      !this.rewritePattern(value) ||
      NAME_CHARACTER.test(following)
    )
      return undefined;
    const startsHandler = open === '' && (last === 'label' || last === 'return');
    return adviceOnUse(
      following,
      startsHandler || expecting === 'statement' || (expecting === 'operator' && isNewLine),
    );
  }

  after(char: string, isData: boolean): Context {
    return (this.state.isImpossible ? this.with({ isImpossible: false }) : this)[this.state.mode](char, isData);
  }

  private to(mode: State['mode'], expecting = this.state.expecting, changes?: Partial<State>): Script {
    return this.with({ mode, expecting, ...AFTER_TOKEN, ...changes });
  }

  private opening(mark: string, expecting: Expecting): Script {
    return this.to('code', expecting, { open: (this.state.open + mark).slice(-MAX_OPEN) });
  }

  private code(char: string): Script {
    const { word, expecting, last } = this.state;
    const isSpace = /\s/.test(char);
    if (!isSpace && (NAME_CHARACTER.test(char) || (char === '.' && word === '0'))) return this.inWord(char);
    if (word !== '') return this.afterWord().code(char);
    if (isSpace) return this.with(LINE_BREAK.test(char) ? { tail: '', isNewLine: true } : { tail: '' });
    switch (char) {
      case '"':
      case "'":
        return this.to('string', 'operator', { quote: char, isImpossible: this.followsLiteral });
      case '`':
        return this.to('template', 'operator');
      case '/':
        return this.with({ mode: 'slash', tail: '' });
      case '(': {
        const mark = expecting === 'condition' ? 'c' : expecting === 'operator' || expecting === 'member' ? 'a' : '(';
        return this.opening(mark, 'operand').with({ last: last === 'parser' ? last : '' });
      }
      case ')':
        return this.afterParenthesis();
      case '{':
        return this.opening(this.kindOfBrace, 'statement');
      case '}':
        return this.afterBrace();
      case ']':
        return this.to('code', 'operator');
      case ';':
        return this.to('code', this.state.open.endsWith('c') ? 'operand' : 'statement');
      case ':':
        return this.to('code', 'operand', { last: last === 'scheme' ? 'label' : 'colon' });
      default:
        return this.inOperator(char);
    }
  }

  private get followsLiteral(): boolean {
    return this.state.last === 'literal' && !this.state.isNewLine;
  }

  private afterParenthesis(): Script {
    const { open } = this.state;
    if (!/[(ac]$/.test(open)) return this.to('code', 'operator', { isImpossible: true });
    return this.to('code', open.endsWith('c') ? 'statement' : 'operator', { open: open.slice(0, -1) });
  }

  private get kindOfBrace(): string {
    const { expecting, isGuess, last, isNewLine, open } = this.state;
    if (expecting === 'statement' || expecting === 'body' || expecting === 'condition') return '{';
    // A block may follow a label, a `case` and the line break after `return`.
    const mayBeBlock = isGuess || ((last === 'colon' || last === 'label' || isNewLine) && !/[(aco$]$/.test(open));
    return expecting === 'operand' && !mayBeBlock ? 'o' : '?';
  }

  private afterBrace(): Script {
    const kind = this.state.open.at(-1) ?? '(';
    const closed = { open: this.state.open.slice(0, -1), isGuess: kind === '?', isImpossible: '(ac'.includes(kind) };
    return this.to(kind === '$' ? 'template' : 'code', 'o$'.includes(kind) ? 'operator' : 'statement', closed);
  }

  private inWord(char: string): Script {
    const { word, expecting, open, isGuess } = this.state;
    if (word === '1' || word === '*' || (word === '0' && /[\d_]/.test(char))) return this;
    if (word === '0') return this.with({ word: '1' });
    if (word === '' && /\d/.test(char))
      return this.to('code', 'operator', { word: '0', isImpossible: this.followsLiteral });
    const longer = (word === '' && expecting === 'member' ? '.' : word) + char;
    // `of` is a keyword only after the variable of a `for`.
    const isOrdinaryOf = longer === 'o' && !(open.endsWith('c') && (expecting === 'operator' || isGuess));
    const next = WORD_STARTS.has(longer) && !isOrdinaryOf ? longer : '*';
    return this.to('code', expecting === 'condition' && 'await'.startsWith(next) ? expecting : 'operator', {
      word: next,
    });
  }

  private afterWord(): Script {
    const { word, expecting } = this.state;
    if (expecting === 'condition' && word === 'await') return this.to('code');
    const last = word === '0' || word === '1' ? 'literal' : (NOTED_WORDS.get(word) ?? '');
    return this.to('code', KEYWORDS.get(word) ?? 'operator', { last, isGuess: SOMETIMES_NAMES.has(word) });
  }

  private inOperator(char: string): Script {
    const operator = (this.state.tail || this.markBefore(char)) + char;
    // Browsers still read `<!--` and `-->` like `//`.
    if (/^(?:;?<!--|\n-->|#!)$/.test(operator))
      return this.to('lineComment', 'statement', { isGuess: !/^[;#]/.test(operator) });
    if (operator === ')++' || operator === ')--') return this.to('code', 'operator');
    if (operator === '?++' || operator === '?--') return this.to('code', 'operand', { isGuess: true });
    if (operator === '++' || operator === '--') return this.to('code', 'operand');
    if (operator === '=>') return this.to('code', 'body');
    const expecting = char === '#' || (char === '.' && operator !== '...') ? 'member' : 'operand';
    return this.to('code', expecting, { tail: SIGNIFICANT_TAIL.exec(operator)?.[0] ?? '' });
  }

  /**
   * A mark for what precedes an operator, since `++`, `<!--` and `-->` depend on it: `;` the start of a statement, `\n`
   * of a line, `)` an operand, `?` a guess.
   */
  private markBefore(char: string): string {
    const { expecting, isNewLine, isGuess } = this.state;
    if (char === '<') return expecting === 'statement' && !isGuess ? ';' : '';
    if (char !== '+' && char !== '-') return '';
    return isNewLine ? '\n' : isGuess ? '?' : this.divides ? ')' : '';
  }

  private slash(char: string, isData: boolean): Context {
    if (char === '/') return this.with({ mode: 'lineComment' });
    if (char === '*') return this.with({ mode: 'blockComment' });
    const division = this.to('code', 'operand').code(char);
    const regex = this.to('regex', 'operator').regex(char);
    if (!this.isSlashInDoubt) return this.divides ? division : regex;
    // Few regular expressions start with a space or a digit, and few divisors with punctuation.
    const isLikelyDivision = isData ? this.divides : (this.divides ? /[\s\w$(]/ : /[\s\d]/).test(char);
    return Readings.of(isLikelyDivision ? [division, regex] : [regex, division]);
  }

  /** No string or regular expression may hold a line break. What follows is read as code again. */
  private get afterBrokenLine(): Script {
    return this.to('code', 'statement', { isGuess: true, isNewLine: true, isImpossible: true });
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
    const escaped = this.inEscape(char);
    if (escaped) return escaped;
    if (char === '\n' || char === '\r') return this.afterBrokenLine;
    return char === this.state.quote ? this.to('code', 'operator', { last: 'literal' }) : this.withoutTail;
  }

  private template(char: string): Script {
    if (this.state.tail === '$' && char === '{') return this.opening('$', 'operand');
    return (
      this.inEscape(char) ??
      (char === '`' ? this.to('code') : char === '$' ? this.with({ tail: char }) : this.withoutTail)
    );
  }

  private regex(char: string): Script {
    if (LINE_BREAK.test(char)) return this.afterBrokenLine;
    return (
      this.inEscape(char) ??
      (char === '/' ? this.to('code', 'operator', { word: '1' }) : char === '[' ? this.to('regexClass') : this)
    );
  }

  private regexClass(char: string): Script {
    if (LINE_BREAK.test(char)) return this.afterBrokenLine;
    return this.inEscape(char) ?? (char === ']' ? this.to('regex') : this);
  }

  private lineComment(char: string): Script {
    return LINE_BREAK.test(char) ? this.with({ mode: 'code', isNewLine: true }) : this;
  }

  private blockComment(char: string): Script {
    if (char === '/' && this.state.tail === '*') return this.with({ mode: 'code', tail: '' });
    if (LINE_BREAK.test(char)) return this.with({ tail: '', isNewLine: true });
    return char === '*' ? this.with({ tail: char }) : this.withoutTail;
  }
}
