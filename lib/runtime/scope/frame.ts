/**
 * Velocity 1.x's rules for variables in macros. Arguments are passed by name: each use evaluates the argument
 * again, in the caller's frame. A macro sees its callers' variables, and `#set` writes through to all of them.
 */
import { mayHoldBlock } from '../values/boundary';
import type { Callee, CallSite, Context, Linked, RenderState, Thunk } from '../flow/program';
import type { Variable } from './variables';

export interface Invocation {
  readonly site: CallSite;
  readonly callee: Callee;
  readonly args: readonly Thunk[];
  readonly caller: Linked;
}

/** In `locals`, a parameter that a loop of the same name has taken away. */
const REMOVED = Symbol('removed');

export class Frame implements Context {
  readonly macroDepth: number;
  /** The body block, parameters that were set, and with `velocimacro.context.localscope` all that was set. */
  private locals: Map<Variable, unknown> | undefined = undefined;
  private masked: Variable[] | undefined = undefined;

  /** The page's frame has no parent and no invocation. */
  constructor(
    readonly render: RenderState,
    private readonly parent?: Frame,
    private readonly invocation?: Invocation,
  ) {
    this.macroDepth = parent ? parent.macroDepth + 1 : 0;
  }

  get(variable: Variable): unknown {
    return variable.shadowed ? this.lookUp(variable) : (variable.value ?? variable.load());
  }

  private lookUp(variable: Variable): unknown {
    if (this.masked?.includes(variable)) return null;
    const { parent, invocation } = this;
    if (!parent || !invocation) return variable.value ?? variable.load();
    const local = this.locals?.get(variable);
    if (local === REMOVED) return parent.lookUp(variable);
    if (local != null) return local;
    const position = this.positionOf(variable);
    const argument = position < 0 ? undefined : invocation.args[position];
    // Setting null uncovers an argument passed by name, but wipes out one passed by value.
    if (!argument || (local === null && !invocation.site.args[position]?.byName)) return parent.lookUp(variable);
    return argument(parent, invocation.caller);
  }

  private positionOf(variable: Variable): number {
    const { invocation } = this;
    if (!invocation?.args.length) return -1;
    return invocation.callee.parameters.lastIndexOf(variable, invocation.args.length - 1);
  }

  set(variable: Variable, value: unknown): void {
    if (this.parent && this.render.behaviour.macroVariablesAreLocal) return this.setLocal(variable, value);
    if (variable.shadowed) this.overwriteBindings(variable, value);
    variable.value = value ?? null;
    if (value == null) variable.restore();
  }

  remove(variable: Variable): void {
    if (this.parent && this.render.behaviour.macroVariablesAreLocal) return this.setLocal(variable, REMOVED);
    if (variable.shadowed) this.overwriteBindings(variable, REMOVED);
    variable.remove();
  }

  setLocal(variable: Variable, value: unknown): void {
    variable.shadowed = true;
    (this.locals ??= new Map()).set(variable, value ?? null);
  }

  private overwriteBindings(variable: Variable, value: unknown): void {
    if (!this.parent) return;
    this.setLocal(variable, value);
    this.parent.overwriteBindings(variable, value);
  }

  private binds(variable: Variable): boolean {
    const local = this.locals?.get(variable);
    return local === undefined ? this.positionOf(variable) >= 0 : local !== REMOVED;
  }

  isDefined(variable: Variable): boolean {
    return this.parent ? this.binds(variable) || this.parent.isDefined(variable) : variable.isDefined();
  }

  /** Whether using the variable can run no template code: no argument stands for it, and it leads to no block. */
  isInert(variable: Variable): boolean {
    return !(variable.shadowed && this.shadows(variable)) && !(this.render.hasBlocks && mayHoldBlock(variable.value));
  }

  private shadows(variable: Variable): boolean {
    if (this.masked?.includes(variable)) return true;
    return (
      this.parent !== undefined &&
      (this.positionOf(variable) >= 0 || this.locals?.has(variable) === true || this.parent.shadows(variable))
    );
  }

  mask(variable: Variable, masked: boolean): void {
    variable.shadowed = true;
    if (masked) (this.masked ??= []).push(variable);
    else this.masked?.pop();
  }

  argumentSpelling(name: string): string | undefined {
    const { parent, invocation } = this;
    if (!parent || !invocation) return undefined;
    const position = invocation.callee.parameters.findLastIndex((parameter) => parameter.name === name);
    const argument = invocation.site.args[position];
    return argument?.byName ? argument.spelling : parent.argumentSpelling(name);
  }
}
