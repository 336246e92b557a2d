/**
 * Everything that compiled code can call. The compiler names these functions, and nothing else. Each may declare these
 * things about itself, as properties that are set where it is defined:
 *
 *   neverWaits        it never gives a Pending, so asynchronous code need not test for one
 *   takesPending      its first operand may be a Pending, so the emitter adds no wait before the call
 *   runsTemplateCode  it runs code that the optimiser cannot see, which would miss the variables that are kept in locals
 */
import type { LazyCode, Render, RenderFrame } from './flow/program';
import { kindInUse } from './values/kinds';
import type { MaybePending } from './waiting/pending';

export { chargeArgument, spendStep } from './budget';
export { defineBlock } from './flow/block';
export { capture } from './flow/capture';
export { callDirective } from './flow/directive';
export { exit, exitScope } from './flow/unwind';
export { countParse, evaluate, fail, include, parse } from './flow/inclusion';
export { openItems, startLoop } from './flow/loop';
export { callMacro, isForeignMacro } from './flow/macro-call';
export { interpolate, printAfterBackslashes, printHtml, printUnescaped } from './flow/print';
export { printInContext, printText } from './flow/print-in-context';
export { printPaths } from './flow/print-paths';
export { unwind } from './flow/unwind';
export { listChanged } from './java/iterator';
export { javaResult, returned } from './members/dispatch';
export { readIndex, writeIndex } from './members/indexes';
export { callFunction, callMethod, fieldValue, isFunction } from './members/methods';
export { readProperty, requireMember, resolveProperty, writeProperty } from './members/properties';
export { noteMember, noteVariable } from './slips/steps';
export { concatenate } from './text/join';
export { toApplication } from './values/boundary';
export { prototypeOf } from './values/kinds';
export { newList } from './values/lists';
export { newMap } from './values/maps';
export * from './values/operators';
export { frozenRangeList, lazyRange, rangeList } from './values/range';
export { hasText, isNotEmpty, isPresent } from './values/truth';
export { startCoroutine } from './waiting/coroutine';
export { wrapIfPromise, Pending } from './waiting/pending';

/** Notes what `#set($layout = …)` assigns. Only that chooses a layout, and not a `layout` in the model. */
export function askForLayout({ render }: RenderFrame, value: unknown): unknown {
  render.askedLayout = value ?? (render.behaviour.allowNullAssignment ? null : render.askedLayout);
  return value;
}
askForLayout.neverWaits = true;

export function guardVariable(value: unknown, { waiter }: Render): unknown {
  waiter?.guardVariable(value);
  return value;
}
guardVariable.neverWaits = true;

/**
 * Stands after each `yield`. V8 leaves a call that has never run out of optimised code, with all that follows it, and
 * so a place that has never had to wait does not slow the code around it.
 */
export function resumed(value: unknown): unknown {
  return value;
}

export function holderOf(frame: RenderFrame, slot: number): unknown {
  return frame.holderOf(slot);
}
holderOf.neverWaits = true;

/** In `$name._suffix`, the `._suffix` is text if `$name` is a string, a number or a boolean. */
export function mayHaveUnderscoreMember(value: unknown): boolean {
  return !['string', 'number', 'boolean'].includes(kindInUse(value));
}

export function run(out: string, frame: RenderFrame, code: LazyCode): MaybePending<string> {
  return code.compiledFor(frame.render)(out, frame);
}
run.runsTemplateCode = true;
