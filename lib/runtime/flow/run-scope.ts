/**
 * Runs the code of a template, macro or block, and tidies up however it ends: normally, by `#break`, or after a wait.
 */
import { ScopeControl } from '../scope/scope-control';
import type { ScopeOrigin } from '../scope/scope-info';
import { andThen, whenSettled } from '../waiting/coroutine';
import type { MaybePending, Pending } from '../waiting/pending';
import type { Code, Render, RenderFrame } from './program';
import { Exit } from './unwind';

/** A file, call or block that has begun. `leave` undoes what beginning it did. */
export interface RunningScope {
  leave(): void;
}

/** `#break` ends the scope. With a `controlSlot`, it has a variable such as `$macro` while it runs. */
export function runScope(
  code: Code,
  out: string,
  frame: RenderFrame,
  scope: RunningScope,
  controlSlot: number | undefined,
  origin: ScopeOrigin,
): MaybePending<string> {
  if (controlSlot === undefined) return run(code, out, frame, scope, undefined);
  return runWithControl(code, out, frame, scope, controlSlot, origin);
}

function runWithControl(
  code: Code,
  out: string,
  frame: RenderFrame,
  scope: RunningScope,
  slot: number,
  origin: ScopeOrigin,
): MaybePending<string> {
  return andThen(frame.save(slot), (saved) => run(code, out, frame, scope, new ScopeControl(frame, saved, origin)));
}

type Control = ScopeControl<Render> | undefined;

/** Every macro call comes through here, so it makes a coroutine only if the code has to wait. */
function run(code: Code, out: string, frame: RenderFrame, scope: RunningScope, control: Control): MaybePending<string> {
  let result: MaybePending<string>;
  try {
    result = code(frame.render.output.flushIfLong(out), frame);
  } catch (thrown) {
    return interrupted(thrown, scope, control);
  }
  return typeof result === 'string' ? ended(result, scope, control) : endLater(result, scope, control);
}

function ended(out: string, scope: RunningScope, control: Control): string {
  control?.close();
  scope.leave();
  return out;
}

function interrupted(thrown: unknown, scope: RunningScope, control: Control): string {
  ended('', scope, control);
  if (thrown instanceof Exit && thrown.leaves(control)) return thrown.out ?? '';
  throw thrown;
}

function endLater(result: Pending<string>, scope: RunningScope, control: Control): MaybePending<string> {
  return whenSettled(
    result,
    (out) => ended(out, scope, control),
    (thrown) => interrupted(thrown, scope, control),
  );
}

/** The slot of `$macro`, `$template` or the like, if the settings turn that variable on. */
export function controlSlot({ render, variables }: RenderFrame, scopeName: string): number | undefined {
  const { scopeControls } = render.behaviour;
  return scopeControls.size > 0 && scopeControls.has(scopeName) ? variables.slots.of(scopeName) : undefined;
}
