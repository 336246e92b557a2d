/** Finds what the name under the cursor refers to: a directive, a macro, a file, or a part of a reference. */
import type { Reference, Span, Template } from '../../syntax/ast';
import { isDirective, nodesAt, type SyntaxNode, tagOf, touches } from '../../syntax/walk';

/** The span is that of the name alone. */
export type Mention = Span &
  (
    | { readonly kind: 'directive'; readonly name: string; readonly hasBody: boolean }
    | { readonly kind: 'macro-definition'; readonly name: string }
    | { readonly kind: 'file'; readonly name: string; readonly directive: 'parse' | 'include' }
    /** Step 0 is the variable, 1 its first member, and so on. */
    | { readonly kind: 'reference'; readonly reference: Reference; readonly step: number }
  );

/** A macro's call counts as a directive. */
export function mentionAt({ body }: Template, cursor: number): Mention | undefined {
  const mentions = nodesAt(body, cursor).map((node) => mentionIn(node, cursor));
  return mentions.findLast(Boolean);
}

function mentionIn(node: SyntaxNode, cursor: number): Mention | undefined {
  if (node.kind === 'reference') {
    const names = [node, ...node.members].map((one) => ('nameSpan' in one ? one.nameSpan : undefined));
    const step = cursor <= node.nameSpan.end ? 0 : names.findIndex((span) => span && touches(span, cursor));
    return names[step] && { kind: 'reference', reference: node, step, ...names[step] };
  }
  if (node.kind === 'macro' && touches(node.nameSpan, cursor))
    return { ...node.nameSpan, kind: 'macro-definition', name: node.name };
  const clause = isDirective(node) ? node.clauses.findLast((one) => touches(one, cursor)) : undefined;
  if (!clause?.name) return undefined;
  const { name, nameSpan, args } = clause;
  if (touches(tagOf(clause), cursor))
    return { kind: 'directive', name: name.replace(/^@/, ''), hasBody: name.startsWith('@'), ...nameSpan };
  const file = args.find((argument) => touches(argument, cursor));
  if (file?.kind !== 'string' || (name !== 'parse' && name !== 'include')) return undefined;
  return { kind: 'file', name: file.text, directive: name, ...file.textSpan };
}

/** Whether the offset is in the body of a block of this `kind`. The `#else` branch of a loop does not count. */
export function isInBody({ body }: Template, kind: 'foreach' | 'macro', offset: number): boolean {
  return nodesAt(body, offset).some(
    (node) => node.kind === kind && node.clauses[0].end <= offset && offset < (node.clauses[1]?.offset ?? Infinity),
  );
}
