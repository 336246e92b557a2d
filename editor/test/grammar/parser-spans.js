// The VTL of a template as the engine's parser reads it. Whoever loads this has bundled the sources first, as jest does.
const { join } = require('node:path');
const { BUNDLED } = require('../../../test/jest/resolver');

const { openSnapshot } = require(join(BUNDLED, 'lib/analysis/open'));
const { Fault } = require(join(BUNDLED, 'lib/errors'));
const { parseDraft } = require(join(BUNDLED, 'lib/syntax/draft'));
const { parseTemplate } = require(join(BUNDLED, 'lib/syntax/parse'));
const { forEachSyntaxNode } = require(join(BUNDLED, 'lib/syntax/walk'));

const SYNTAX = Object.fromEntries(
  ['1.7', '2.4'].map((dialect) => [dialect, openSnapshot({ dialect, properties: {} }).cache.settings.syntax]),
);

/** Returns undefined if the parser refuses the template. */
function draftOf({ name, text, dialect }) {
  try {
    parseTemplate({ name, text }, SYNTAX[dialect]);
  } catch (thrown) {
    if (thrown instanceof Fault) return undefined;
    throw thrown;
  }
  return parseDraft({ name, text }, SYNTAX[dialect]);
}

const contains = (outer, inner) => outer.start <= inner.start && inner.end <= outer.end;

/** Each `{ kind, start, end }`. As in a render, `#name` without parentheses is text unless `macroNames` has it. */
function parserSpans(draft, macroNames) {
  const parts = draft.parts.map(({ node, offset, end }) => ({ node, start: offset, end }));
  const spans = parts.flatMap((part) => spanOf(part, parts, draft.source.text, macroNames) ?? []);
  const escaped = escapedReferences(draft);
  // A draft also has the values of readings that were given up, such as the string in `$rows['a' + i]`.
  const owners = spans.filter(({ kind }) => kind === 'reference' || kind === 'directive');
  return spans
    .filter((span) => !['string', 'member'].includes(span.kind) || owners.some((owner) => contains(owner, span)))
    .filter((span) => !escaped.some((reference) => contains(reference, span)));
}

function spanOf(part, parts, text, macroNames) {
  const { node, start, end } = part;
  switch (node.kind) {
    case 'reference':
      return { kind: 'reference', start, end };
    case 'property':
    case 'method':
      return { kind: 'member', start, end: start + node.name.length };
    case 'string':
    case 'interpolation':
      return { kind: 'string', start, end };
    case 'text':
      if (node.role?.endsWith('comment')) return { kind: 'comment', start, end };
      return text.startsWith('#[[', start) ? { kind: 'verbatim', start, end } : undefined;
    case 'directive-name':
      return directiveSpan(part, parts, macroNames);
  }
}

/** From the `#` to the parenthesis that closes the arguments. */
function directiveSpan(name, parts, macroNames) {
  const { node, start, end } = parts.find(
    (part) => part.start === name.start && !['directive-name', 'section'].includes(part.node.kind),
  );
  if (node.kind === 'call' && !node.parenthesized && !node.body && !macroNames.has(node.name)) return undefined;
  const later = parts.filter((part) => part.start >= name.end);
  const strings = later.filter((part) => part.node.kind === 'interpolation');
  const body = later.find((part) => part.node.kind === 'section' && !strings.some((string) => contains(string, part)));
  const hasBody = node.name === 'elseif' || body?.start < end;
  return { kind: 'directive', start, end: hasBody ? body.start : end };
}

/** `\$name` prints as it is written. */
function escapedReferences({ syntax }) {
  const spans = [];
  forEachSyntaxNode(syntax, ({ kind, backslashes, reference }) => {
    if (kind !== 'print' || backslashes % 2 === 0) return;
    spans.push({ start: reference.offset, end: reference.offset + reference.spelling.length });
  });
  return spans;
}

module.exports = { draftOf, parserSpans };
