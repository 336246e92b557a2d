/** Where a page has got to, in one of its languages. A context is a small value that never changes. */
import type { Value } from '../text/pieces';

export abstract class Context<State extends object = object> {
  /** Tells contexts of two languages apart when their states look alike. */
  abstract readonly language: string;

  constructor(
    readonly state: State,
    /** The language that this one encloses here, such as the script of an event attribute. */
    readonly inner: Context | undefined = undefined,
  ) {}

  /** The context after one more character of the page. `isData` says that a value printed it. */
  abstract after(char: string, isData: boolean): Context;

  /** How a value is written here: for the innermost language first, and then for each that encloses it. */
  abstract write(value: Value): string;

  /** Present if such a value would have to be written otherwise, should text that matches follow it directly. */
  gluePattern(value: Value): RegExp | undefined {
    return this.inner?.gluePattern(value);
  }

  get innermost(): Context {
    return this.inner?.innermost ?? this;
  }

  protected with(changes: Partial<State>): this {
    return this.enclosing(this.inner, changes);
  }

  protected enclosing(inner: Context | undefined, changes?: Partial<State>): this {
    if (!changes && inner === this.inner) return this;
    const Same = this.constructor as new (state: State, inner?: Context) => this;
    return new Same({ ...this.state, ...changes }, inner);
  }
}

export function afterEach(start: Context, text: string, isData: boolean): Context {
  let context = start;
  for (const char of text) context = context.after(char, isData);
  return context;
}

/** Whether `text` is one of the words, begins with one, or could still become one. */
export function mayBecome(text: string, words: readonly string[]): boolean {
  return words.some((word) => word.startsWith(text) || text.startsWith(word));
}

export function isHtmlSpace(char: string): boolean {
  return char === ' ' || char === '\n' || char === '\t' || char === '\r' || char === '\f';
}
