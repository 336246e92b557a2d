/** Once `#title("Hi $name")` is inlined, its macro prints `"Hi $name"`. This prints the parts, and builds no string. */
import { type Statements, constant, type Expression, type Statement } from '../tree';
import { mapFastPaths, mapStatement, rewriter } from '../walk';

export function printThrough(tree: Statements): Statements {
  const inFastPath = rewriter({ statement: (node) => (node.kind === 'print' && partsOf(node.value)) || node });
  return mapFastPaths(tree, (fastPath) => mapStatement(fastPath, inFastPath));
}

function partsOf(value: Expression): Statements | undefined {
  if (value.kind === 'authored') return [{ kind: 'text', text: value.text }];
  if (value.kind === 'string') return value.parts;
  const [argument] = value.kind === 'operation' && value.helper === 'chargeArgument' ? value.operands : [];
  const parts = argument && partsOf(argument);
  if (!parts || value.kind !== 'operation') return undefined;
  const charge: Statement = { kind: 'effect', value: { ...value, operands: value.operands.with(0, constant(null)) } };
  return [...parts, charge];
}
