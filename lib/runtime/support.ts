/** Everything that compiled code can call. The compiler names these functions, and nothing else. */
import type { Context } from './flow/program';
import type { Variable } from './scope/variables';

export { defineBlock } from './flow/block';
export { newList } from './values/boundary';
export { spendItems, spendSteps } from './budget';
export { capture } from './flow/capture';
export { evaluate, include, parse } from './flow/inclusion';
export { listChanged } from './java/iterator';
export { openItems, startLoop, takeTurn } from './flow/loop';
export { callMacro, isForeignMacro } from './flow/macro-call';
export { newMap } from './values/maps';
export { concatenate } from './text/markup';
export { callMethod, confirmProperty, readIndex, readProperty, writeIndex, writeProperty } from './members/properties';
export {
  add,
  compare,
  divide,
  equals,
  isPresent,
  isTrue,
  multiply,
  negate,
  remainder,
  subtract,
} from './values/operators';
export { interpolate, print, printAfterBackslashes, printPath } from './flow/print';
export { lazyRange, rangeList } from './values/range';
export { exit, exitScope } from './scope/scope-control';
export { getDefined, requireMember } from './members/strict';
export { unwind } from './flow/unwind';

export function assign(context: Context, variable: Variable, value: unknown): void {
  variable.lastAssigned = value;
  context.set(variable, value);
}
