import { Fault, locationOf, type Place, type Source } from '../errors';
import { codeOf } from '../spelling';
import type { Span, Text } from './ast';

const SPACE = /[ \t\r\n]+/y;
const LONE_DOLLAR = /\$!?(?![A-Za-z_{$\\!])/y;
/** Word processors and web pages put these in place of a blank, and no editor shows the difference. */
export const NO_BREAK_SPACE = /[\u00a0\u2007\u202f]/y;

/** A cursor in a file's text, or in the contents of a string literal of that file. */
export class Scanner {
  position = 0;
  /** The last string that was read, if it has a line break. It may have run on because its closing quote is missing. */
  longString: { readonly start: number; readonly end: number } | undefined = undefined;

  constructor(
    readonly source: Source,
    /** Whether the text ends at an editor's cursor, so that what is open there counts as closed. */
    readonly isCutOff = false,
    readonly text: string = source.text,
    /** For a string's contents, where each position is in the file. */
    private readonly toOffset?: (position: number) => number,
  ) {}

  get atEnd(): boolean {
    return this.position >= this.text.length;
  }

  offsetOf(position: number): number {
    return this.toOffset ? this.toOffset(position) : position;
  }

  placeOf(position = this.position): Place {
    return { source: this.source, offset: this.offsetOf(position) };
  }

  spanFrom(start: number): Span {
    return { offset: this.offsetOf(start), end: this.offsetOf(this.position) };
  }

  /** The node for what has been read since `start`, which prints as `text`. */
  textFrom(start: number, text = this.since(start), role?: Text['role']): Text {
    return { kind: 'text', offset: this.offsetOf(start), end: this.offsetOf(this.position), text, role };
  }

  peek(): string {
    return this.text.charAt(this.position);
  }

  sees(expected: string): boolean {
    return this.text.startsWith(expected, this.position);
  }

  /** Patterns given to a scanner are sticky. */
  seesPattern(pattern: RegExp): boolean {
    pattern.lastIndex = this.position;
    return pattern.test(this.text);
  }

  accept(expected: string): boolean {
    if (!this.sees(expected)) return this.isCutOff && this.atEnd && ')]}'.includes(expected);
    this.position += expected.length;
    return true;
  }

  /** Consumes and returns what the pattern matches here, which is '' if it does not match. */
  take(pattern: RegExp): string {
    const start = this.position;
    if (!this.seesPattern(pattern)) return '';
    this.position = pattern.lastIndex;
    return this.since(start);
  }

  /** Between arguments and operators, a `$` that starts no reference counts as white space. */
  skipSpace(): void {
    do this.take(SPACE);
    while (this.take(LONE_DOLLAR));
  }

  since(start: number): string {
    return this.text.slice(start, this.position);
  }

  expect(expected: string, purpose: string): void {
    if (!this.accept(expected)) throw this.unexpected(`"${expected}" ${purpose}`);
  }

  /** Where something ends that lacks its closing mark. Unless the text is cut off, that is a fault. */
  unclosed(reason: string): number {
    if (this.isCutOff) return this.text.length;
    throw this.fault(reason);
  }

  unexpected(expectation: string): Fault {
    const next = /^(?:[#$]?\w+|[^])/u.exec(this.text.slice(this.position, this.position + 30))?.[0];
    const end = this.toOffset ? 'the end of the string' : 'the end of the template';
    const found = this.noBreakSpace() ?? (next === undefined ? end : JSON.stringify(next));
    const cause = this.longString?.end === this.position ? this.adviceOnString(this.longString.start) : '';
    return this.fault(`expected ${expectation}, but found ${found}${cause}`);
  }

  adviceOnString(start: number): string {
    return `. The string that starts on line ${locationOf(this.placeOf(start)).line} may lack its closing quote`;
  }

  /** Describes the next character, if it only looks like a blank. */
  private noBreakSpace(): string | undefined {
    if (!this.seesPattern(NO_BREAK_SPACE)) return undefined;
    return `a no-break space (${codeOf(this.peek())}): type a plain space in its place`;
  }

  fault(reason: string, position = this.position): Fault {
    return new Fault('parse', reason, this.placeOf(position));
  }
}
