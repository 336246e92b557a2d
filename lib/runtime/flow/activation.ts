/** Running one piece of compiled code from another, and tidying up however it ends. */
import { ScopeControl } from '../scope/scope-control';
import { andThen, whenSettled } from '../waiting/coroutine';
import type { MaybePending, Pending } from '../waiting/pending';
import { Exit } from './exit';
import type { Code, Render, RenderFrame } from './program';

export interface Activation {
  leave(): void;
}

/** Runs a template, macro or block. `#break` ends it, and it has a variable such as `$macro` if `control` is a slot. */
export function runScope(
  code: Code,
  out: string,
  frame: RenderFrame,
  activation: Activation,
  controlSlot: number | undefined,
): MaybePending<string> {
  if (controlSlot === undefined) return run(code, out, frame, activation, undefined);
  return runWithControl(code, out, frame, activation, controlSlot);
}

function runWithControl(
  code: Code,
  out: string,
  frame: RenderFrame,
  activation: Activation,
  slot: number,
): MaybePending<string> {
  return andThen(frame.borrow(slot), (loan) => run(code, out, frame, activation, new ScopeControl(frame, loan)));
}

type Control = ScopeControl<Render> | undefined;

/** Every macro call comes through here, so it makes a coroutine only if the code has to wait. */
function run(
  code: Code,
  out: string,
  frame: RenderFrame,
  activation: Activation,
  control: Control,
): MaybePending<string> {
  let result: MaybePending<string>;
  try {
    result = code(frame.render.output.flushIfLong(out), frame);
  } catch (thrown) {
    return interrupted(thrown, activation, control);
  }
  return typeof result === 'string' ? ended(result, activation, control) : endLater(result, activation, control);
}

function ended(out: string, activation: Activation, control: Control): string {
  control?.close();
  activation.leave();
  return out;
}

function interrupted(thrown: unknown, activation: Activation, control: Control): string {
  ended('', activation, control);
  if (thrown instanceof Exit && thrown.leaves(control)) return thrown.out ?? '';
  throw thrown;
}

function endLater(result: Pending<string>, activation: Activation, control: Control): MaybePending<string> {
  return whenSettled(
    result,
    (out) => ended(out, activation, control),
    (thrown) => interrupted(thrown, activation, control),
  );
}

export function controlSlot({ render, variables }: RenderFrame, scopeName: string): number | undefined {
  const { scopeControls } = render.behaviour;
  return scopeControls.size > 0 && scopeControls.has(scopeName) ? variables.slots.of(scopeName) : undefined;
}
