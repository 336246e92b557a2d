import type { Source } from '../errors';
import type { Behaviour } from '../runtime/behaviour';
import type { Macro, Routine, Template } from '../runtime/flow/program';
import type { Slots } from '../runtime/scope/slots';
import type * as ast from '../syntax/ast';
import { parseTemplate } from '../syntax/parse';
import { loweringOf } from './lower/lower';
import { CompiledRoutine } from './routine';

/** A file, parsed at once and compiled as its parts are needed. */
export class CompiledTemplate implements Template {
  readonly syntax: ast.Template;
  readonly routine: Routine;
  readonly macros = new Map<string, Macro[]>();

  constructor(
    readonly source: Source,
    behaviour: Behaviour,
    slots: Slots,
    origin: 'file' | 'text',
  ) {
    const { limits, interpolateStrings, strictEscapes } = behaviour;
    this.syntax = parseTemplate(source, { nesting: limits.nesting, interpolateStrings, strictEscapes });
    const lowering = loweringOf(this, behaviour, slots);
    const counted = <T>(takeSlots: () => T): T => {
      const before = slots.names.length;
      const result = takeSlots();
      if (origin === 'text') slots.namesFromText += slots.names.length - before;
      return result;
    };
    const routineOf = (body: ast.Body, offset: number): Routine =>
      new CompiledRoutine(lowering.at(offset), () => counted(() => lowering.body(body)));
    this.routine = routineOf(this.syntax.body, 0);
    for (const { name, parameters, body, offset } of this.syntax.macros) {
      const parameterSlots = counted(() => parameters.map((parameter) => slots.of(parameter)));
      const macro = { template: this, parameterSlots, routine: routineOf(body, offset) };
      if (this.macros.get(name)?.push(macro) === undefined) this.macros.set(name, [macro]);
    }
  }
}
