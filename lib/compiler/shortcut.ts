import { type MacroFinder, type Plan, Shortcut } from '../runtime/flow/guard';
import type { Loop, MacroCall } from '../syntax/ast';
import { type BodyCompiler, FunctionBuilder } from './function-builder';
import { Inlining, Refusal } from './inlining';
import { RoutineBuilder } from './routine-builder';
import type { Behaviour, Template } from '../runtime/flow/program';

/** Puts a shortcut for `node` before its general code. The shortcut is compiled only once it is wanted. */
export function withShortcut(builder: FunctionBuilder, node: Loop | MacroCall, general: string): string {
  const { routine, template, compileBody } = builder;
  if (routine.tier === 'cold') return general;
  const shortcut = routine.constant(new Shortcut(plan.bind(undefined, node, template, routine.behaviour, compileBody)));
  return builder.withName(
    't',
    (out) => `${builder.at(node.offset)};if((${out}=${shortcut}.run(o,f))!==undefined)o=${out};else{${general}}`,
  );
}

function plan(
  node: Loop | MacroCall,
  template: Template,
  behaviour: Behaviour,
  compileBody: BodyCompiler,
  finder: MacroFinder,
): Plan | undefined {
  try {
    const inlining = new Inlining(template, behaviour, finder);
    const routine = new RoutineBuilder(template, behaviour, [], 'hot');
    const code = new FunctionBuilder(routine, 'scope', compileBody, inlining).toFunction([node]);
    return { routine: routine.build(code), assumptions: inlining.assumptions, macroDepth: inlining.deepestCall };
  } catch (thrown) {
    if (thrown instanceof Refusal) return undefined;
    throw thrown;
  }
}
