/** `$foreach`, `$macro` and their kin. */
import { mapMethods } from '../java/map';
import { callOverload, type Methods, overloadsOn } from '../java/overloads';
import { asItem } from '../values/boundary';
import { NO_MEMBER, RuntimeObject } from '../values/kinds';
import { type JavaMap, newMap } from '../values/maps';
import type { Frame, Loan } from './frame';
import { readModel } from './model';

/** A map for the template's own use, which knows the scope of its kind around it. It takes its variable at once. */
export class ScopeControl<Render = unknown> extends RuntimeObject {
  readonly #frame: Frame<Render>;
  readonly #loan: Loan<Render>;
  #storage: JavaMap | undefined;

  constructor(frame: Frame<Render>, loan: Loan<Render>) {
    super();
    this.#frame = frame;
    this.#loan = loan;
    asItem(loan.value);
    frame.set(loan.slot, this);
  }

  getParent(): ScopeControl | null {
    const { value } = this.#loan;
    return value instanceof ScopeControl ? (value as ScopeControl) : null;
  }

  getTopmost(): ScopeControl {
    return this.getParent()?.getTopmost() ?? this;
  }

  getReplaced(): unknown {
    const { slot, value } = this.getTopmost().#loan;
    const { model, slots } = this.#frame.variables;
    return (value === undefined ? readModel(model, slots.nameOf(slot)) : value) ?? null;
  }

  invoke(name: string, args: readonly unknown[]): unknown {
    const result = callOverload(scopeMethods, this as ScopeControl, name, args);
    return result === NO_MEMBER ? callOverload(mapMethods, this.contents(), name, args) : result;
  }

  contents(): JavaMap {
    return (this.#storage ??= newMap([]));
  }

  /** If the template has put something else in the variable, that stays. */
  close(): void {
    const current = this.#frame.get(this.#loan.slot);
    if (current instanceof ScopeControl) this.#frame.giveBack((current as ScopeControl<Render>).#loan);
  }
}

const on = overloadsOn<ScopeControl>();
const scopeMethods: Methods<ScopeControl> = {
  getParent: on([], (scope) => scope.getParent()),
  getTopmost: on([], (scope) => scope.getTopmost()),
  getReplaced: on([], (scope) => scope.getReplaced()),
};
