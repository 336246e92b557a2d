/**
 * Collects the code and constants for one `new Function`. Generated code uses these names and no others:
 *
 *   o   the output so far    f   the frame     v   its values       r    the render       e  what was thrown
 *   k   constants            p   places        at  the place in p   g0…  inner functions  w  the Output
 *   y   what may have to be waited for
 *   t0… temporary values     b0… labels    l0… locals    and the names of runtime/support
 */
import type { Escaping } from '../../runtime/ambient';
import type { Code } from '../../runtime/flow/program';
import type { CodePlace } from '../../runtime/flow/unwind';
import * as support from '../../runtime/support';
import type { Helper } from '../tree';

/** What the code is for. */
export interface Target {
  readonly escaping: Escaping;
  /** In asynchronous code, a function that may have to wait is a generator, which `startCoroutine` runs. */
  readonly isAsync: boolean;
  /** Optimised code names each constant, so that V8 can fold it. First code indexes a table, which compiles faster. */
  readonly isOptimised: boolean;
}

const MAX_NAMED_CONSTANTS = 2000;

export class Unit {
  /** Whether the function that is being written has to be a generator. */
  hasWaits = false;
  private readonly constants: unknown[] = [];
  private readonly inner: string[] = [];
  private readonly helpers = new Set<Helper>();
  private readonly places: CodePlace[];

  constructor(
    readonly target: Target,
    start: CodePlace,
  ) {
    this.places = [start];
  }

  constant(value: unknown): string {
    if (value == null || typeof value === 'boolean') return String(value);
    if (Number.isSafeInteger(value)) return `(${value as number})`;
    if (typeof value === 'string' && this.target.isOptimised) return quote(value);
    const index = this.constants.push(value) - 1;
    return index < this.namedConstants ? `k${index}` : `k[${index}]`;
  }

  private get namedConstants(): number {
    return this.target.isOptimised ? Math.min(this.constants.length, MAX_NAMED_CONSTANTS) : 0;
  }

  /** Code that notes the place at which any error from here on is reported. */
  at(place: CodePlace): string {
    if (this.places.at(-1) !== place) this.places.push(place);
    return `at=${this.places.length - 1}`;
  }

  call(helper: Helper, args: readonly string[], place?: CodePlace): string {
    const code = this.callWithoutWaiting(helper, args, place);
    return 'neverWaits' in support[helper] ? code : this.waited(code);
  }

  /**
   * `at=…` goes in as a last, unused argument, so that it runs after the real ones, which may note places of their own.
   */
  callWithoutWaiting(helper: Helper, args: readonly string[], place?: CodePlace): string {
    return `${this.use(helper)}(${(place ? [...args, this.at(place)] : args).join()})`;
  }

  /** Makes a function of the runtime available to the code, and gives its name. */
  use(helper: Helper): string {
    this.helpers.add(helper);
    return helper;
  }

  /** In asynchronous code, yields the value if it is a Pending. */
  waited(code: string, place?: CodePlace): string {
    if (!this.target.isAsync) return code;
    this.hasWaits = true;
    const wait = `${this.use('resumed')}(yield(${place ? `${this.at(place)},` : ''}y))`;
    return `(typeof(y=${code})==="object"&&y instanceof ${this.use('Pending')}?${wait}:y)`;
  }

  /** Makes `code` once, and not each time that it is used. */
  hoist(code: string): string {
    const name = `g${this.inner.length}`;
    this.inner.push(`const ${name}=${code};\n`);
    return name;
  }

  toSource(main: string): string {
    return `"use strict";${this.inner.join('')}return(${main})`;
  }

  build(source: string): Code {
    const helpers = [...this.helpers];
    const named = this.constants.slice(0, this.namedConstants);
    const parameters = ['k', 'p', ...helpers, ...named.map((_, index) => `k${index}`)];
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- Compiling to JavaScript is what this does.
    const create = new Function(parameters.join(), source) as (...args: unknown[]) => Code;
    return create(this.constants, this.places, ...helpers.map((helper) => support[helper]), ...named);
  }
}

/** The only way by which a template's text enters generated code. All else goes through the constants table. */
export function quote(text: string): string {
  return JSON.stringify(text);
}
