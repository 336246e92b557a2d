/** Running one piece of compiled code from another, and tidying up however it ends. */
import { ScopeControl } from '../scope/scope-control';
import { Exit } from './exit';
import type { Code, RenderFrame } from './program';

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
): string {
  const control = controlSlot === undefined ? undefined : new ScopeControl(frame, controlSlot);
  try {
    return code(frame.render.output.settle(out), frame);
  } catch (thrown) {
    if (thrown instanceof Exit && thrown.leaves(control)) return thrown.out ?? '';
    throw thrown;
  } finally {
    control?.close();
    activation.leave();
  }
}

export function controlSlot({ render, variables }: RenderFrame, scopeName: string): number | undefined {
  const { scopeControls } = render.behaviour;
  return scopeControls.size > 0 && scopeControls.has(scopeName) ? variables.slots.of(scopeName) : undefined;
}
