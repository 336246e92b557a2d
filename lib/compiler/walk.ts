/** Visiting and rewriting the lowered tree. */
import type { Statements, Expression, Node, FastPath, Statement } from './tree';

export interface Rewriter {
  readonly value: (node: Expression) => Expression;
  readonly body: (body: Statements) => Statements;
}

/** A copy of the node with each child rewritten, in the order in which they run. */
export function mapExpression(node: Expression, { value, body }: Rewriter): Expression {
  switch (node.kind) {
    case 'chain':
      return { ...node, first: value(node.first), steps: node.steps.map(value) };
    case 'method':
      return { ...node, args: node.args.map(value) };
    case 'operation':
    case 'and':
    case 'or':
      return { ...node, operands: node.operands.map(value) };
    case 'array':
      return { ...node, items: node.items.map(value) };
    case 'choice':
      return { ...node, test: value(node.test), then: value(node.then), otherwise: value(node.otherwise) };
    case 'not':
    case 'is-null':
      return { ...node, operand: value(node.operand) };
    case 'string':
      return { ...node, parts: body(node.parts) };
    case 'code':
      return { ...node, body: body(node.body) };
    default:
      return node;
  }
}

export function mapStatement(node: Statement, { value, body }: Rewriter): Statement {
  switch (node.kind) {
    case 'print':
    case 'effect':
    case 'exit':
    case 'set':
    case 'bind':
      return { ...node, value: value(node.value) };
    case 'write':
      return { ...node, operands: node.operands.map(value) };
    case 'let':
      return { ...node, value: value(node.value), body: body(node.body) };
    case 'if': {
      const branches = node.branches.map((branch) => ({ test: value(branch.test), body: body(branch.body) }));
      return { ...node, branches, otherwise: body(node.otherwise) };
    }
    case 'loop':
      return {
        ...node,
        items: value(node.items),
        body: body(node.body),
        ending: body(node.ending),
        otherwise: body(node.otherwise),
      };
    case 'scope':
    case 'fast-path':
      return { ...node, body: body(node.body) };
    case 'call':
      return { ...node, args: node.args.map(value), body: node.body && body(node.body) };
    case 'parse':
      return { ...node, name: value(node.name) };
    default:
      return node;
  }
}

/** `flatMap`, which V8 runs many times more slowly than this. */
export function flatMapBody<T>(nodes: readonly T[], rewrite: (node: T) => Statement | Statements): Statements {
  const body: Statement[] = [];
  for (const node of nodes) {
    const result = rewrite(node);
    if ('kind' in result) body.push(result);
    else for (const statement of result) body.push(statement);
  }
  return body;
}

export interface Rules {
  readonly expression?: (node: Expression) => Expression;
  readonly statement?: (node: Statement) => Statement | Statements;
}

/** Applies the rules to every node, children first. */
export function rewriter({ expression = (node) => node, statement = (node) => node }: Rules): Rewriter {
  const all: Rewriter = {
    value: (node) => expression(mapExpression(node, all)),
    body: (body) => flatMapBody(body, (node) => statement(mapStatement(node, all))),
  };
  return all;
}

/** Rewrites each fast path. A tree that has none is not copied. */
export function mapFastPaths(tree: Statements, rewrite: (fastPath: FastPath) => Statement): Statements {
  if (!someNode(tree, ({ kind }) => kind === 'fast-path')) return tree;
  const outside: Rewriter = {
    value: (node) => mapExpression(node, outside),
    body: (body) => body.map((node) => (node.kind === 'fast-path' ? rewrite(node) : mapStatement(node, outside))),
  };
  return outside.body(tree);
}

export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'chain':
      return [node.first, ...node.steps];
    case 'method':
      return node.args;
    case 'operation':
    case 'and':
    case 'or':
    case 'write':
      return node.operands;
    case 'array':
      return node.items;
    case 'choice':
      return [node.test, node.then, node.otherwise];
    case 'not':
    case 'is-null':
      return [node.operand];
    case 'string':
      return node.parts;
    case 'code':
    case 'scope':
    case 'fast-path':
      return node.body;
    case 'print':
    case 'effect':
    case 'exit':
    case 'set':
    case 'bind':
      return [node.value];
    case 'let':
      return [node.value, ...node.body];
    case 'if': {
      const children: Node[] = [];
      for (const { test, body } of node.branches) for (const child of [test, ...body]) children.push(child);
      return children.concat(node.otherwise);
    }
    case 'loop':
      return [node.items, ...node.body, ...node.ending, ...node.otherwise];
    case 'call':
      return [...node.args, ...(node.body ?? [])];
    case 'parse':
      return [node.name];
    default:
      return NO_NODES;
  }
}

const NO_NODES: readonly Node[] = [];

export function someNode(nodes: readonly Node[], matches: (node: Node) => boolean): boolean {
  return nodes.some((node) => matches(node) || someNode(childrenOf(node), matches));
}

export function forEachNode(nodes: readonly Node[], visit: (node: Node) => void): void {
  for (const node of nodes) {
    visit(node);
    forEachNode(childrenOf(node), visit);
  }
}

export function slotsReadBy(nodes: readonly Node[]): number[] {
  const slots = new Set<number>();
  forEachNode(nodes, (node) => node.kind === 'variable' && slots.add(node.slot));
  return [...slots];
}

const CHARACTERS_PER_NODE = 64;

/** Weight estimates the size of generated code. This is a node's without its children. */
export function ownWeight(node: Node): number {
  return 'text' in node ? 1 + Math.floor(node.text.length / CHARACTERS_PER_NODE) : 1;
}

export function weightOf(nodes: readonly Node[]): number {
  let weight = 0;
  for (const node of nodes) weight += ownWeight(node) + weightOf(childrenOf(node));
  return weight;
}
