/**
 * Has each `$a.name` read the field in its own code, or call the getter or method that the first render found there. V8
 * then specialises each place for the objects that it sees, which it cannot do inside a shared helper.
 */
import type { Escaping } from '../../runtime/ambient';
import { authored } from '../../runtime/text/markup';
import type { Statements, Expression, Method } from '../tree';
import { rewriter } from '../walk';
import type { Compilation } from './pass';

export function callDirectly(tree: Statements, { render }: Compilation): Statements {
  return rewriter({ expression: (node) => withShortcut(node, render.escaping) }).body(tree);
}

function withShortcut(node: Expression, escaping: Escaping): Expression {
  if (node.kind === 'property' && node.name.isSafeToPeek) {
    return { ...node, direct: { fieldType: node.name.fieldType, shortcut: node.name.shortcut } };
  }
  if (node.kind !== 'method' || !node.name.shortcut) return node;
  return { ...node, shortcut: node.name.shortcut, unchecked: uncheckedCall(node, escaping) };
}

function uncheckedCall({ name: { shortcut }, args }: Method, escaping: Escaping): Method['unchecked'] {
  const method = shortcut?.through === 'built-in' ? shortcut.builtIn.unchecked : undefined;
  const values = args.map((node) =>
    node.kind === 'authored' ? authored(node.text, escaping) : node.kind === 'constant' ? node.value : null,
  );
  if (!method?.parameters.every((parameter, at) => values[at] != null && parameter.accepts(values[at]))) return;
  try {
    return { run: method.run, args: method.parameters.map((parameter, at) => parameter.convert(values[at])) };
  } catch {
    // The general code reports this error, should the call ever run.
    return undefined;
  }
}
