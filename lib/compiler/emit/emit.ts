/** Turns a compiled tree into a function. */
import { Fault, messageOf } from '../../errors';
import { type PathPrint, printPaths } from '../../runtime/flow/print-paths';
import type { Code } from '../../runtime/flow/program';
import type { CodePlace } from '../../runtime/flow/unwind';
import type { Statements } from '../tree';
import { emitValue } from './expressions';
import { emitBody } from './statements';
import { type Target, Unit } from './unit';
import { Writer } from './writer';

export function emit(tree: Statements, start: CodePlace, target: Target): { source: string; code: Code } {
  // If `compact` has left only one call, that needs no generated code, which would take longer to compile than to run.
  const [only, ...rest] = tree;
  const paths = only?.kind === 'write' && only.helper === 'printPaths' && rest.length === 0 && only.operands[1];
  if (paths && paths.kind === 'constant') {
    return { source: '', code: (out, frame) => printPaths(out, frame, paths.value as PathPrint[]) };
  }
  const unit = new Unit(target, start);
  const source = unit.toSource(new Writer(unit, { body: emitBody, value: emitValue }).toCode(tree));
  return { source, code: unit.build(source) };
}

let isAllowed = false;

/** Some runtimes forbid `new Function`. Asking first keeps the error the same for every template and every render. */
export function checkCodeGeneration(): void {
  if (isAllowed) return;
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- It is never called.
    new Function('');
    isAllowed = true;
  } catch (cause) {
    const reason = `templates are compiled with new Function, which this runtime forbids (${messageOf(cause)})`;
    throw new Fault('config', reason, undefined, cause);
  }
}
