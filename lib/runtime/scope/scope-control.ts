/** `$foreach`, `$macro` and their kin. */
import { mapMethods } from '../java/map';
import { callOverload, type Methods, overloadsOn } from '../java/overloads';
import { asItem } from '../values/boundary';
import { NO_MEMBER, RuntimeObject } from '../values/kinds';
import { type JavaMap, newMap } from '../values/maps';
import type { Frame, SavedVariable } from './frame';
import { readModel } from './model';
import { ScopeInfo, type ScopeOrigin } from './scope-info';

/**
 * A map for the template's own use, which knows the scope of its kind around it, as `$foreach.parent`. Making one sets
 * its variable, and `close` restores that.
 */
export class ScopeControl<Render = unknown> extends RuntimeObject {
  readonly #frame: Frame<Render>;
  readonly #saved: SavedVariable<Render>;
  readonly #origin: ScopeOrigin;
  #storage: JavaMap | undefined;

  constructor(frame: Frame<Render>, saved: SavedVariable<Render>, origin: ScopeOrigin) {
    super();
    this.#frame = frame;
    this.#saved = saved;
    this.#origin = origin;
    // The hidden value can now be reached without its name, as `$foreach.replaced`.
    asItem(saved.value);
    frame.set(saved.slot, this);
  }

  getParent(): ScopeControl | null {
    const { value } = this.#saved;
    return value instanceof ScopeControl ? (value as ScopeControl) : null;
  }

  getTopmost(): ScopeControl {
    return this.getParent()?.getTopmost() ?? this;
  }

  getReplaced(): unknown {
    const { slot, value } = this.getTopmost().#saved;
    const { model, slots } = this.#frame.variables;
    return (value === undefined ? readModel(model, slots.nameOf(slot)) : value) ?? null;
  }

  getInfo(): ScopeInfo {
    return new ScopeInfo(this.#origin, this.#depth());
  }

  #depth(): number {
    const parent = this.getParent();
    return parent ? parent.#depth() + 1 : 1;
  }

  invoke(name: string, args: readonly unknown[]): unknown {
    const result = callOverload(scopeMethods, this as ScopeControl, name, args);
    return result === NO_MEMBER ? callOverload(mapMethods, this.contents(), name, args) : result;
  }

  override methodNames(): string[] {
    return Object.keys(scopeMethods);
  }

  contents(): JavaMap {
    return (this.#storage ??= newMap([]));
  }

  /** If the template has put something else in the variable, that stays. */
  close(): void {
    const current = this.#frame.get(this.#saved.slot);
    if (current instanceof ScopeControl) this.#frame.restore((current as ScopeControl<Render>).#saved);
  }
}

const on = overloadsOn<ScopeControl>();
const scopeMethods: Methods<ScopeControl> = {
  getParent: on([], (scope) => scope.getParent()),
  getTopmost: on([], (scope) => scope.getTopmost()),
  getInfo: on([], (scope) => scope.getInfo()),
  getReplaced: on([], (scope) => scope.getReplaced()),
};
