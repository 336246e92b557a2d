// The VTL of a template as a grammar colours it, in the terms of parser-spans.js.

/** For each kind, the scope that covers it all, and the scope of its first token. */
const KINDS = [
  ['reference', /^meta\.reference\./, /^punctuation\.definition\.(variable|template-expression\.begin)\./],
  ['directive', /^meta\.directive\./, /^punctuation\.definition\.(keyword|function)\./],
  ['member', /^(variable\.other\.property|entity\.name\.function\.member)\./, /\.(property|member)\./],
  ['string', /^string\.quoted\./, /^punctuation\.definition\.string\.begin\./],
  ['verbatim', /^string\.unquoted\.verbatim\./, /^punctuation\.definition\.string\.begin\./],
  ['comment', /^comment\./, /^punctuation\.definition\.comment\.(?!end)/],
];

/** Each `{ kind, start, end }`. */
function grammarSpans(tokens) {
  const spans = [];
  let open = [];
  for (const { start, end, scopes } of tokens) {
    const begun = spanBegunBy(scopes);
    open = open.filter(({ depth, scope }) => scopes[depth] === scope && !(begun?.depth <= depth));
    if (begun) {
      open.push({ ...begun, start });
      spans.push(open.at(-1));
    }
    for (const span of open) span.end = end;
  }
  return spans.map(({ kind, start, end }) => ({ kind, start, end }));
}

function spanBegunBy(scopes) {
  if (!scopes.at(-1).endsWith('.velocity')) return undefined;
  const [innermost] = KINDS.filter(([, , first]) => first.test(scopes.at(-1)))
    .map(([kind, whole]) => ({ kind, depth: scopes.findLastIndex((s) => whole.test(s) && s.endsWith('.velocity')) }))
    .filter(({ depth }) => depth >= 0)
    .sort((a, b) => b.depth - a.depth);
  return innermost && { ...innermost, scope: scopes[innermost.depth] };
}

module.exports = { grammarSpans };
