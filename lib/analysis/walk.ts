import type { Expression, Statement } from '../syntax/ast';

export type SyntaxNode = Statement | Expression;

/** `visit` also gets the members of references. It can ignore them, since their kinds differ from all others. */
export function forEachSyntaxNode(tree: unknown, visit: (node: SyntaxNode) => void): void {
  if (typeof tree !== 'object' || tree === null) return;
  if ('kind' in tree) visit(tree as SyntaxNode);
  for (const child of Object.values(tree)) forEachSyntaxNode(child, visit);
}
