import { type DocumentSymbol, type FoldingRange, FoldingRangeKind, SymbolKind } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Block, Fold } from '../../../lib/analysis/editing/outline';
import { rangeOf } from './positions';

const KINDS: Readonly<Record<Block['kind'], SymbolKind>> = {
  macro: SymbolKind.Function,
  define: SymbolKind.Variable,
  other: SymbolKind.Namespace,
};

export function toSymbols(blocks: readonly Block[], document: TextDocument): DocumentSymbol[] {
  return blocks.map((block) => ({
    name: block.label,
    detail: block.parameters.join(' '),
    kind: KINDS[block.kind],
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
