/** The values of `parser.space_gobbling`. Velocity 1.x always does what 2.x calls `bc`. */
import type { Statement } from '../ast';
import type { GrammarRules } from '../grammar';

export type DirectiveNode = Exclude<Statement, { kind: 'text' | 'print' | 'fork' | 'macro-escape' }>;

export interface GobblingMode {
  /** Asked only of blanks that are a text node of their own, such as those between a reference and the directive. */
  dropsBlanksBefore(directive: DirectiveNode, atLineStart: boolean): boolean;
  /** After the directive, or after its `#end`. */
  dropsLineEndAfter(directive: DirectiveNode, atLineStart: boolean): boolean;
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

export const MODES: Record<GrammarRules['spaceGobbling'], GobblingMode> = {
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
