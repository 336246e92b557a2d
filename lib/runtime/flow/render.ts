import { Fault } from '../../errors';
import { Frame } from '../scope/frame';
import { runTemplate } from './inclusion';
import { InlineMacros } from './macro-table';
import type { Model } from '../scope/model';
import { Output } from '../text/output';
import type { Behaviour, Linked, Macro, RenderState, Routine, Template, Templates } from './program';
import { Exit } from '../scope/scope-control';
import { Variable } from '../scope/variables';

let renders = 0;

/** The state of one render, which a page shares with its layout and with nothing else. */
export class Render implements RenderState {
  readonly running: Template[] = [];
  readonly serial = renders++;
  output: Output;
  hasBlocks = false;
  private readonly frame = new Frame(this);
  private readonly variables = new Map<string, Variable>();
  private readonly links = new Map<Routine, Linked>();
  private inlineMacros: InlineMacros | undefined = undefined;

  constructor(
    readonly behaviour: Behaviour,
    readonly templates: Templates,
    private readonly model: Model,
    escapes: boolean,
  ) {
    this.output = new Output(escapes, false, behaviour.limits.outputSize);
  }

  page(template: Template): string {
    return this.output.toPage(this.run(template));
  }

  /** Renders `screen`, then the layout that `chooseLayout` picks from what the screen `#set` as `$layout`. */
  pageInLayout(screen: Template, chooseLayout: (asked: unknown) => Template | undefined): string {
    const pageOutput = this.output;
    this.output = new Output(pageOutput.escapes, true, pageOutput.chunkLength);
    const content = this.output.toValue(this.run(screen));
    this.output = pageOutput;
    const layout = chooseLayout(this.variables.get('layout')?.lastAssigned);
    if (!layout) return pageOutput.toPage(pageOutput.write('', content));
    if (this.behaviour.inlineMacrosAreLocal) this.defineMacros(screen);
    this.frame.set(this.variable('screen_content'), content);
    return this.page(layout);
  }

  private run(template: Template): string {
    // With local scope, only a file that is parsed lends its macros to others.
    if (!this.behaviour.inlineMacrosAreLocal) this.defineMacros(template);
    try {
      return runTemplate('template', template, '', this.frame);
    } catch (thrown) {
      if (!(thrown instanceof Exit)) throw thrown;
      if (thrown.target === 'page') return thrown.out ?? '';
      throw new Fault('render', '#break names a scope that has already ended', thrown.place);
    }
  }

  variable(name: string): Variable {
    let variable = this.variables.get(name);
    if (!variable) this.variables.set(name, (variable = new Variable(name, this.model)));
    return variable;
  }

  link(routine: Routine): Linked {
    let linked = this.links.get(routine);
    if (linked) return linked;
    linked = { routine, variables: routine.variableNames.map((name) => this.variable(name)), callees: [] };
    this.links.set(routine, linked);
    return linked;
  }

  defineMacros(template: Template): void {
    if (template.macros.size > 0 && this.behaviour.allowInlineMacros) this.macros().add(template);
  }

  findMacro(name: string, home: Template): Macro | undefined {
    const fromLibrary = this.templates.libraryMacro(name);
    return this.behaviour.allowInlineMacros ? this.macros().find(name, fromLibrary, home, this.running) : fromLibrary;
  }

  private macros(): InlineMacros {
    return (this.inlineMacros ??= new InlineMacros(this.behaviour));
  }
}
