/** `#include`, `#parse` and `#evaluate`. */
import { Fault, limitFault, type StackEntry } from '../../errors';
import { spendStep } from '../budget';
import type { ScopeOrigin } from '../scope/scope-info';
import { Markup } from '../text/markup';
import { textOf } from '../values/stringify';
import { andThen, whenSettled } from '../waiting/coroutine';
import type { MaybePending } from '../waiting/pending';
import { EVALUATED, type Files, type Render, type RenderFrame, type RunningFile, type Template } from './program';
import { controlSlot, type RunningScope, runScope } from './run-scope';
import { Exit } from './unwind';

export interface ParseSite {
  readonly call: StackEntry;
  /** The template that the last name led to, which stays right for as long as the snapshot of the files does. */
  resolved: { readonly files: Files; readonly name: string; readonly template: Template } | undefined;
}

export function include(
  out: string,
  frame: RenderFrame,
  name: unknown,
  index: number,
  site: StackEntry,
): MaybePending<string> {
  const { files, behaviour, output } = frame.render;
  const text = andThen(textOf(name), (file) =>
    file === null
      ? `${behaviour.includeErrorStart} error with arg ${index} please see log. ${behaviour.includeErrorEnd}`
      : files.text(file, site.source),
  );
  return andThen(text, (markup) => output.write(out, new Markup(markup)));
}

export function parse(out: string, frame: RenderFrame, given: unknown, site: ParseSite): MaybePending<string> {
  const { render } = frame;
  return andThen(textOf(given), (name) => {
    if (name === null) return out;
    const depth = fileDepthOf(render);
    if (depth >= render.behaviour.maxParseDepth) {
      render.warn(`#parse skipped: files nest ${depth} deep (see directive.parse.max.depth)`, site.call);
      return out;
    }
    spendStep(render);
    return andThen(resolveTemplate(site, name, render.files), (template) =>
      runIncluded(out, frame, template, site.call),
    );
  });
}

function resolveTemplate(site: ParseSite, name: string, files: Files): MaybePending<Template> {
  if (site.resolved?.files === files && site.resolved.name === name) return (files.countHit(), site.resolved.template);
  return andThen(
    files.template(name, site.call.source),
    (template) => (site.resolved = { files, name, template }).template,
  );
}

function runIncluded(out: string, frame: RenderFrame, template: Template, call: StackEntry): MaybePending<string> {
  frame.render.macros = frame.render.macros.including(template);
  return runTemplate(out, frame, template, call);
}

/** An inlined `#parse` still counts as a step, and as a hit of the cache. */
export function countParse(render: Render): void {
  spendStep(render);
  render.files.countHit();
}
countParse.neverWaits = true;

/** There is no `call` if a tool evaluates the text. */
export function evaluate(
  out: string,
  frame: RenderFrame,
  source: unknown,
  call: StackEntry | undefined,
): MaybePending<string> {
  const { render } = frame;
  return andThen(textOf(source), (text) => {
    if (text === null) return out;
    const { nesting } = render.limits;
    if (fileDepthOf(render) > nesting) throw limitFault('#evaluate nests too deeply', 'nesting', nesting);
    spendStep(render);
    const template = render.files.compile({ name: EVALUATED, text });
    const origin = call ?? { label: '#evaluate', source: template.source, offset: 0 };
    const run = (): MaybePending<string> => runIncluded(out, frame, template, origin);
    return render.behaviour.stopEndsOnlyEvaluate ? untilStop(run) : run();
  });
}
evaluate.runsTemplateCode = true;

/** Gives the output up to a `#stop`. Every page comes through here, so it makes a coroutine only if it has to wait. */
export function untilStop(run: () => MaybePending<string>): MaybePending<string> {
  try {
    const out = run();
    return typeof out === 'string' ? out : whenSettled(out, String, outputAtStop);
  } catch (thrown) {
    return outputAtStop(thrown);
  }
}

function outputAtStop(thrown: unknown): string {
  if (thrown instanceof Exit && thrown.target === 'page') return thrown.out ?? '';
  throw thrown;
}

export function fileDepthOf({ running }: Render): number {
  return running ? running.depth : 0;
}

class FileScope implements RunningScope, RunningFile {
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

export function runTemplate(
  out: string,
  frame: RenderFrame,
  template: Template,
  origin: ScopeOrigin,
): MaybePending<string> {
  const { render } = frame;
  const scope = new FileScope(render, template);
  const isFile = template.source.name !== EVALUATED;
  if (isFile && render.behaviour.inlineMacrosAreLocal) render.macroFile = template;
  const code = template.code.compiledFor(render);
  render.running = scope;
  return runScope(code, out, frame, scope, controlSlot(frame, isFile ? 'template' : 'evaluate'), origin);
}

export function fail(reason: string): never {
  throw new Fault('render', reason);
}
