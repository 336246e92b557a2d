import type { Source } from '../errors';
import type { Behaviour, Macro, Routine, Template } from '../runtime/program';
import type * as ast from '../syntax/ast';
import { parseTemplate } from '../syntax/parse';
import { FunctionBuilder } from './function-builder';
import { RoutineBuilder } from './routine-builder';
import { compileBody } from './statements';

export function parseWith(source: Source, { limits, interpolateStrings, strictEscapes }: Behaviour): ast.Template {
  return parseTemplate(source, { nesting: limits.nesting, interpolateStrings, strictEscapes });
}

export function compileTemplate(source: Source, behaviour: Behaviour): Template {
  return new CompiledTemplate(source, behaviour);
}

/** Lazy compilation: a page pays only for the macros that it calls, however large their library. */
abstract class LazyRoutine {
  abstract readonly template: Template;
  private compiled: Routine | undefined = undefined;

  constructor(
    readonly body: ast.Body,
    readonly parameters: readonly string[],
    private readonly behaviour: Behaviour,
  ) {}

  get routine(): Routine {
    if (this.compiled) return this.compiled;
    const routine = new RoutineBuilder(this.template, this.behaviour, this.parameters);
    return (this.compiled = routine.build(new FunctionBuilder(routine, 'scope', compileBody).toFunction(this.body)));
  }
}

class CompiledMacro extends LazyRoutine implements Macro {
  constructor(
    readonly template: Template,
    { body, parameters }: ast.MacroDefinition,
    behaviour: Behaviour,
  ) {
    super(body, parameters, behaviour);
  }
}

class CompiledTemplate extends LazyRoutine implements Template {
  readonly template: Template = this;
  readonly macros = new Map<string, Macro[]>();

  constructor(
    readonly source: Source,
    behaviour: Behaviour,
  ) {
    const { body, macros } = parseWith(source, behaviour);
    super(body, [], behaviour);
    for (const definition of macros) {
      const namesakes = this.macros.get(definition.name) ?? [];
      namesakes.push(new CompiledMacro(this, definition, behaviour));
      this.macros.set(definition.name, namesakes);
    }
  }
}
