/** Everything that compiled code can call. The compiler names these functions, and nothing else. */
import type { Context } from './program';
import type { Variable } from './variable';

export { defineBlock } from './block';
export { newList } from './boundary';
export { spendItems } from './budget';
export { capture } from './capture';
export { evaluate, include, parse } from './inclusion';
export { startLoop } from './loop';
export { callMacro } from './macro-call';
export { newMap } from './maps';
export { callMethod, confirmProperty, readIndex, readProperty, writeIndex, writeProperty } from './members';
export {
  add,
  compare,
  divide,
  equals,
  isPresent,
  isTrue,
  lazyRange,
  multiply,
  negate,
  rangeList,
  remainder,
  subtract,
} from './operators';
export { isForeignMacro, print, printAfterBackslashes } from './print';
export { exit, exitScope } from './scopes';
export { getDefined, requireMember } from './strict';
export { unwind } from './unwind';

export function assign(context: Context, variable: Variable, value: unknown): void {
  variable.lastAssigned = value;
  context.set(variable, value);
}
