/**
 * A position is a context with a cache. Equal contexts share one position, which remembers where each character and
 * each text led from it. So once a page has been seen, following it takes look-ups, and no parsing.
 */
import type { Context } from './context';
import { Html } from './html';
import { ScriptUrl } from './script-url';
import { Url } from './url';

/** Data can lead to ever new positions. At this many, all are forgotten and made anew as they are needed. */
const MAX_POSITIONS = 10_000;
/** The same for the texts that positions remember, in characters. */
const MAX_REMEMBERED = 4_000_000;
/** What it costs to remember a text, beside its characters. */
const ENTRY_SIZE = 100;

/** Beyond ASCII, the languages tell only letters, line breaks and spaces apart, so one sample stands for each kind. */
const OTHERS = ['é', '\u2028', '\xa0'];

/** A character's index in a position's tables. */
export function columnOf(code: number): number {
  if (code < 0x80) return code;
  return code === 0x2028 || code === 0x2029 ? 0x81 : /\s/.test(String.fromCharCode(code)) ? 0x82 : 0x80;
}

export const characterOf = (column: number): string => OTHERS[column - 0x80] ?? String.fromCharCode(column);

let positions = new Map<string, Position>();
let start: Position | undefined;

/** The tables that are to be emptied when the remembered texts have grown too many. */
const textTables = new Set<Map<string, Position>>();
let rememberedSize = 0;

function remember(table: Map<string, Position>, text: string, to: Position): void {
  if ((rememberedSize += text.length + ENTRY_SIZE) > MAX_REMEMBERED) forgetTexts();
  else textTables.add(table.set(copyOf(text), to));
}

/** In V8 a slice, such as `raw(article.slice(0, 100))`, keeps its whole parent alive. Adding to it makes a new string. */
function copyOf(text: string): string {
  return ` ${text}`.slice(1);
}

function forgetTexts(): void {
  for (const table of textTables) table.clear();
  textTables.clear();
  rememberedSize = 0;
}

export function startOfPage(): Position {
  return (start ??= positionOf(Html.START));
}

function positionOf(context: Context): Position {
  const key = JSON.stringify(context);
  let position = positions.get(key);
  if (position) return position;
  if (positions.size >= MAX_POSITIONS) {
    [positions, start] = [new Map<string, Position>(), undefined];
    forgetTexts();
  }
  positions.set(key, (position = new Position(context)));
  return position;
}

/** What is known of printing values at a position. `value-table.ts` fills it in; null stands for "not by this table". */
export interface ValueTable {
  readonly rule: string | undefined;
  /** By character: where it leads, if it prints as it is. */
  readonly asItIs: (Position | null)[];
  readonly escaped: ({ readonly printed: string; readonly to: Position } | null)[];
  afterInteger: Position | null | undefined;
}

export class Position {
  /** Whether a value here is escaped as plain HTML, and leaves the position as it is. */
  readonly isPlain: boolean;
  /** The URL that is being read, if any. */
  readonly url: Url | undefined;
  readonly isAtStartOfUrl: boolean;
  readonly isInScheme: boolean;
  /** Whether data has begun what may yet become a URL's scheme. */
  readonly awaitsScheme: boolean;
  /** Whether a value here is written as text, but a later attribute may make it a URL. See decider.ts. */
  readonly isUndecided: boolean;
  /** Whether this tag has such a value already. */
  readonly awaitsDecider: boolean;
  /** Whether the later attribute has just made that value a URL. */
  readonly isDecidedLate: boolean;
  /** Whether this is in a `javascript:` URL, and whether that could give data as its result if it ended here. */
  readonly scriptUrl: 'harmless' | 'mayGiveData' | undefined;
  /** Whether the author's text may yet call for a change to what is written. See `amendments.ts`. */
  readonly mayBeAmended: boolean;
  /** Names the strings and attribute values that are open here, from the outside in. */
  readonly enclosures: string;
  readonly valueTable: ValueTable;
  private byText: Map<string, Position> | undefined = undefined;
  private readonly byMarkup: Position[] = [];
  private readonly byData: Position[] = [];
  private provisionals: Map<RegExp, Position> | undefined = undefined;
  /** The same position without `rewriteIf`. */
  readonly base: Position;

  constructor(
    readonly context: Context,
    /** Present if the value just before is provisional. See `Context.rewritePattern`. */
    readonly rewriteIf?: RegExp,
    base?: Position,
  ) {
    this.base = base ?? this;
    const { innermost, layers } = context;
    const tags = layers.filter((layer) => layer instanceof Html);
    const script = layers.find((layer) => layer instanceof ScriptUrl);
    this.isPlain = !rewriteIf && context.isPlain;
    this.url = innermost instanceof Url ? innermost : undefined;
    this.isAtStartOfUrl = this.url?.state.part === 'start';
    this.isInScheme = this.url?.state.part === 'scheme';
    this.awaitsScheme = this.url?.state.hasData === true;
    this.isUndecided = tags.some((tag) => tag.isUndecided);
    this.awaitsDecider = tags.some((tag) => tag.state.awaitsDecider);
    this.isDecidedLate = tags.some((tag) => tag.isDecidedLate);
    this.scriptUrl = script && (script.mayGiveData ? 'mayGiveData' : 'harmless');
    this.mayBeAmended = this.awaitsScheme || this.awaitsDecider || script?.state.hasLooseData === true;
    this.enclosures = enclosuresOf(context);
    this.valueTable = { rule: context.characterRule, asItIs: [], escaped: [], afterInteger: undefined };
  }

  provisional(rewriteIf: RegExp): Position {
    let position = (this.provisionals ??= new Map<RegExp, Position>()).get(rewriteIf);
    if (!position) this.provisionals.set(rewriteIf, (position = new Position(this.context, rewriteIf, this.base)));
    return position;
  }

  get decided(): Position {
    if (!this.isUndecided) return this;
    return positionOf(this.context.map((layer) => (layer instanceof Html ? layer.decided : layer)));
  }

  /**
   * In a `javascript:` URL, data that happens to be empty is still noted as data, so that it cannot change the
   * escaping.
   */
  private get afterEmptyValue(): Position {
    if (this.scriptUrl !== 'harmless') return this;
    return positionOf(this.context.map((layer) => (layer instanceof ScriptUrl ? layer.afterDecoded('', true) : layer)));
  }

  /** Each text is read once for a position, whether it comes from a string, a message or an included file. */
  afterMarkup(text: string): Position {
    let to = this.byText?.get(text);
    if (!to) remember((this.byText ??= new Map<string, Position>()), text, (to = Position.follow(this, text)));
    return to;
  }

  /** Reads the text character by character, from the tables where it can. */
  private static follow(from: Position, text: string): Position {
    let position = from;
    for (let at = 0; at < text.length; at++) {
      const column = columnOf(text.charCodeAt(at));
      const next = position.byMarkup[column];
      if (next) position = next;
      else if (position.context.hasManyStates) {
        let { context } = position;
        for (; at < text.length && context.hasManyStates; at++) context = context.after(text.charAt(at), false);
        position = positionOf(context);
        at--;
      } else position = position.byMarkup[column] = positionOf(position.context.after(characterOf(column), false));
    }
    return position;
  }

  /** `printed` is a value as it was written. */
  static afterData(from: Position, printed: string): Position {
    if (printed === '') return from.afterEmptyValue;
    let position = from;
    for (let at = 0; at < printed.length; at++) {
      const column = columnOf(printed.charCodeAt(at));
      position = position.byData[column] ??= positionOf(position.context.after(characterOf(column), true));
    }
    return position;
  }
}

function enclosuresOf({ enclosure, inner }: Context): string {
  return (enclosure === undefined ? '' : `${enclosure} `) + (inner ? enclosuresOf(inner) : '');
}
