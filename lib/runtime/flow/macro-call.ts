import { Fault } from '../../errors';
import { Block } from './block';
import { spendSteps } from '../budget';
import { Frame } from '../scope/frame';
import type { Callee, CallSite, Context, Linked, Macro, RenderState, Statements, Template, Thunk } from './program';
import { runScope } from '../scope/scope-control';
import { unwindCall } from './unwind';

export function callMacro(
  out: string,
  frame: Frame,
  caller: Linked,
  site: CallSite,
  args: readonly Thunk[],
  body?: Statements,
): string {
  const { render } = frame;
  const callee = caller.callees[site.slot] ?? findCallee(render, caller, site);
  if (!callee) return out + site.spelling;
  const { maxMacroDepth, bodyName } = render.behaviour;
  if (frame.macroDepth >= maxMacroDepth) {
    throw new Fault('render', `macro calls nest more than ${maxMacroDepth} deep (see velocimacro.max.depth)`);
  }
  spendSteps(1);
  const inner = new Frame(render, frame, { site, callee, args, caller });
  if (body) {
    const block = new Block({
      scopeName: site.name,
      maxDepth: maxMacroDepth,
      run: body,
      context: frame,
      linked: caller,
    });
    inner.setLocal(render.variable(bodyName), block);
  }
  try {
    return runScope('macro', callee.routine.run, out, inner, callee);
  } catch (thrown) {
    throw unwindCall(thrown, site);
  }
}

function findCallee(render: RenderState, caller: Linked, site: CallSite): Callee | undefined {
  const { behaviour } = render;
  const macro = render.findMacro(site.name, site.template);
  if (!macro) {
    if (behaviour.strictReferences && site.parenthesized) throw new Fault('render', `there is no macro #${site.name}`);
    return undefined;
  }
  checkArguments(site, macro, behaviour.strictMacroArguments);
  const { routine, variables, callees } = render.link(macro.routineFor(render.serial));
  const parameters = variables.slice(0, macro.parameters.length);
  for (const parameter of parameters) parameter.shadowed = true;
  const callee = { routine, variables, callees, parameters };
  // By default the first definition of a name stands, so what a call has found once it always finds.
  if (!behaviour.inlineMacrosReplace && !behaviour.inlineMacrosAreLocal) caller.callees[site.slot] = callee;
  return callee;
}

function checkArguments({ name, args, bareWord }: CallSite, { parameters }: Macro, strict: boolean): void {
  if (strict && args.length !== parameters.length) {
    const count = `${parameters.length} argument${parameters.length === 1 ? '' : 's'}`;
    throw new Fault('parse', `#${name} takes ${count}, but got ${args.length}`);
  }
  if (bareWord !== undefined) throw new Fault('render', `the argument ${bareWord} of #${name} needs quotes or a $`);
}

/** Java decides what `\#name` means while it parses the file, so only macros that it has met before count. */
export function isForeignMacro({ render }: Context, name: string, home: Template): boolean {
  const { templates, running } = render;
  const fromLibrary = templates.libraryMacro(name);
  if (fromLibrary) return fromLibrary.template !== home;
  const inline = render.findMacro(name, home);
  return inline !== undefined && inline.template !== home && running.indexOf(home) > 0;
}
