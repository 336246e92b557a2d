/** Changes to a template's text. Each replaces a node of its tree, so comments and escaped text stay as they are. */
import type { Fix } from '../../../lib/analysis/finding';
import type { Expression, Member, Reference, Span } from '../../../lib/syntax/ast';
import type { Facts } from '../../../lib/syntax/facts';

export const quoted = (text: string): string => `'${text.replaceAll("'", "''")}'`;

export const writtenAt = ({ template }: Facts, span: Span): string => template.source.text.slice(span.offset, span.end);

/** The arguments of a member, if it calls a method whose name matches. */
export const argumentsTo = (method: RegExp, member: Member | undefined): readonly Expression[] =>
  member?.kind === 'method' && method.test(member.name) ? member.args : [];

export const stringIn = (node: Expression | undefined): string | undefined =>
  node?.kind === 'string' ? node.text : undefined;

/** Gives the text for a reference, or nothing to leave the reference as it is. */
type Replacement = (reference: Reference) => string | undefined;

export function replacePrinted(facts: Facts, variables: readonly string[], replacement: Replacement): Fix[] {
  return facts.reads.flatMap(({ node, role }) => {
    const text = role === 'printed' && variables.includes(node.name) ? replacement(node) : undefined;
    return text === undefined ? [] : { offset: node.offset, end: node.end, text };
  });
}

/** No line moves, so errors still point at the right one: the line breaks that an edit drops go into a comment. */
export function withEdits(source: string, edits: readonly Fix[]): string {
  const breaksIn = (text: string): number => text.split('\n').length - 1;
  let [result, done] = ['', 0];
  for (const { offset, end, text } of edits.toSorted((a, b) => a.offset - b.offset || a.end - b.end)) {
    if (offset < done) continue;
    const lost = breaksIn(source.slice(offset, end)) - breaksIn(text);
    result += source.slice(done, offset) + text + (lost > 0 ? `#*${'\n'.repeat(lost)}*#` : '');
    done = end;
  }
  return result + source.slice(done);
}
