/**
 * What the engine knows about a list or map that a template made, for the length of that render.
 *
 *   #set($cells = ["<b>", $name])
 *   $helper.use($cells)
 *   $cells[0]
 *
 * The helper has to get the list itself, with plain strings in it. Yet afterwards `<b>` is still markup, and `$name`
 * still data. So when a container is first shared, its items are made plain, and their originals are kept here.
 */
import { ambient } from '../ambient';

export type Container = unknown[] | Map<unknown, unknown>;

export interface ContainerState {
  readonly render: number;
  /** Whether the application has been given it. From then on it holds only plain values. */
  isShared: boolean;
  /** By index or key, what the template stored, where a shared container holds a plain value for it. */
  originals: Map<unknown, Original> | undefined;
}

export interface Original {
  readonly plain: unknown;
  readonly value: unknown;
}

/** A constructor may return another object, and a subclass then adds its fields to that one. */
class Itself {
  constructor(object: object) {
    return object;
  }
}

/** Gives an existing object a private field, which is as invisible as a WeakMap entry and many times cheaper. */
class Stamp extends Itself {
  readonly #state: ContainerState = { render: ambient().serial, isShared: false, originals: undefined };

  static read(this: void, value: unknown): ContainerState | undefined {
    const state = typeof value === 'object' && value !== null && #state in value ? value.#state : undefined;
    return state && state.render === ambient().serial ? state : undefined;
  }
}

export const containerStateOf = Stamp.read;

export function madeByTemplate<T extends Container>(container: T): T {
  new Stamp(container);
  return container;
}

export function isTemplateMade(value: unknown): value is Container {
  return containerStateOf(value) !== undefined;
}
