// Prints a syntax tree back as a template. Names, numbers, operators and plain text come from the nodes. The source
// gives only what the spans leave between them, which has to be punctuation, and the insides of comments and strings.
const { childrenOf, isDirective } = require('../../lib/syntax/walk');

const PUNCTUATION = /^(?:[\s$!#@\\{}()[\],.:=|"'-]|not|\\u0022)*$/;

function printTree({ source: { text }, body }) {
  const written = ({ offset, end }) => text.slice(offset, end);
  const statements = (nodes) => nodes.map(print).join('');

  /** `parts` are `[span, text]`. The head of a broken directive has text that no node holds. */
  function within({ offset, end }, parts, isBroken) {
    let [printed, at] = ['', offset];
    for (const [span, part] of [...parts.sort(([a], [b]) => a.offset - b.offset), [{ offset: end, end }, '']]) {
      const gap = text.slice(at, span.offset);
      if (span.offset < at || !(isBroken || PUNCTUATION.test(gap))) throw new Error(`no node has "${gap}" at ${at}`);
      printed += gap + part;
      at = span.end;
    }
    return printed;
  }

  const parts = (nodes) => nodes.map((node) => [node, print(node)]);
  const name = (node) => (node.nameSpan ? [[node.nameSpan, node.name.replace(/^@/, '')]] : []);

  function print(node) {
    if (isDirective(node)) {
      const isBroken = (clause) => node.kind === 'invalid' || node.isBroken || clause.name === 'elseif';
      const head = (clause) =>
        within(clause, [...name(clause), ...parts([...clause.args, ...clause.comments])], isBroken(clause));
      return node.clauses.map((clause) => head(clause) + statements(clause.body ?? [])).join('');
    }
    switch (node.kind) {
      case 'text':
        return (node.role && node.role !== 'line-end') || node.text.includes('$') ? written(node) : node.text;
      case 'fork':
        return statements(childrenOf(node));
      case 'macro-escape':
        return node.otherwise;
      case 'string':
        return within(node, [[node.textSpan, written(node.textSpan)]]);
      case 'interpolation':
        // Within such a string, the text of a node is decoded.
        return /""|\\u/.test(written(node)) ? written(node) : within(node, parts(node.body));
      case 'operation':
        return within(node, [...parts(childrenOf(node)), ...node.steps.map((step) => [step, written(step)])]);
      default:
        return (
          node.digits ??
          node.text ??
          node.value?.toString() ??
          within(node, [...name(node), ...parts(childrenOf(node))])
        );
    }
  }

  return statements(body);
}

module.exports = { printTree };
