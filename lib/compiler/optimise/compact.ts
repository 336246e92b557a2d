/** For a first render, where compiling costs more than running: a run of text and plain `$a.b.c` becomes one call. */
import type { PathPrint } from '../../runtime/flow/print-paths';
import { type Statements, constant, FRAME, type Print, type Statement } from '../tree';
import { mapStatement, type Rewriter } from '../walk';
import type { Compilation } from './pass';

export function compact(tree: Statements, { render }: Compilation): Statements {
  return render.waiter ? tree : compactBody(tree);
}

function compactBody(tree: Statements): Statements {
  const result: Statement[] = [];
  let run: PathPrint[] | undefined;
  for (const node of tree) {
    const path = node.kind === 'print' ? pathOf(node) : undefined;
    const last = run?.at(-1);
    if (node.kind === 'text' && last) last.textAfter += node.text;
    else if (path && run) run.push(path);
    else if (path) {
      const before = result.at(-1);
      if (before?.kind === 'text') {
        path.textBefore = before.text;
        result.pop();
      }
      result.push({
        kind: 'write',
        helper: 'printPaths',
        operands: [FRAME, constant((run = [path]))],
        place: path.place,
      });
    } else {
      run = undefined;
      result.push(mapStatement(node, inBodies));
    }
  }
  return result;
}

const inBodies: Rewriter = { value: (node) => node, body: compactBody };

function pathOf({ value, site, place }: Print): PathPrint | undefined {
  const [first, steps] = value.kind === 'chain' ? [value.first, value.steps] : [value, []];
  if (first.kind !== 'variable' || first.mustExist || !steps.every((step) => step.kind === 'property'))
    return undefined;
  return { textBefore: '', slot: first.slot, properties: steps.map(({ name }) => name), site, place, textAfter: '' };
}
