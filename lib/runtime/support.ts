/** Everything that compiled code can call. The compiler names these functions, and nothing else. */
import type { Context } from './program';
import type { Variable } from './variable';

export { defineBlock } from './block';
export { newList } from './boundary';
export { spendItems, spendSteps } from './budget';
export { capture } from './capture';
export { evaluate, include, parse } from './inclusion';
export { listChanged } from './java/iterator';
export { openItems, startLoop, takeTurn } from './loop';
export { callMacro, isForeignMacro } from './macro-call';
export { newMap } from './maps';
export { concatenate } from './markup';
export { callMethod, confirmProperty, readIndex, readProperty, writeIndex, writeProperty } from './members';
export { add, compare, divide, equals, isPresent, isTrue, multiply, negate, remainder, subtract } from './operators';
export { interpolate, print, printAfterBackslashes, printPath } from './print';
export { lazyRange, rangeList } from './range';
export { exit, exitScope } from './scopes';
export { getDefined, requireMember } from './strict';
export { unwind } from './unwind';

export function assign(context: Context, variable: Variable, value: unknown): void {
  variable.lastAssigned = value;
  context.set(variable, value);
}
