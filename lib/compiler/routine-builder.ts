/**
 * Collects the code of one template or macro. Generated code uses these names and no others:
 *
 *   o   the output so far    w   the Output     f   the frame         u   the linked routine    c   its variables
 *   k   constants            p   places         at  the place in p    g   inner functions
 *   t0… temporary values     l0… loops          b0… labels            and the names of runtime/support
 */
import { MemberName } from '../runtime/members/member-name';
import type { Behaviour, Routine, Statements, Template } from '../runtime/flow/program';
import * as support from '../runtime/support';
import type { CodePlace } from '../runtime/flow/unwind';
import { quote } from './quote';

export type Helper = keyof typeof support;

export type Tier = 'cold' | 'hot';

export class RoutineBuilder {
  private readonly variableNames: string[];
  private readonly variableSlots = new Map<string, number>();
  private readonly members = new Map<string, string>();
  private readonly constants: unknown[] = [];
  private readonly inner: string[] = [];
  private readonly helpers = new Set<Helper>();
  private readonly places: CodePlace[];
  private callSites = 0;

  constructor(
    readonly template: Template,
    readonly behaviour: Behaviour,
    parameters: readonly string[],
    readonly tier: Tier,
  ) {
    this.places = [{ source: template.source, offset: 0, calls: [] }];
    this.variableNames = [...parameters];
    parameters.forEach((name, slot) => this.variableSlots.set(name, slot));
  }

  variable(name: string): string {
    if (!this.variableSlots.has(name)) this.variableSlots.set(name, this.variableNames.push(name) - 1);
    return `c[${this.variableSlots.get(name)}]`;
  }

  constant(value: unknown): string {
    return `k[${this.constants.push(value) - 1}]`;
  }

  /** Cold code keeps text out of what V8 has to parse; in hot code V8 can fold it. */
  text(text: string): string {
    return this.tier === 'hot' ? quote(text) : this.constant(text);
  }

  place(place: CodePlace): number {
    return this.places.push(place) - 1;
  }

  member(name: string): string {
    let code = this.members.get(name);
    if (code === undefined) this.members.set(name, (code = this.constant(new MemberName(name))));
    return code;
  }

  /** Makes `code` once, and not each time that it is used. */
  hoist(code: string): string {
    return `g[${this.inner.push(code) - 1}]`;
  }

  call(helper: Helper, ...args: string[]): string {
    this.helpers.add(helper);
    return `${helper}(${args.join(',')})`;
  }

  nextCallSlot(): number {
    return this.callSites++;
  }

  build(main: string): Routine {
    const helpers = [...this.helpers];
    const code = `"use strict";var g=[${this.inner.join(',\n')}];return(${main})`;
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- Compiling to JavaScript is what this does.
    const create = new Function(...helpers, 'k', 'p', code) as (...args: unknown[]) => Statements;
    const run = create(...helpers.map((helper) => support[helper]), this.constants, this.places);
    return { run, variableNames: this.variableNames };
  }
}
