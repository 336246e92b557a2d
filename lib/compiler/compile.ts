import type { Source } from '../errors';
import type { Behaviour, Macro, Routine, Template } from '../runtime/flow/program';
import type * as ast from '../syntax/ast';
import { parseTemplate } from '../syntax/parse';
import { FunctionBuilder } from './function-builder';
import { RoutineBuilder, type Tier } from './routine-builder';
import { compileBody } from './statements';

function parseWith(source: Source, { limits, interpolateStrings, strictEscapes }: Behaviour): ast.Template {
  return parseTemplate(source, { nesting: limits.nesting, interpolateStrings, strictEscapes });
}

export function compileTemplate(source: Source, behaviour: Behaviour): Template {
  return new CompiledTemplate(source, behaviour);
}

/**
 * Lazy compilation: a page pays only for the macros that it calls, however large their library.
 * Two tiers: the first render to use a routine gets code that is quick to compile, and later ones code that is fast.
 */
abstract class LazyRoutine {
  abstract readonly template: Template;
  private firstRender: number | undefined = undefined;
  private tier: Tier | undefined = undefined;
  private routine: Routine | undefined = undefined;

  constructor(
    readonly body: ast.Body,
    readonly parameters: readonly string[],
    private readonly behaviour: Behaviour,
  ) {}

  routineFor(render: number): Routine {
    const tier = (this.firstRender ??= render) === render ? 'cold' : 'hot';
    if (this.routine && (this.tier === tier || this.tier === 'hot')) return this.routine;
    const builder = new RoutineBuilder(this.template, this.behaviour, this.parameters, tier);
    this.routine = builder.build(new FunctionBuilder(builder, 'scope', compileBody).toFunction(this.body));
    this.tier = tier;
    return this.routine;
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
