/** The changes that a preview with invented data makes to a template's syntax tree. */
import type * as ast from '../../syntax/ast';
import type { SyntaxNode } from '../../syntax/walk';
import { keyOf } from '../resolver/resolver';

/** By `keyOf` a reference, a macro call or an `#evaluate`, how often it has failed on invented values. */
export type Failures = ReadonlyMap<string, number>;

type Fields = Record<string, unknown>;

/** Marks a computed file name, as `\0offset\0name`. No real file name contains this character. */
const MARK = '\0';

/** Splits a marked name into the file name and its directive's offset. Undefined for a literal, unmarked name. */
export function unmarked(marked: string): { offset: number; name: string } | undefined {
  const [start, offset, ...name] = marked.split(MARK);
  return start === '' && name.length > 0 ? { offset: Number(offset), name: name.join(MARK) } : undefined;
}

export function rewritten(template: ast.Template, failures: Failures): ast.Template {
  const { source, body, macros } = template;
  const change = (node: SyntaxNode): SyntaxNode => {
    if (node.kind === 'parse' || node.kind === 'include') {
      const [head] = node.clauses;
      return { ...node, clauses: [{ ...head, args: head.args.map((name) => marked(name, node.offset)) }] };
    }
    const count = failures.get(keyOf({ source, offset: node.offset }));
    if (count === undefined) return node;
    if (node.kind === 'reference') return withoutCalls(node, count);
    // An `#if` without a branch prints nothing, and drops the same white space as the directive that it replaces.
    const isLeftOut = node.kind === 'call' || node.kind === 'evaluate';
    return isLeftOut ? { ...node, kind: 'if', clauses: [{ ...node.clauses[0], args: [], body: undefined }] } : node;
  };
  return { ...template, ...mapNodes({ body, macros }, change) };
}

function marked(name: ast.Expression, offset: number): ast.Expression {
  if (name.kind === 'string') return name;
  const span = { offset, end: offset };
  const step = { ...span, operator: '+', operand: name, leftSpelling: '', rightSpelling: '' } as const;
  const first = { ...span, kind: 'string', text: `${MARK}${offset}${MARK}`, textSpan: span } as const;
  return { ...span, kind: 'operation', first, steps: [step] };
}

/** If `$title.substring($start)` fails, `$title` stands in for it. Each failure takes one more call off the end. */
function withoutCalls(reference: ast.Reference, count: number): ast.Reference {
  const calls = reference.members.flatMap(({ kind }, at) => (kind === 'property' ? [] : at));
  return { ...reference, members: reference.members.slice(0, calls.at(-count) ?? 0) };
}

/** Changes children before their parent, and copies only what has changed. */
function mapNodes<T>(tree: T, change: (node: SyntaxNode) => SyntaxNode): T {
  if (typeof tree !== 'object' || tree === null) return tree;
  const children = Object.entries(tree as Fields).map(([key, child]) => [key, mapNodes(child, change)] as const);
  const isSame = children.every(([key, child]) => child === tree[key as keyof T]);
  const copy = isSame ? tree : Array.isArray(tree) ? children.map(([, child]) => child) : Object.fromEntries(children);
  return ('kind' in copy ? change(copy as unknown as SyntaxNode) : copy) as T;
}
