/** Running one piece of compiled code from another, and tidying up however it ends. */
import { ScopeControl } from '../scope/scope-control';
import { after, type Later, type Paused } from '../values/later';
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
): Later<string> {
  const control = controlSlot === undefined ? undefined : new ScopeControl(frame, controlSlot);
  let result: Later<string>;
  try {
    result = code(frame.render.output.settle(out), frame);
  } catch (thrown) {
    return interrupted(thrown, activation, control);
  }
  return typeof result === 'string' ? ended(result, activation, control) : endLater(result, activation, control);
}

type Control = ScopeControl<Render> | undefined;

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

function endLater(result: Paused<string>, activation: Activation, control: Control): Paused<string> {
  return after(
    result,
    (out) => ended(out, activation, control),
    (thrown) => interrupted(thrown, activation, control),
  );
}

export function controlSlot({ render, variables }: RenderFrame, scopeName: string): number | undefined {
  const { scopeControls } = render.behaviour;
  return scopeControls.size > 0 && scopeControls.has(scopeName) ? variables.slots.of(scopeName) : undefined;
}
