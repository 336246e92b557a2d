/** The blocks of a template, for an editor's outline and for folding. */
import type { Span } from '../../syntax/ast';
import { childrenOf, descendantsOf, isDirective, type SyntaxNode, tagOf } from '../../syntax/walk';
import { headOf, shortened } from './describe';
import type { OpenFile } from './project';

export interface Block extends Span {
  readonly kind: 'macro' | 'define' | 'other';
  /** A macro's name, a `#define`'s variable, or else the head of the block. */
  readonly label: string;
  readonly parameters: readonly string[];
  readonly name: Span;
  readonly children: Block[];
}

export interface Fold extends Span {
  /** A `body` ends before its `#else` or `#end`, which stays in sight. The others include their closing mark. */
  readonly kind: 'body' | 'comment' | 'verbatim';
}

export function blocksOf(open: OpenFile, nodes: readonly SyntaxNode[] = open.file.facts.template.body): Block[] {
  return nodes.flatMap((node): Block | Block[] => {
    const children = blocksOf(open, childrenOf(node));
    if (!isDirective(node) || !node.clauses[0].body) return children;
    const block = { offset: node.offset, end: node.end, parameters: [], children };
    if (node.kind === 'define') return { ...block, kind: 'define', label: `$${node.target.name}`, name: node.target };
    const label = shortened(headOf(open.file.source, node), 80);
    if (node.kind !== 'macro') return { ...block, kind: 'other', label, name: tagOf(node.clauses[0]) };
    const parameters = node.parameters.map(({ name }) => `$${name}`);
    return { ...block, kind: 'macro', label: node.name, name: node.nameSpan, parameters };
  });
}

export function foldsOf({ file }: OpenFile): Fold[] {
  const folds = descendantsOf(file.facts.template.body).flatMap((node): Fold | Fold[] => {
    const { offset, end } = node;
    if (node.kind === 'text' && node.role === 'block-comment') return { kind: 'comment', offset, end };
    if (node.kind === 'text' && node.role === 'verbatim') return { kind: 'verbatim', offset, end };
    const clauses = isDirective(node) ? node.clauses : [];
    return clauses.flatMap((one, at) =>
      one.body ? { kind: 'body', offset: one.end, end: clauses[at + 1]?.offset ?? end } : [],
    );
  });
  return folds.sort((a, b) => a.offset - b.offset);
}
