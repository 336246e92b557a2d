import { channel } from 'node:diagnostics_channel';
import type { Code, LazyCode, Render } from '../runtime/flow/program';
import type { CodePlace } from '../runtime/flow/unwind';
import { emit } from './emit/emit';
import { type Compilation, type Pass, runLazyCode } from './optimise/pass';
import { FIRST_PASSES, type Level, NEXT_LEVEL, PASSES } from './optimise/passes';
import { split } from './optimise/split';
import type { Statements } from './tree';

/** For `npm run explain` and the tests: each compilation, with the tree after each stage. */
const compilations = channel('velocity-views:compile');

/** A partial that gets other macros from each page would otherwise be optimised again for every page. */
const MAX_REOPTIMISATIONS = 8;

/**
 * A template, a macro, or a part of a long one. It is compiled when it first runs, so a page pays only for the macros
 * that it calls. That first render gets code that is quick to compile, and later ones get optimised code.
 */
export class TieredCode implements LazyCode {
  private first: { readonly render: number; readonly code: Code } | undefined = undefined;
  /** By `Render.mode`, since each escaping needs other code, and so does an asynchronous render. */
  private optimised: (Code | undefined)[] = [];
  private latestMode = -1;
  private latest: Code | undefined = undefined;
  private reoptimisations = 0;

  constructor(
    private readonly start: CodePlace,
    /** The tree, or until that is needed, the function that makes it. */
    private lowered: Statements | (() => Statements),
    private readonly level: Level = 'wide',
  ) {}

  get tree(): Statements {
    if (typeof this.lowered === 'function')
      this.lowered = split(this.lowered(), this.start, (part) => this.forPart(part));
    return this.lowered;
  }

  private forPart(part: Statements, level = this.level): TieredCode {
    return new TieredCode(this.start, part, level);
  }

  compiledFor(render: Render): Code {
    return this.latestMode === render.mode && this.latest ? this.latest : this.findCode(render);
  }

  private findCode(render: Render): Code {
    this.first ??= { render: render.serial, code: this.compile(render, FIRST_PASSES) };
    if (this.first.render === render.serial) return this.first.code;
    this.latest = this.optimised[render.mode] ??= this.compile(render, PASSES[this.level]);
    this.latestMode = render.mode;
    return this.latest;
  }

  private compile(render: Render, passes: readonly Pass[]): Code {
    const stages = [{ name: 'lower', tree: this.tree }];
    let { tree } = this;
    const compilation = this.compilationFor(render);
    for (const pass of passes) stages.push({ name: pass.name, tree: (tree = pass(tree, compilation)) });
    const { source, code } = emit(tree, this.start, {
      escaping: render.escaping,
      isAsync: render.waiter !== undefined,
      isOptimised: passes !== FIRST_PASSES,
    });
    if (compilations.hasSubscribers) compilations.publish({ start: this.start, slots: render.slots, stages, source });
    return code;
  }

  private compilationFor(render: Render): Compilation {
    const extent = this.level === 'wide' && render.deferredCode === 'nowhere' ? 'wide' : 'narrow';
    return {
      render,
      extent,
      treeOf: (code) => (code as TieredCode).tree,
      fallback: (body) => runLazyCode(this.forPart(body, NEXT_LEVEL[extent]), this.start),
      onStale: this.onStale.bind(this, this.optimised),
    };
  }

  /**
   * Drops the optimised code. Its other guards call this too, and are ignored, since their `generation` is no longer
   * current.
   */
  private onStale(generation: TieredCode['optimised']): void {
    if (generation !== this.optimised || this.reoptimisations++ >= MAX_REOPTIMISATIONS) return;
    this.optimised = [];
    this.latest = undefined;
  }
}
