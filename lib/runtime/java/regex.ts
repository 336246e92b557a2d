/**
 * Translates java.util.regex to JavaScript, for `matches`, `split` and `replaceAll`. The two differ: Java's `$` also
 * matches before a final line break, for example, and JavaScript has no `a*+`. A pattern that cannot be made to match
 * the same text is an error.
 */
import { ANY_CHARACTER, complement, RegexReader } from './regex-reader';

export interface Translation {
  readonly source: string;
  /** JavaScript's flags. */
  readonly flags: string;
  readonly groupCount: number;
  readonly groupNumbers: ReadonlyMap<string, number>;
  /** Groups that may capture other text than in Java: those in a lookbehind, or that a repetition may skip or empty. */
  readonly unreliableGroups: ReadonlySet<number>;
}

/** Java's group n is the named group `g<n>`, which leaves room for groups that only the translation needs. */
export function groupName(group: number): string {
  return `g${group}`;
}

interface RegexPiece {
  readonly source: string;
  readonly mayBeEmpty: boolean;
  /** Whether it may try the empty string before a longer one. */
  readonly prefersEmpty: boolean;
}

const LINE_BREAK = '[\\n\\r\\x85\\u2028\\u2029]';
const NOT_INSIDE_CRLF = '(?!(?<=\\r)\\n)';
const WORD_BEFORE = '(?<=[\\p{L}\\p{Nd}]\\p{Mn}*|_)';
const WORD_AFTER = '(?=[\\p{L}\\p{Nd}_]|\\p{Mn}(?<=[\\p{L}\\p{Nd}]\\p{Mn}+))';
const WORD_BOUNDARY = `${WORD_BEFORE}(?!${WORD_AFTER})|(?!${WORD_BEFORE})${WORD_AFTER}`;

export function translateRegex(pattern: string): Translation {
  return new Translator(pattern).translate();
}

class Translator {
  private readonly reader: RegexReader;
  private groupCount = 0;
  private atomicCount = 0;
  private lookbehindDepth = 0;
  private readonly groupNumbers = new Map<string, number>();
  private readonly unreliableGroups = new Set<number>();
  /** The groups that have surely matched by now. A back reference to any other matches differently in Java. */
  private certainGroups = new Set<number>();

  constructor(pattern: string) {
    this.reader = new RegexReader(pattern);
  }

  translate(): Translation {
    const { reader, groupNumbers, unreliableGroups } = this;
    const foldsUnicode = reader.take(/\(\?(?:iu|ui)\)/y) !== null;
    if (foldsUnicode) reader.flags = 'u';
    const { source } = this.alternatives();
    if (!reader.atEnd) throw reader.invalid('has a ) that closes nothing');
    return { source, flags: foldsUnicode ? 'iv' : 'v', groupCount: this.groupCount, groupNumbers, unreliableGroups };
  }

  /** alternatives = sequence ( "|" sequence )* */
  private alternatives(): RegexPiece {
    const before = new Set(this.certainGroups);
    const options = [this.sequence()];
    while (this.reader.take(/\|/y)) {
      this.certainGroups = new Set(before);
      options.push(this.sequence());
      this.certainGroups = before;
    }
    return {
      source: options.map(({ source }) => source).join('|'),
      mayBeEmpty: options.some(({ mayBeEmpty }) => mayBeEmpty),
      prefersEmpty: options.some((option, at) => option.prefersEmpty || (option.mayBeEmpty && at < options.length - 1)),
    };
  }

  /** sequence = repetition* */
  private sequence(): RegexPiece {
    const { reader } = this;
    const pieces: RegexPiece[] = [];
    for (reader.skipComments(); !reader.atEnd && !reader.peek(/[|)]/y); reader.skipComments()) {
      const flags = reader.take(/\(\?([a-zA-Z-]*)\)/y);
      if (flags) this.applyFlags(flags[1] ?? '');
      else pieces.push(this.repetition());
    }
    const mayBeEmpty = pieces.every((piece) => piece.mayBeEmpty);
    const prefersEmpty = mayBeEmpty && pieces.some((piece) => piece.prefersEmpty);
    return { source: pieces.map(({ source }) => source).join(''), mayBeEmpty, prefersEmpty };
  }

  /** repetition = atom [ ( "?" | "*" | "+" | "{" min [ "," max ] "}" ) [ "?" | "+" ] ] */
  private repetition(): RegexPiece {
    const { reader } = this;
    const firstGroup = this.groupCount + 1;
    const atom = this.atom();
    reader.skipComments();
    const [, count, mode] = reader.take(/([?*+]|\{\d+(?:,\d*)?\})([?+]?)/y) ?? [];
    if (count === undefined) return atom;
    if (atom.prefersEmpty) throw reader.unsupported('a repetition of something that prefers to match nothing');
    const optional = /^(?:[?*]|\{0+\D)/.test(count);
    for (let group = firstGroup; group <= this.groupCount; group++) {
      if (count !== '?' && (atom.mayBeEmpty || !this.certainGroups.has(group))) this.unreliableGroups.add(group);
      if (optional || atom.mayBeEmpty) this.certainGroups.delete(group);
    }
    const source = `(?:${atom.source})${count}${mode === '?' ? '?' : ''}`;
    const mayBeEmpty = optional || atom.mayBeEmpty;
    return {
      source: mode === '+' ? this.atomic(source) : source,
      mayBeEmpty,
      prefersEmpty: mayBeEmpty && mode === '?',
    };
  }

  /** atom = group | anchor | back reference | "." | "\R" | single */
  private atom(): RegexPiece {
    const { reader } = this;
    if (reader.take(/\(/y)) return this.group();
    if (reader.peek(/[?*+{]/y)) throw reader.invalid('has a quantifier with nothing to repeat');
    const empty = this.anchor() ?? this.backReference();
    if (empty !== undefined) return { source: empty, mayBeEmpty: true, prefersEmpty: false };
    let source: string;
    if (reader.take(/\./y)) source = reader.flags.includes('s') ? ANY_CHARACTER : complement(this.lineBreak());
    else source = reader.take(/\\R/y) ? '(?:\\r\\n|[\\n-\\r\\x85\\u2028\\u2029])' : reader.single();
    return { source, mayBeEmpty: false, prefersEmpty: false };
  }

  private group(): RegexPiece {
    const { reader } = this;
    const [outerFlags, outerGroups] = [reader.flags, new Set(this.certainGroups)];
    const [opening, look, name, flags] = reader.take(/\?(?:(<?[=!])|>|<([A-Za-z][A-Za-z\d]*)>|([a-zA-Z-]*):)/y) ?? [];
    const number = opening === undefined || name !== undefined ? ++this.groupCount : undefined;
    if (name !== undefined) this.groupNumbers.set(name, this.groupCount);
    if (flags !== undefined) this.applyFlags(flags);
    if (number !== undefined && this.lookbehindDepth > 0) this.unreliableGroups.add(number);
    const behind = look?.startsWith('<') ? 1 : 0;
    this.lookbehindDepth += behind;
    const inner = this.alternatives();
    this.lookbehindDepth -= behind;
    if (!reader.take(/\)/y)) throw reader.invalid('has a ( that is not closed');
    reader.flags = outerFlags;

    if (look !== undefined) {
      if (look !== '=') this.certainGroups = outerGroups;
      return { source: `(?${look}${inner.source})`, mayBeEmpty: true, prefersEmpty: false };
    }
    if (number === undefined)
      return { ...inner, source: opening === '?>' ? this.atomic(inner.source) : `(?:${inner.source})` };
    this.certainGroups.add(number);
    return { ...inner, source: `(?<${groupName(number)}>${inner.source})` };
  }

  /** A lookahead never backtracks, so matching its text again makes an atomic group. */
  private atomic(source: string): string {
    if (this.lookbehindDepth > 0) throw this.reader.unsupported('a possessive or atomic part in a lookbehind');
    const name = `atomic${this.atomicCount++}`;
    return `(?:(?=(?<${name}>${source}))\\k<${name}>)`;
  }

  private applyFlags(written: string): void {
    const { reader } = this;
    const [added = '', removed = ''] = written.split('-');
    if (/[^imsxd]/.test(added + removed) || (reader.flags.includes('u') && removed.includes('i'))) {
      throw reader.unsupported(`the flags (?${written})`);
    }
    reader.flags = [...(reader.flags + added)].filter((flag) => !removed.includes(flag)).join('');
  }

  private lineBreak(): string {
    return this.reader.flags.includes('d') ? '[\\n]' : LINE_BREAK;
  }

  private anchor(): string | undefined {
    const anchor = this.reader.take(/[$^]|\\[AZzbB]/y)?.[0];
    if (anchor === undefined) return undefined;
    if (anchor === '\\b' || anchor === '\\B') return `(?${anchor === '\\b' ? '=' : '!'}${WORD_BOUNDARY})`;
    const { flags } = this.reader;
    const [guard, crlf] = flags.includes('d') ? ['', ''] : [NOT_INSIDE_CRLF, '\\r\\n|'];
    if (anchor === '^' && flags.includes('m')) return `(?<=^|${this.lineBreak()})${guard}(?!$)`;
    if (anchor === '$' && flags.includes('m')) return `(?=${this.lineBreak()}|$)${guard}`;
    if (anchor === '$' || anchor === '\\Z') return `(?=(?:${crlf}${this.lineBreak()})?$)${guard}`;
    return anchor === '\\z' ? '$' : '^';
  }

  private backReference(): string | undefined {
    const { reader } = this;
    const [written, digit, name] = reader.take(/\\(?:([1-9])|k<(\w+)>)/y) ?? [];
    if (written === undefined) return undefined;
    let group = digit ? Number(digit) : (this.groupNumbers.get(name ?? '') ?? 0);
    while (digit && reader.peek(/\d/y) && Number(`${group}${reader.peek(/\d/y)?.[0]}`) <= this.groupCount) {
      group = Number(`${group}${reader.take(/\d/y)?.[0]}`);
    }
    if (reader.flags.includes('i')) throw reader.unsupported('a back reference that ignores case');
    if (!this.certainGroups.has(group) || this.lookbehindDepth > 0) {
      throw reader.unsupported('a back reference to a group that may not have matched');
    }
    return `\\k<${groupName(group)}>`;
  }
}
