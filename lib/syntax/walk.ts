/** Helpers that walk the syntax tree, and find the nodes at a cursor. */
import type { Body, Clause, Clauses, Directive, Expression, Fork, Member, Reference, Span, Statement } from './ast';

export type SyntaxNode = Statement | Expression | Member;

export const isDirective = (node: SyntaxNode): node is Directive => 'clauses' in node;

/** The statements after a block's head, up to its `#else` or `#end`. */
export const bodyOf = ({ clauses }: Clauses): Body => clauses[0].body ?? [];

export const elseBodyOf = ({ clauses }: Clauses): Body => clauses.find(({ name }) => name === 'else')?.body ?? [];

export function argumentsOf(member: Member): readonly Expression[] {
  return member.kind === 'property' ? [] : member.kind === 'index' ? [member.index] : member.args;
}

/** The reading that analysis uses: `$user._id` is a field, but the `(…)` of `$name(…)` is text, as in Java. */
export function likelyReading({ short, long, afterShort, afterLong }: Fork): Body {
  return long.reference.members[0]?.kind === 'invocation' ? [short, ...afterShort] : [long, ...afterLong];
}

/** A node's direct children, in the order of the text. For a fork, only its likely reading. */
export function childrenOf(node: SyntaxNode): readonly SyntaxNode[] {
  switch (node.kind) {
    case 'print':
      return [node.reference];
    case 'fork':
      return likelyReading(node);
    case 'reference':
      return node.alternative ? [...node.members, node.alternative] : node.members;
    case 'method':
    case 'index':
    case 'invocation':
      return argumentsOf(node);
    case 'operation':
      return [node.first, ...node.steps.map(({ operand }) => operand)];
    case 'interpolation':
      return node.body;
    case 'list':
      return node.items;
    case 'map':
      return node.entries.flat();
    case 'range':
      return [node.from, node.to];
    case 'not':
    case 'negate':
      return [node.operand];
    default:
      return isDirective(node) ? node.clauses.flatMap(({ args, body = [] }) => [...args, ...body]) : [];
  }
}

/** The nodes and all that lie within them, each before its children. */
export function descendantsOf(nodes: readonly SyntaxNode[], found: SyntaxNode[] = []): SyntaxNode[] {
  for (const node of nodes) {
    found.push(node);
    descendantsOf(childrenOf(node), found);
  }
  return found;
}

/** A cursor just after a name is still on it. */
export const touches = (span: Span, cursor: number): boolean => span.offset <= cursor && cursor <= span.end;

/** The nodes that a cursor touches, each before its children. */
export function nodesAt(nodes: readonly SyntaxNode[], cursor: number): SyntaxNode[] {
  return nodes.filter((node) => touches(node, cursor)).flatMap((node) => [node, ...nodesAt(childrenOf(node), cursor)]);
}

/** The value of a string, a number or a boolean that is written out. */
export function literalIn(node: Expression | undefined): string | number | boolean | undefined {
  if (node?.kind === 'integer' || node?.kind === 'decimal') return Number(node.digits);
  return node?.kind === 'string' ? node.text : node?.kind === 'boolean' ? node.value : undefined;
}

/** From a clause's `#` to the end of its name, with the braces of `#{name}`. */
export const tagOf = ({ offset, nameSpan, isBraced }: Clause): Span => ({
  offset,
  end: nameSpan.end + Number(isBraced),
});

/** The names of the plain members that a reference starts with: `cart` and `total` of `$text.cart.total.insert(1)`. */
export function propertiesOf({ members }: Reference): string[] {
  const names = members.map((member) => (member.kind === 'property' ? member.name : ''));
  return names.includes('') ? names.slice(0, names.indexOf('')) : names;
}
