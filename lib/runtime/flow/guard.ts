import type { Frame } from '../scope/frame';
import type { Macro, Routine, Template } from './program';

export interface MacroFinder {
  findMacro(name: string, home: Template): Macro | undefined;
}

/** That a call of `name` written in `home` finds `macro`. */
export interface Assumption {
  readonly name: string;
  readonly home: Template;
  readonly macro: Macro | undefined;
}

export interface Plan {
  readonly routine: Routine;
  readonly assumptions: readonly Assumption[];
  readonly macroDepth: number;
}

/** A partial whose macros differ from page to page is not compiled over and over. */
const MAX_PLANS = 8;

/**
 * A faster way through one loop or macro call (see compiler/inlining.ts), and the guard that decides on each run
 * whether it may be taken.
 */
export class Shortcut {
  private plan: Plan | undefined = undefined;
  private plansLeft = MAX_PLANS;

  constructor(private readonly makePlan: (finder: MacroFinder) => Plan | undefined) {}

  /** Returns undefined, having done nothing, if the general code has to run. */
  run(out: string, frame: Frame): string | undefined {
    const { render } = frame;
    const plan = this.plan && holds(this.plan, render) ? this.plan : this.replan(frame);
    if (!plan || frame.macroDepth + plan.macroDepth > render.behaviour.maxMacroDepth) return undefined;
    const linked = render.link(plan.routine);
    for (const variable of linked.variables) if (!frame.isInert(variable)) return undefined;
    return plan.routine.run(render.output.settle(out), frame, linked);
  }

  private replan({ render }: Frame): Plan | undefined {
    if (this.plansLeft === 0) return undefined;
    this.plan = this.makePlan(render);
    this.plansLeft = this.plan ? this.plansLeft - 1 : 0;
    return this.plan;
  }
}

function holds({ assumptions }: Plan, finder: MacroFinder): boolean {
  for (const { name, home, macro } of assumptions) if (finder.findMacro(name, home) !== macro) return false;
  return true;
}
