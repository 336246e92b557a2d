/** The values of `parser.space_gobbling`. Velocity 1.x always does what 2.x calls `bc`. */
import type { Directive, Template } from '../ast';

export interface GobblingMode {
  /** Asked only of blanks that are a text node of their own, such as those between a reference and the directive. */
  dropsBlanksBefore(directive: Directive, atLineStart: boolean): boolean;
  /** After the directive, or after its `#end`. */
  dropsLineEndAfter(directive: Directive, atLineStart: boolean): boolean;
  /** After the `)` that opens a block, and after `#else`. */
  readonly dropsLineEndOfOpening: boolean;
  /** Before `#else`, `#elseif` and `#end`. */
  readonly dropsIndentOfClosing: boolean;
  readonly outdents: boolean;
}

const LINES: GobblingMode = {
  dropsBlanksBefore: (_, atLineStart) => atLineStart,
  dropsLineEndAfter: ({ kind }, atLineStart) => atLineStart || kind === 'parse' || kind === 'include',
  dropsLineEndOfOpening: true,
  dropsIndentOfClosing: true,
  outdents: false,
};

export const MODES: Record<Template['spaceGobbling'], GobblingMode> = {
  none: {
    dropsBlanksBefore: () => false,
    dropsLineEndAfter: () => false,
    dropsLineEndOfOpening: false,
    dropsIndentOfClosing: false,
    outdents: false,
  },
  bc: {
    dropsBlanksBefore: ({ kind }) => kind === 'set',
    dropsLineEndAfter: () => true,
    dropsLineEndOfOpening: true,
    dropsIndentOfClosing: false,
    outdents: false,
  },
  lines: LINES,
  structured: { ...LINES, outdents: true },
};

/** For `structured` gobbling: if a block's first line is indented two more than its `#if`, every line loses two. */
export class Outdenter {
  private extra: string | undefined = undefined;
  private followsSigil = false;

  constructor(
    private readonly indent: string,
    /** The enclosing block's outdenter, which is applied after this one. */
    private readonly outer: Outdenter | undefined,
  ) {}

  /**
   * Takes the pieces of the block in order. Java treats the start of each as the
   * start of a line, and an empty first line as indentation.
   */
  apply(piece: string): string {
    const { indent, followsSigil } = this;
    const deeper = piece.startsWith(indent) ? /^[ \t]*/.exec(piece.slice(indent.length))?.[0] : '';
    this.extra ??= (indent === '' && /^(?:\r\n?|\n)/.exec(piece)?.[0]) || deeper;
    this.followsSigil = /[$#\\]$/.test(piece);
    const lineStart = followsSigil ? '(?<=[\\r\\n])' : '^';
    const outdented = this.extra ? piece.replace(new RegExp(lineStart + indent + this.extra, 'gm'), indent) : piece;
    return this.outer ? this.outer.apply(outdented) : outdented;
  }
}
