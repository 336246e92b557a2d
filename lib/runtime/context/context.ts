/**
 * The state of a browser's parser at some point of the page, which decides how a value there is escaped.
 *
 *   <a onclick="go('$name')">
 *
 * At `$name` that is an `Html` context in an attribute, whose `inner` decodes character references, whose `inner` is a
 * `Script` in a string. Each language is a subclass. A context never changes: `after` gives the next one.
 */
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

  /**
   * Present if the value is only provisional: should the text after it match this pattern, or another value follow, it
   * is written again. In a script, `$id` becomes a string, but not in `${id}_suffix`. The pattern must be a constant,
   * since positions are cached by it.
   */
  rewritePattern(value: Value): RegExp | undefined {
    return this.inner?.rewritePattern(value);
  }

  /** A warning, if the value is probably meant otherwise than it was written, given the text that follows it. */
  adviceOn(value: Value, following: string): string | undefined {
    return this.inner?.adviceOn(value, following);
  }

  get innermost(): Context {
    return this.inner?.innermost ?? this;
  }

  /** This context and all that it encloses, from the outside in. */
  get layers(): Context[] {
    return [this, ...(this.inner?.layers ?? [])];
  }

  /** Whether a value here is escaped as plain HTML, and leaves the context as it is. */
  get isPlain(): boolean {
    return false;
  }

  /**
   * Present if a string here is escaped one character at a time, so that value-table.ts can do it. It names the rule,
   * since a value keeps the rule that it starts under: in the value `/a?b c`, the space is still encoded as in a path.
   */
  get characterRule(): string | undefined {
    return undefined;
  }

  /** Whether text here passes through so many contexts, as a script does, that caching each is not worth it. */
  get hasManyStates(): boolean {
    return false;
  }

  /** Whether the last character made a syntax error, which rules out a reading that was only a guess. */
  get isImpossible(): boolean {
    return false;
  }

  /** Names the string, attribute value or raw text that is open in this language, if any. */
  get enclosure(): string | undefined {
    return undefined;
  }

  /** This context, with each of its layers changed. */
  map(change: (layer: Context) => Context): Context {
    return change(this.enclosing(this.inner?.map(change)));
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

/** A rewrite pattern that no text matches, for a value that is written again only if another value follows. */
export const ONLY_VALUES = /(?!)/;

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
