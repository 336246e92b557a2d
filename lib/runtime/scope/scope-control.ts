/** `$foreach`, `$macro` and their kin, and the `#break` and `#stop` that leave them. */
import { Fault, type Place } from '../../errors';
import { mapMethods } from '../java/map';
import { callOverload, type Methods, overloadsOn } from '../java/overloads';
import { describeValue, RuntimeObject } from '../values/kinds';
import { type JavaMap, newMap } from '../values/maps';
import type { Context, Linked, Statements } from '../flow/program';
import type { Variable } from './variables';

/** A map for the template's own use, which knows the scope of its kind around it. */
export class Scope extends RuntimeObject {
  /** What its variable held before. */
  readonly #previous: unknown;
  #storage: JavaMap | undefined;

  constructor(previous: unknown) {
    super();
    this.#previous = previous;
  }

  getParent(): Scope | null {
    return this.#previous instanceof Scope ? this.#previous : null;
  }

  getTopmost(): Scope {
    return this.getParent()?.getTopmost() ?? this;
  }

  getReplaced(): unknown {
    return this.getTopmost().#previous;
  }

  invoke(name: string, args: readonly unknown[]): unknown {
    const result = callOverload(scopeMethods, this, name, args);
    return result === undefined ? callOverload(mapMethods, this.contents(), name, args) : result;
  }

  contents(): JavaMap {
    return (this.#storage ??= newMap([]));
  }

  /** If the template has put something else in the scope's variable, that stays. */
  static close(context: Context, variable: Variable): void {
    const scope = context.get(variable);
    if (scope instanceof Scope) restore(context, variable, scope.#previous);
  }
}

const on = overloadsOn<Scope>();
const scopeMethods: Methods<Scope> = {
  getParent: on([], (scope) => scope.getParent()),
  getTopmost: on([], (scope) => scope.getTopmost()),
  getReplaced: on([], (scope) => scope.getReplaced()),
};

export function restore(context: Context, variable: Variable, previous: unknown): void {
  if (previous == null) context.remove(variable);
  else context.set(variable, previous);
}

/** Thrown by `#break` and `#stop`. It is not an Error, because it needs no stack trace. */
export class Exit {
  /** The `out` of the innermost compiled function that it left. */
  out: string | undefined = undefined;
  place: Place | undefined = undefined;

  constructor(readonly target: Scope | 'nearest' | 'page') {}

  leaves(scope: Scope | undefined): boolean {
    return this.target === 'nearest' || this.target === scope;
  }
}

export function exit(target: 'nearest' | 'page'): Exit {
  return new Exit(target);
}

export function exitScope(scope: unknown): Exit {
  if (scope instanceof Scope) return new Exit(scope);
  throw new Fault('render', `#break takes a scope such as $foreach, but got ${describeValue(scope)}`);
}

/** Runs a template, macro or block: `#break` ends it, and `$<scopeName>` exists in it if the settings say so. */
export function runScope(scopeName: string, run: Statements, out: string, context: Context, linked: Linked): string {
  const { render } = context;
  const variable = render.behaviour.scopeControls.has(scopeName) ? render.variable(scopeName) : undefined;
  const scope = variable && new Scope(context.get(variable));
  if (variable) context.set(variable, scope);
  try {
    return run(render.output.settle(out), context, linked);
  } catch (thrown) {
    if (thrown instanceof Exit && thrown.leaves(scope)) return thrown.out ?? '';
    throw thrown;
  } finally {
    if (variable) Scope.close(context, variable);
  }
}
