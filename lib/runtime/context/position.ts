/**
 * Contexts as a state machine that is built as it is used. Equal contexts are one position, and a position remembers
 * where each character led, so following a page costs a look into a table for each character, or less.
 */
import { LRUCache } from 'lru-cache';
import type { Context } from './context';
import { Html } from './html';
import { RawText } from './raw-text';
import { Url } from './url';

/** Data can make new positions, so there is a bound, at which the machine starts again. */
const MAX_POSITIONS = 10_000;
const LONG_TEXT = 1000;

/** Most URLs. Each leads where a single slash does, and a pattern reads it faster than the table. */
const SIMPLE_URL = /^(?:\/[\w.~/-]|https?:\/\/)[\w.~/-]*$/;

/** Beyond ASCII, the languages know only these kinds of character. */
const OTHERS = ['é', '\u2028', '\xa0'];

function columnOf(code: number): number {
  if (code < 0x80) return code;
  return code === 0x2028 || code === 0x2029 ? 0x81 : /\s/.test(String.fromCharCode(code)) ? 0x82 : 0x80;
}

const characterOf = (column: number): string => OTHERS[column - 0x80] ?? String.fromCharCode(column);

let positions = new Map<string, Position>();
let start: Position | undefined;

const longTexts = new LRUCache<string, { from: Position; to: Position }>({
  maxSize: 4_000_000,
  sizeCalculation: (_, text) => text.length,
});

const isInCodeElement = ({ inner }: Context): boolean => inner instanceof RawText && inner.inner !== undefined;

export function startOfPage(): Position {
  return (start ??= positionOf(Html.START));
}

function positionOf(context: Context): Position {
  const key = JSON.stringify(context);
  let position = positions.get(key);
  if (position) return position;
  if (positions.size >= MAX_POSITIONS) {
    [positions, start] = [new Map<string, Position>(), undefined];
    longTexts.clear();
  }
  positions.set(key, (position = new Position(context, false)));
  return position;
}

export class Position {
  /** Whether a value here is escaped as plain HTML, and leaves the position as it is. */
  readonly isPlain: boolean;
  /** The URL that is being read, if any. */
  readonly url: Url | undefined;
  /** Whether data has begun what may yet become a URL's scheme. */
  readonly awaitsScheme: boolean;
  /** Whether digits print as they are here, and leave the position as it is. */
  readonly takesDigits: boolean;
  private readonly byMarkup: Position[] = [];
  private readonly byData: Position[] = [];
  /** Null for a character that data cannot print as it is. */
  private readonly byPassing: (Position | null)[] = [];
  private readonly isAtStartOfUrl: boolean;
  private inPath: Position | null = null;
  private twin: Position | undefined = undefined;

  constructor(
    readonly context: Context,
    /** Whether the value just before may yet be written again, depending on what follows. */
    readonly isProvisional: boolean,
  ) {
    const { innermost } = context;
    this.isPlain = !isProvisional && context instanceof Html && context.isPlain;
    this.url = innermost instanceof Url ? innermost : undefined;
    this.isAtStartOfUrl = this.url?.state.part === 'start';
    const isInUrlProper = this.url?.state.part === 'path' || this.url?.state.part === 'query';
    const staysAfter = (char: string): boolean => JSON.stringify(context.after(char, true)) === JSON.stringify(context);
    this.takesDigits = this.isPlain || (!isProvisional && isInUrlProper && staysAfter('0'));
    this.awaitsScheme = this.url?.state.hasData === true;
  }

  get provisional(): Position {
    return (this.twin ??= new Position(this.context, true));
  }

  afterMarkup(text: string): Position {
    if (text.length < LONG_TEXT) return Position.follow(this, text);
    const known = longTexts.get(text);
    if (known?.from === this) return known.to;
    const to = Position.follow(this, text);
    longTexts.set(text, { from: this, to });
    return to;
  }

  private static follow(from: Position, text: string): Position {
    let position = from;
    for (let at = 0; at < text.length; at++) {
      const column = columnOf(text.charCodeAt(at));
      const next = position.byMarkup[column];
      if (next) position = next;
      else if (isInCodeElement(position.context)) {
        // A script has too many states to keep them all.
        let { context } = position;
        for (; at < text.length && isInCodeElement(context); at++) context = context.after(text.charAt(at), false);
        position = positionOf(context);
        at--;
      } else position = position.byMarkup[column] = positionOf(position.context.after(characterOf(column), false));
    }
    return position;
  }

  /** `printed` is a value as it was written. */
  static afterData(from: Position, printed: string): Position {
    let position = from;
    for (let at = 0; at < printed.length; at++) {
      const column = columnOf(printed.charCodeAt(at));
      position = position.byData[column] ??= positionOf(position.context.after(characterOf(column), true));
    }
    return position;
  }

  /** The position after a value whose every character can be printed as it is; otherwise null. */
  static afterHarmless(from: Position, value: string): Position | null {
    if (from.isAtStartOfUrl && SIMPLE_URL.test(value)) return (from.inPath ??= Position.afterHarmless(from, '/'));
    let position = from;
    let row = from.byPassing;
    for (let at = 0; at < value.length; at++) {
      const code = value.charCodeAt(at);
      let next = code < 0x80 ? row[code] : null;
      if (next === position) continue;
      if (next === undefined) next = row[code] = position.passing(value.charAt(at));
      if (!next) return null;
      position = next;
      row = next.byPassing;
    }
    return position;
  }

  private passing(text: string): Position | null {
    const value = { text, isProbe: true };
    if (this.isProvisional || this.context.gluePattern(value)) return null;
    try {
      return this.context.write(value) === text ? Position.afterData(this, text) : null;
    } catch {
      // Writing the whole value will raise the error.
      return null;
    }
  }
}
