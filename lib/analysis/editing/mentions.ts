/** What the name under the cursor is a name of. */
import type { Reference } from '../../syntax/ast';
import type { Draft, Part } from '../../syntax/draft';
import type { Span } from '../checks/check';
import { nameSpan, touches } from './parts';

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
export function mentionAt(draft: Draft, cursor: number): Mention | undefined {
  const innermostFirst = draft.parts.filter((part) => touches(part, cursor)).reverse();
  for (const part of innermostFirst) {
    const mention = mentionIn(draft, part, cursor);
    if (mention) return mention;
  }
  return undefined;
}

export function directiveMention(draft: Draft, part: Span, written: string): Extract<Mention, { kind: 'directive' }> {
  const name = written.replace(/^@/, '');
  return { kind: 'directive', name, hasBody: name !== written, ...nameSpan(draft, part.offset, name) };
}

function mentionIn(draft: Draft, part: Part, cursor: number): Mention | undefined {
  const { node, offset, end, parent } = part;
  const owner = parent?.node.kind;
  if (node.kind === 'directive-name') return directiveMention(draft, part, node.name);
  if (node.kind === 'word' && owner === 'macro') return { kind: 'macro-definition', name: node.text, offset, end };
  if (node.kind === 'string' && (owner === 'parse' || owner === 'include')) {
    const { text } = draft.source;
    const isClosed = end > offset + 1 && text[end - 1] === text[offset];
    return { kind: 'file', name: node.text, directive: owner, offset: offset + 1, end: isClosed ? end - 1 : end };
  }
  return node.kind === 'reference' ? stepAt(draft, node, cursor) : undefined;
}

function stepAt(draft: Draft, reference: Reference, cursor: number): Mention | undefined {
  const variable = nameSpan(draft, reference.offset, reference.name);
  if (cursor <= variable.end) return { kind: 'reference', reference, step: 0, ...variable };
  for (const [at, member] of reference.members.entries()) {
    const offset = draft.partOf(member)?.offset;
    if (offset === undefined || !('name' in member)) continue;
    const span = { offset, end: offset + member.name.length };
    if (touches(span, cursor)) return { kind: 'reference', reference, step: at + 1, ...span };
  }
  return undefined;
}
