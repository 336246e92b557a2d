/** `#include`, `#parse` and `#evaluate`. */
import { type Call, describePlace, Fault, limitFault } from '../../errors';
import { spendSteps } from '../budget';
import { Markup } from '../text/markup';
import { type Context, EVALUATED, type Template } from './program';
import { Exit, runScope } from '../scope/scope-control';
import { textOf } from '../values/stringify';
import { unwindCall } from './unwind';

export function include(out: string, context: Context, name: unknown, position: number, site: Call): string {
  const { templates, behaviour, output } = context.render;
  const file = textOf(name);
  const text =
    file === null
      ? `${behaviour.includeErrorStart} error with arg ${position} please see log. ${behaviour.includeErrorEnd}`
      : templates.text(file, site.source);
  return output.write(out, new Markup(text));
}

export function parse(out: string, context: Context, name: unknown, site: Call): string {
  if (name === undefined) throw new Fault('render', '#parse is written as #parse("file.vm")');
  const { templates, behaviour, running } = context.render;
  const file = textOf(name);
  if (file === null) return out;
  if (running.length >= behaviour.maxParseDepth) {
    warnOnce(context, site, `#parse skipped: files nest ${running.length} deep (see directive.parse.max.depth)`);
    return out;
  }
  try {
    spendSteps(1);
    const template = templates.template(file, site.source);
    context.render.defineMacros(template);
    return runTemplate('template', template, out, context);
  } catch (thrown) {
    throw unwindCall(thrown, site);
  }
}

const warnedSites = new WeakSet<Call>();

function warnOnce(context: Context, site: Call, message: string): void {
  if (warnedSites.has(site)) return;
  warnedSites.add(site);
  context.render.templates.warn(`${describePlace(site)}: ${message}`);
}

export function evaluate(out: string, context: Context, source: unknown, site: Call): string {
  const { templates, behaviour, running } = context.render;
  const text = textOf(source);
  if (text === null) return out;
  const { nesting } = behaviour.limits;
  if (running.length > nesting) throw limitFault('#evaluate nests too deeply', 'nesting', nesting);
  try {
    spendSteps(1);
    const template = templates.compile({ name: EVALUATED, text });
    context.render.defineMacros(template);
    return runTemplate('evaluate', template, out, context);
  } catch (thrown) {
    // In evaluated text, #stop ends only that text.
    if (thrown instanceof Exit && thrown.target === 'page') return thrown.out ?? '';
    throw unwindCall(thrown, site);
  }
}

export function runTemplate(scopeName: string, template: Template, out: string, context: Context): string {
  const { render } = context;
  const routine = template.routineFor(render.serial);
  render.running.push(template);
  try {
    return runScope(scopeName, routine.run, out, context, render.link(routine));
  } finally {
    render.running.pop();
  }
}
