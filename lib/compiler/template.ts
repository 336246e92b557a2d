import type { Source } from '../errors';
import type { Behaviour } from '../runtime/behaviour';
import { DEFAULT_VALUE, type Macro, type Routine, type Template } from '../runtime/flow/program';
import type { Slots } from '../runtime/scope/slots';
import type * as ast from '../syntax/ast';
import { loweringOf } from './lower/lower';
import { CompiledRoutine } from './routine';

function settingDefault(value: ast.Expression, offset: number): ast.Assignment {
  const target = { kind: 'reference', name: DEFAULT_VALUE, members: [], quiet: false, spelling: '', offset } as const;
  return { kind: 'set', target, value, offset };
}

/** A file that has been parsed, and is compiled as its parts are needed. */
export class CompiledTemplate implements Template {
  readonly routine: Routine;
  slotsUsed = 0;
  readonly macros = new Map<string, Macro[]>();

  constructor(
    readonly source: Source,
    readonly syntax: ast.Template,
    behaviour: Behaviour,
    slots: Slots,
  ) {
    const lowering = loweringOf(this, behaviour, slots);
    const routineOf = (body: ast.Body, offset: number): Routine =>
      new CompiledRoutine(lowering.at(offset), () => lowering.body(body));
    this.routine = routineOf(this.syntax.body, 0);
    for (const { name, parameters, body, offset } of this.syntax.macros) {
      const parameterSlots = parameters.map((parameter) => slots.of(parameter.name));
      const defaults = parameters.map(
        ({ fallback }) => fallback && routineOf([settingDefault(fallback, offset)], offset),
      );
      const macro = { template: this, parameterSlots, defaults, routine: routineOf(body, offset) };
      if (this.macros.get(name)?.push(macro) === undefined) this.macros.set(name, [macro]);
    }
  }
}
