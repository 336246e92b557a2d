/** The blocks of a template, for an editor's outline and for folding. */
import type { Draft, Part } from '../../syntax/draft';
import type { Span } from '../checks/check';
import { shortened } from './describe';
import { ancestorsOf, headOf, partsOfKind } from './parts';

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

export function blocksOf(draft: Draft): Block[] {
  const top: Block[] = [];
  const blocks = new Map<Part, Block>();
  for (const part of draft.parts.filter(isBlock)) {
    const block = blockOf(draft, part);
    const outer = ancestorsOf(part).find((ancestor) => blocks.has(ancestor));
    (outer ? blocks.get(outer)?.children : top)?.push(block);
    blocks.set(part, block);
  }
  return top;
}

function isBlock({ node, children }: Part): boolean {
  return children[0]?.node.kind === 'directive-name' && node.kind !== 'section' && children.some(isSection);
}

const isSection = ({ node }: Part): boolean => node.kind === 'section';

function blockOf(draft: Draft, part: Part): Block {
  const { node, offset, end, children } = part;
  const [directive = part, argument = part] = children;
  const block = { offset, end, parameters: [], children: [] };
  if (node.kind === 'define') return { ...block, kind: 'define', label: `$${node.variable}`, name: argument };
  if (node.kind !== 'macro')
    return { ...block, kind: 'other', label: shortened(headOf(draft, part), 80), name: directive };
  const parameters = node.parameters.map(({ name }) => `$${name}`);
  return { ...block, kind: 'macro', label: node.name, parameters, name: argument };
}

export function foldsOf({ parts }: Draft): Fold[] {
  const bodies = partsOfKind(parts, 'section').map(({ offset, end }): Fold => ({ kind: 'body', offset, end }));
  const texts = partsOfKind(parts, 'text')
    .filter(({ node, children }) => node.role !== 'line-comment' && children.length === 0)
    .map(({ node, offset, end }): Fold => ({ kind: node.role === 'verbatim' ? 'verbatim' : 'comment', offset, end }));
  return [...bodies, ...texts].sort((a, b) => a.offset - b.offset);
}
