/** What the engine knows about a list or map that a template made. It lasts for the render that made it. */
import { ambient } from '../ambient';

export type Container = unknown[] | Map<unknown, unknown>;

export interface Ledger {
  readonly render: number;
  /** Whether the application has been given it. From then on it holds only plain values. */
  isShared: boolean;
  /** For a shared container: by index or key, the items that were not plain when the template stored them. */
  originals: Map<unknown, Original> | undefined;
}

export interface Original {
  readonly plain: unknown;
  readonly value: unknown;
}

class Itself {
  constructor(object: object) {
    return object;
  }
}

/** Gives an existing object a private field, which is as invisible as a WeakMap entry and many times cheaper. */
class Stamp extends Itself {
  readonly #ledger: Ledger = { render: ambient().serial, isShared: false, originals: undefined };

  static read(this: void, value: unknown): Ledger | undefined {
    const ledger = typeof value === 'object' && value !== null && #ledger in value ? value.#ledger : undefined;
    return ledger && ledger.render === ambient().serial ? ledger : undefined;
  }
}

export const ledgerOf = Stamp.read;

export function madeByTemplate<T extends Container>(container: T): T {
  new Stamp(container);
  return container;
}

export function isTemplateMade(value: unknown): value is Container {
  return ledgerOf(value) !== undefined;
}
