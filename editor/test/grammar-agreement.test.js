const { compare, fixtureGroups, totalsOf } = require('./grammar/compare');
const { loadTokenizers } = require('./grammar/tokenize');

/** The fixtures on which a grammar differs from the parser, by the cause. */
const EXCEPTIONS = {
  'a macro is called without parentheses': [
    'dialects/line-end-after-parse-and-macro',
    'macros/macro-6',
    'pitfalls/macro-call-without-parentheses',
  ],
  'in 1.7, ## after a property is text': [
    'comments/comment-hidden-after-glued-reference',
    'comments/comment-hidden-after-property',
    'comments/comment-hidden-through-blanks-before-set',
    'comments/comment-hidden-through-braces-and-set',
    'differences/stray-sigils',
  ],
  'in 1.7, $n-1 is one name': ['dialects/names-1', 'pitfalls/minus-without-spaces'],
  'in 1.7, #@name and #end@name are text': ['differences/block-call-as-text', 'text/text-at-sign-in-name'],
  'in 1.7, the body of #literal and $#name() are text': ['blocks/block-8', 'text/text-sigil-before-call'],
  'a line comment that ends in #** takes the next line': ['comments/comment-line-ending-in-stars'],
  'a backslash stands among stray sigils, or in #literal': [
    'backslashes/escape-with-stray-sigils',
    'differences/as-written',
  ],
};

let tokenizers;
beforeAll(async () => {
  tokenizers = await loadTokenizers();
});

test.each(['velocity', 'velocity-html'])('%s agrees with the parser on all other fixtures', (grammar) => {
  const results = fixtureGroups().flatMap((group) => compare(group, tokenizers[grammar]));
  const differing = results.filter(({ missed, extra }) => missed.length + extra.length > 0).map(({ name }) => name);
  expect(differing.sort()).toEqual(Object.values(EXCEPTIONS).flat().sort());
  expect(totalsOf(results).agreed).toBeGreaterThan(6900);
});

test('the comparison sees each kind of token, and both kinds of disagreement', () => {
  const text = '#if($a.b("c"))#* d *##[[e]]##end';
  const compared = (tokenize) => compare([{ name: 'page.vm', text, dialect: '1.7' }], tokenize)[0];
  const kindsOf = (spans) => spans.map(({ kind, written }) => `${kind} ${written}`);

  expect(compared(tokenizers.velocity)).toMatchObject({ agreed: 7, missed: [], extra: [] });
  expect(kindsOf(compared(tokenizers.html).missed)).toEqual([
    'directive #if($a.b("c"))',
    'reference $a.b("c")',
    'member b',
    'string "c"',
    'comment #* d *#',
    'verbatim #[[e]]#',
    'directive #end',
  ]);
  expect(kindsOf(compared(() => tokenizers.velocity('###')).extra)).toEqual(['comment #if']);
});
