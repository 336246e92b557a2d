/** The part of a Java regular expression that matches one character: literals, escapes and classes. */
import { codePointText, namedClass, rangeText, SHORTHAND_CLASSES } from './regex-classes';

const CONTROL_ESCAPES = new Map(Object.entries({ t: 9, n: 10, f: 12, r: 13, a: 7, e: 27 }));

export class RegexReader {
  /** The inline flags in force. */
  flags = '';
  private readonly text: string;
  private position = 0;

  constructor(private readonly pattern: string) {
    this.text = pattern.replace(/\\Q([^]*?)(?:\\E|$)|\\[^]/g, (escape, quoted?: string) =>
      quoted === undefined
        ? escape
        : [...quoted].map((letter) => `\\x{${letter.codePointAt(0)?.toString(16)}}`).join(''),
    );
  }

  get atEnd(): boolean {
    return this.position >= this.text.length;
  }

  /** Consumes what a sticky pattern matches here. */
  take(expected: RegExp): RegExpExecArray | null {
    const match = this.peek(expected);
    if (match) this.position += match[0].length;
    return match;
  }

  peek(expected: RegExp): RegExpExecArray | null {
    expected.lastIndex = this.position;
    return expected.exec(this.text);
  }

  skipComments(): void {
    if (this.flags.includes('x')) this.take(/(?:[\t-\r ]|#.*)+/y);
  }

  invalid(reason: string): SyntaxError {
    return new SyntaxError(`the regular expression "${this.pattern}" ${reason}`);
  }

  unsupported(feature: string): SyntaxError {
    return this.invalid(`uses ${feature}, which JavaScript cannot match as Java does`);
  }

  /** single = class | predefined | character */
  single(): string {
    const set = this.characterClass() ?? this.predefinedClass();
    if (set !== undefined) return set;
    const code = this.character();
    return this.flags.includes('i') ? `[${rangeText(code, code, true)}]` : codePointText(code);
  }

  /** class = "[" [ "^" ] member+ ( "&&" member+ )* "]" */
  private characterClass(): string | undefined {
    const opening = this.take(/\[(\^?)/y);
    if (!opening) return undefined;
    const operands: string[] = [];
    let members = this.take(/\]/y) ? codePointText(0x5d) : '';
    for (this.skipComments(); !this.take(/\]/y); this.skipComments()) {
      if (this.atEnd) throw this.invalid('has a [ that is not closed');
      if (this.take(/&&/y)) {
        operands.push(members);
        members = '';
      } else members += this.characterClass() ?? this.predefinedClass() ?? this.range();
    }
    const set = `[${[...operands, members]
      .filter(Boolean)
      .map((operand) => `[${operand}]`)
      .join('&&')}]`;
    return opening[1] ? complement(set) : set;
  }

  private range(): string {
    const from = this.character();
    const to = this.take(/-(?![[\]]|$)/y) ? this.character() : from;
    if (to < from) throw this.invalid('has a range that runs backwards');
    return rangeText(from, to, this.flags.includes('i'));
  }

  private predefinedClass(): string | undefined {
    const [written, letter, braced, short] = this.take(/\\(?:([dwshv])|p(?:\{([^}]*)\}|(.)))/iy) ?? [];
    if (written === undefined) return undefined;
    const members = letter
      ? SHORTHAND_CLASSES.get(letter.toLowerCase())
      : namedClass(braced ?? short ?? '', this.flags.includes('i'));
    if (members === undefined) throw this.unsupported(written);
    return /^\\[A-Z]/.test(written) ? complement(`[${members}]`) : `[${members}]`;
  }

  private character(): number {
    const pair = this.take(/\\u(d[89ab][\da-f]{2})\\u(d[c-f][\da-f]{2})/iy);
    if (pair) return String.fromCharCode(...pair.slice(1).map((half) => parseInt(half, 16))).codePointAt(0) ?? 0;
    const hex = this.take(/\\(?:x[\da-fA-F]{2}|x\{[\da-fA-F]+\}|u[\da-fA-F]{4})/y);
    if (hex) return parseInt(hex[0].replace(/^\\.\{?/, ''), 16);
    const octal = this.take(/\\0(?:[0-3][0-7]{2}|[0-7]{1,2})/y);
    if (octal) return parseInt(octal[0].slice(2), 8);
    const control = this.take(/\\c[^]/y);
    if (control) return control[0].charCodeAt(2) ^ 64;
    const [, backslash, letter = ''] = this.take(/(\\?)([^])/uy) ?? [];
    if (!backslash && letter === '\\') throw this.invalid('ends in a backslash');
    if (!backslash || !/[A-Za-z\d]/.test(letter)) return letter.codePointAt(0) ?? 0;
    const code = CONTROL_ESCAPES.get(letter);
    if (code === undefined) throw this.unsupported(`\\${letter}`);
    return code;
  }
}

export const ANY_CHARACTER = '[\\u{0}-\\u{10ffff}]';

/** By subtraction, because Node 20 mismatches some negated classes under the `v` flag. */
export function complement(set: string): string {
  return `[${ANY_CHARACTER}--${set}]`;
}
