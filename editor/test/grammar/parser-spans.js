// The VTL of a template as the engine's parser reads it. Whoever loads this has bundled the sources first, as jest does.
const { join } = require('node:path');
const { BUNDLED } = require('../../../test/jest/resolver');

const { openSnapshot } = require(join(BUNDLED, 'lib/analysis/open'));
const { parseTemplate } = require(join(BUNDLED, 'lib/syntax/parse'));
const { childrenOf, isDirective } = require(join(BUNDLED, 'lib/syntax/walk'));

const SYNTAX = Object.fromEntries(
  ['1.7', '2.4'].map((dialect) => [dialect, openSnapshot({ dialect, properties: {} }).cache.settings.syntax]),
);

/** Returns undefined if the parser refuses the template. */
function treeOf({ name, text, dialect }) {
  const tree = parseTemplate({ name, text }, SYNTAX[dialect]);
  return tree.errors.length === 0 ? tree : undefined;
}

/** Each `{ kind, start, end }`. As in a render, `#name` without parentheses is text unless `macroNames` has it. */
function parserSpans({ body, source }, macroNames) {
  const span = (kind, { offset, end }) => ({ kind, start: offset, end });
  function own(node) {
    if (node.kind === 'call' && !node.parenthesized && !node.clauses[0].body && !macroNames.has(node.name)) return [];
    if (isDirective(node)) return node.clauses.map((clause) => span('directive', clause));
    if (node.kind === 'reference') return span('reference', node);
    if (node.kind === 'property' || node.kind === 'method') return span('member', node.nameSpan);
    if (node.kind === 'string' || node.kind === 'interpolation') return span('string', node);
    if (node.role?.endsWith('comment')) return span('comment', node);
    return node.role === 'verbatim' && source.text.startsWith('#[[', node.offset) ? span('verbatim', node) : [];
  }
  // `\$name` prints as it is written.
  const all = (node) => (node.backslashes % 2 === 1 ? [] : [own(node), ...childrenOf(node).map(all)].flat());
  return body.flatMap(all).sort((a, b) => a.start - b.start);
}

module.exports = { treeOf, parserSpans };
