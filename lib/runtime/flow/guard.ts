/**
 * A fast path assumes things that only a render can know, such as which macro a name means. Its guard checks them each
 * time, just before it runs.
 */
import type { Source } from '../../errors';
import { Block } from './block';
import { fileDepthOf } from './inclusion';
import type { Macro, Macros, Render, RenderFrame, Template } from './program';
import { macroDepthOf } from './value-call';

/** That a call of `name` finds `macro`. `file` is the inlined file that would be running, if there is one. */
export interface MacroAssumption {
  readonly name: string;
  readonly home: Template;
  readonly file: Template | undefined;
  readonly macro: Macro | undefined;
}

export interface FileAssumption {
  readonly name: string;
  readonly caller: Source;
  readonly template: Template;
}

export interface Assumptions {
  readonly macros: readonly MacroAssumption[];
  readonly files: readonly FileAssumption[];
  /** How much deeper the inlined calls and files nest. */
  readonly macroDepth: number;
  readonly fileDepth: number;
  /**
   * The variables that the fast path reads. None may hold a block, whose code would not find what is kept in locals.
   */
  readonly reads: readonly number[];
  /**
   * The loop variables that it keeps in locals. No running macro may have one as a parameter, or read it in an
   * argument.
   */
  readonly locals: readonly number[];
}

/**
 * The tools' methods that run template code. They are known by name alone, since a call's target is unknown until it
 * runs.
 */
export const methodsRunningTemplates = new Set<string>();

/** Declares that these methods run template code, so that no fast path is made around a call of one. */
export function runningTemplates<Table extends object>(methods: Table): Table {
  for (const name of Object.keys(methods)) methodsRunningTemplates.add(name);
  return methods;
}

export class Guard {
  /**
   * If more such methods are declared later, as when the tools load, this fast path may call one and has to be made
   * again.
   */
  private readonly knownMethods = methodsRunningTemplates.size;
  private checkedMacros: Macros | undefined = undefined;
  private checkedFile: Template | undefined = undefined;
  private targetsHold = false;

  constructor(
    readonly assumptions: Assumptions,
    /** Called when a call or a `#parse` has come to mean something else. */
    readonly onStale: () => void,
  ) {}

  holds(frame: RenderFrame): boolean {
    const { render } = frame;
    const { macroDepth, fileDepth, reads, locals } = this.assumptions;
    const { maxMacroDepth, maxParseDepth } = render.behaviour;
    if (render.macros !== this.checkedMacros || render.macroFile !== this.checkedFile) this.checkTargets(render);
    if (methodsRunningTemplates.size !== this.knownMethods) return (this.onStale(), false);
    if (!this.targetsHold || frame.variables.loopsAtNull > 0 || macroDepthOf(frame) + macroDepth > maxMacroDepth)
      return false;
    if (fileDepth > 0 && fileDepthOf(render) + fileDepth > maxParseDepth) return false;
    for (const slot of locals) if (frame.shadows(slot) || frame.isReadByArguments(slot)) return false;
    if (render.deferredCode === 'nowhere') return true;
    for (const slot of reads) if (frame.shadows(slot) || frame.variables.peek(slot) instanceof Block) return false;
    return render.deferredCode !== 'anywhere';
  }

  private checkTargets(render: Render): void {
    const { macros, files } = this.assumptions;
    this.checkedMacros = render.macros;
    this.checkedFile = render.macroFile;
    this.targetsHold =
      macros.every(
        ({ name, home, file, macro }) => render.macros.find(name, home, file ?? render.macroFile) === macro,
      ) && files.every(({ name, caller, template }) => findTemplate(render, name, caller) === template);
    if (!this.targetsHold) this.onStale();
  }
}

/** Undefined if the file is missing or broken. That is an error only if the `#parse` really runs. */
export function findTemplate({ files }: Render, name: string, caller: Source): Template | undefined {
  try {
    return files.peekTemplate(name, caller);
  } catch {
    return undefined;
  }
}
