const { BUILT_IN_DIRECTIVES } = require('../../lib/syntax/directives');
const { HTML, NOT_VTL, unmarked, VTL } = require('./grammar/samples');
const { loadTokenizers } = require('./grammar/tokenize');

let tokenizers;
beforeAll(async () => {
  tokenizers = await loadTokenizers();
});

/** The innermost scopes in the marked part. A sigil or quote counts as what it belongs to. */
function scopesOf(grammar, marked) {
  const [from, to] = [marked.indexOf('«'), marked.indexOf('»') - 1];
  const innermost = tokenizers[grammar](unmarked(marked))
    .filter(({ start, end }) => start < to && end > from)
    .map(({ scopes }) => scopes.slice(1).findLast((scope) => !scope.startsWith('punctuation.definition.')) ?? 'text');
  return [...new Set(innermost)];
}

describe.each(['velocity', 'velocity-html'])('%s', (grammar) => {
  test.each(VTL)('%j is %s', (marked, scope) => {
    expect(scopesOf(grammar, marked)).toEqual([expect.stringMatching(`^${scope}`)]);
  });

  test.each(BUILT_IN_DIRECTIVES)("the parser's #%s is a keyword", (name) => {
    expect(scopesOf(grammar, `«#${name}»()`)).toEqual(['keyword.control.velocity']);
  });
});

test.each(HTML)('in a page, %j is %s', (marked, scope) => {
  expect(scopesOf('velocity-html', marked)).toEqual([scope]);
});

test.each(NOT_VTL)('%j is coloured as HTML alone colours it', (text) => {
  const scopesByCharacter = (grammar) =>
    tokenizers[grammar](text).flatMap(({ start, end, scopes }) =>
      Array(end - start).fill(String(scopes.slice(1).filter((scope) => !scope.endsWith('-body.velocity')))),
    );
  expect(scopesByCharacter('velocity-html')).toEqual(scopesByCharacter('html'));
});
