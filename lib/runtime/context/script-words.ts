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
 * A `parser` is a function that is meant to get JSON as a string, or its `(`. A `scheme` is the `javascript` that many
 * handlers start with, and a `label` is its colon.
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
