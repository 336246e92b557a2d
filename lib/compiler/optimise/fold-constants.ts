/** Decides the conditions that have become constant, as they do when a macro is inlined with literal arguments. */
import { equals } from '../../runtime/values/operators';
import * as truth from '../../runtime/values/truth';
import { type Statements, type Conditional, constant, type Expression, type Statement } from '../tree';
import { mapFastPaths, mapStatement, rewriter } from '../walk';

export function foldConstants(tree: Statements): Statements {
  const inFastPath = rewriter({ expression: folded, statement: (node) => (node.kind === 'if' ? decided(node) : node) });
  return mapFastPaths(tree, (fastPath) => mapStatement(fastPath, inFastPath));
}

function literalOf(node: Expression | undefined): string | number | boolean | undefined {
  if (node?.kind === 'authored') return node.text;
  const value = node?.kind === 'constant' ? node.value : undefined;
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean' ? value : undefined;
}

function folded(node: Expression): Expression {
  if (node.kind === 'not') return node.operand.kind === 'constant' ? constant(!node.operand.value) : node;
  if (node.kind !== 'operation') return node;
  const [first, second] = node.operands.map(literalOf);
  if (node.helper === 'hasText' || node.helper === 'isPresent' || node.helper === 'isNotEmpty') {
    return first === undefined ? node : constant(truth[node.helper](first, null));
  }
  const isDecided = node.helper === 'equals' && first !== undefined && typeof first === typeof second;
  return isDecided ? constant(equals(first, second)) : node;
}

function decided({ branches, otherwise }: Conditional): Statement | Statements {
  const possible = branches.filter(({ test }) => literalOf(test) !== false);
  const certain = possible.findIndex(({ test }) => literalOf(test) === true);
  const open = certain < 0 ? possible : possible.slice(0, certain);
  const rest = possible[certain]?.body ?? otherwise;
  return open.length === 0 ? rest : { kind: 'if', branches: open, otherwise: rest };
}
