import { Fault, type Place, type Source } from '../errors';

/** A cursor in a file's text, or in the contents of a string literal of that file. */
export class Scanner {
  position = 0;

  constructor(
    readonly source: Source,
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
    if (!this.sees(expected)) return false;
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

  since(start: number): string {
    return this.text.slice(start, this.position);
  }

  expect(expected: string, purpose: string): void {
    if (!this.accept(expected)) throw this.unexpected(`"${expected}" ${purpose}`);
  }

  /** Where something ends that lacks its closing mark. Unless the text is cut off, that is a fault. */
  unclosed(reason: string): number {
    throw this.fault(reason);
  }

  unexpected(expectation: string): Fault {
    const next = /^(?:[#$]?\w+|[^])/u.exec(this.text.slice(this.position, this.position + 30))?.[0];
    const end = this.toOffset ? 'the end of the string' : 'the end of the template';
    return this.fault(`expected ${expectation}, but found ${next === undefined ? end : JSON.stringify(next)}`);
  }

  fault(reason: string, position = this.position): Fault {
    return new Fault('parse', reason, this.placeOf(position));
  }
}
