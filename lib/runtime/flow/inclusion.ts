/** `#include`, `#parse` and `#evaluate`. */
import { type Call, Fault, limitFault } from '../../errors';
import { spendStep } from '../budget';
import { Markup } from '../text/markup';
import { ensuring, type Later } from '../values/later';
import { textOf } from '../values/stringify';
import { type Activation, controlSlot, runScope } from './activation';
import { Exit } from './exit';
import { EVALUATED, type Files, type Render, type RenderFrame, type RunningFile, type Template } from './program';

export interface ParseSite {
  readonly call: Call;
  /** The template that the last name led to. It holds for one version of the files. */
  link: { readonly files: Files; readonly name: string; readonly template: Template } | undefined;
}

export function include(out: string, frame: RenderFrame, name: unknown, position: number, site: Call): string {
  const { files, behaviour, output } = frame.render;
  const file = textOf(name);
  const text =
    file === null
      ? `${behaviour.includeErrorStart} error with arg ${position} please see log. ${behaviour.includeErrorEnd}`
      : files.text(file, site.source);
  return output.write(out, new Markup(text));
}

export function parse(out: string, frame: RenderFrame, given: unknown, site: ParseSite): Later<string> {
  const { render } = frame;
  const { files, behaviour } = render;
  const depth = fileDepthOf(render);
  const name = textOf(given);
  if (name === null) return out;
  if (depth >= behaviour.maxParseDepth) {
    render.warn(`#parse skipped: files nest ${depth} deep (see directive.parse.max.depth)`, site.call);
    return out;
  }
  spendStep(render);
  if (site.link?.files === files && site.link.name === name) files.countHit();
  else site.link = { files, name, template: files.template(name, site.call.source) };
  render.macros = render.macros.including(site.link.template);
  return runTemplate(out, frame, site.link.template);
}

/** What is left of a `#parse` whose file was inlined. */
export function countParse(render: Render): void {
  spendStep(render);
  render.files.countHit();
}

export function evaluate(out: string, frame: RenderFrame, source: unknown): Later<string> {
  const { render } = frame;
  const text = textOf(source);
  if (text === null) return out;
  const { nesting } = render.limits;
  if (fileDepthOf(render) > nesting) throw limitFault('#evaluate nests too deeply', 'nesting', nesting);
  spendStep(render);
  const template = render.files.compile({ name: EVALUATED, text });
  render.macros = render.macros.including(template);
  const run = (): Later<string> => runTemplate(out, frame, template);
  return render.behaviour.stopEndsOnlyEvaluate ? untilStop(run) : run();
}

export function untilStop(run: () => Later<string>): Later<string> {
  return ensuring(run, () => undefined, outputAtStop);
}

export function outputAtStop(thrown: unknown): string {
  if (thrown instanceof Exit && thrown.target === 'page') return thrown.out ?? '';
  throw thrown;
}

export function fileDepthOf({ running }: Render): number {
  return running ? running.depth : 0;
}

class FileActivation implements Activation, RunningFile {
  readonly outer: RunningFile | undefined;
  readonly depth: number;
  private readonly outerMacroFile: Template | undefined;

  constructor(
    private readonly render: Render,
    readonly template: Template,
  ) {
    this.outer = render.running;
    this.depth = fileDepthOf(render) + 1;
    this.outerMacroFile = render.macroFile;
  }

  leave(): void {
    this.render.running = this.outer;
    this.render.macroFile = this.outerMacroFile;
  }
}

export function runTemplate(out: string, frame: RenderFrame, template: Template): Later<string> {
  const { render } = frame;
  const activation = new FileActivation(render, template);
  const isFile = template.source.name !== EVALUATED;
  if (isFile && render.behaviour.inlineMacrosAreLocal) render.macroFile = template;
  const code = template.routine.codeFor(render);
  render.running = activation;
  return runScope(code, out, frame, activation, controlSlot(frame, isFile ? 'template' : 'evaluate'));
}

export function fail(reason: string): never {
  throw new Fault('render', reason);
}
