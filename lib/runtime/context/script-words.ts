/** What the words of JavaScript say about the token after them. */

/** What may come next in code, which decides what a `/` or a `{` is. `body` is that of an arrow function. */
export type Expecting = 'statement' | 'body' | 'operand' | 'operator' | 'condition' | 'member' | 'declaration';

const expectingAfter = (expecting: Expecting, words: string): [string, Expecting][] =>
  words.split(' ').map((word) => [word, expecting]);

export const KEYWORDS = new Map([
  ...expectingAfter('operand', 'await case default delete extends in instanceof new of return throw typeof void yield'),
  ...expectingAfter('statement', 'break continue debugger do else finally try'),
  ...expectingAfter('condition', 'catch for if switch while with'),
  ...expectingAfter('declaration', 'class const function let var'),
]);

/** These are keywords in some functions, and names in others. */
export const SOMETIMES_NAMES = new Set(['await', 'yield']);

/**
 * The tokens that matter beyond `Expecting`. `parser` is a function such as `JSON.parse`, or its `(`. `scheme` is the
 * needless `javascript` that many handlers start with, and `label` is the colon after it.
 */
export type Token = 'literal' | 'colon' | 'parser' | 'return' | 'scheme' | 'label' | '';

/** Words that decide which advice a value gets. A member has its dot. */
export const NOTED_WORDS = new Map<string, Token>([
  ...['eval', '.parse', '.parseJSON', '.fromJson', '.decode'].map((name) => [name, 'parser'] as const),
  ['return', 'return'],
  ['javascript', 'scheme'],
]);

export const WORD_STARTS = new Set(
  [...KEYWORDS.keys(), ...NOTED_WORDS.keys()].flatMap((word) => [...word].map((_, at) => word.slice(0, at + 1))),
);
