/** Puts spans, symbols and folds in the protocol's lines and characters, which count UTF-16 units as our offsets do. */
import type { DocumentSymbol, FoldingRange, Location, Range } from 'vscode-languageserver/node';
import { FoldingRangeKind, SymbolKind } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Block, Fold } from '../../../lib/analysis/editing/outline';
import type { Site } from '../../../lib/analysis/editing/project';
import type { Source } from '../../../lib/errors';
import type { Span } from '../../../lib/syntax/ast';

const SYMBOL_KINDS = { macro: SymbolKind.Function, define: SymbolKind.Variable, other: SymbolKind.Namespace };

export function rangeOf(document: TextDocument, { offset, end }: Span): Range {
  return { start: document.positionAt(offset), end: document.positionAt(end) };
}

export const linesOf = ({ name, text }: Source, uri = name): TextDocument => TextDocument.create(uri, '', 0, text);

export function toLocations(sites: readonly Site[], uriOf: (path: string) => string): Location[] {
  const files = new Map<string, TextDocument>();
  return sites.map(({ source, ...span }) => {
    const file = files.get(source.name) ?? linesOf(source, uriOf(source.name));
    files.set(source.name, file);
    return { uri: file.uri, range: rangeOf(file, span) };
  });
}

export function toSymbols(blocks: readonly Block[], document: TextDocument): DocumentSymbol[] {
  return blocks.map((block) => ({
    name: block.label,
    detail: block.parameters.join(' '),
    kind: SYMBOL_KINDS[block.kind],
    range: rangeOf(document, block),
    selectionRange: rangeOf(document, block.name),
    children: toSymbols(block.children, document),
  }));
}

export function toFoldingRanges(folds: readonly Fold[], document: TextDocument): FoldingRange[] {
  return folds.flatMap((fold) => {
    const { start, end } = rangeOf(document, fold);
    const endLine = fold.kind === 'body' ? end.line - 1 : end.line;
    const kind = fold.kind === 'comment' ? FoldingRangeKind.Comment : undefined;
    return endLine > start.line ? { startLine: start.line, endLine, kind } : [];
  });
}
