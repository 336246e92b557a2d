import type { Call } from '../errors';
import type { Template } from '../runtime/flow/program';
import type { Body } from '../syntax/ast';
import type { Inlining } from './inlining';
import type { RoutineBuilder } from './routine-builder';

/** A `#break` ends a `scope`, which is a template, macro or block, but it passes through a `string`. */
export type Role = 'scope' | 'string' | 'argument';

/** It is handed down because statements and values nest in each other, and their modules must not. */
export type BodyCompiler = (builder: FunctionBuilder, body: Body) => string;

/** Where a `#break` in this function jumps to. */
export interface BreakTarget {
  readonly label: string;
  used: boolean;
}

const NO_CALLS: readonly Call[] = [];

/** The state of one generated function: its local names, and the text that it has yet to append. */
export class FunctionBuilder {
  breakTarget: BreakTarget | undefined = undefined;
  /** Merged text: static text waits here for more, so that a run of it costs one concatenation. */
  pendingText = '';
  private readonly depths = { t: 0, l: 0, b: 0 };
  private readonly locals = new Set<string>();

  constructor(
    readonly routine: RoutineBuilder,
    readonly role: Role,
    readonly compileBody: BodyCompiler,
    /** Present while compiling a shortcut. */
    readonly inlining?: Inlining,
  ) {}

  /** The file of the code being compiled. */
  get template(): Template {
    return this.inlining?.template ?? this.routine.template;
  }

  /** Lends a name to the code that `generate` makes; names are reused, so their number follows nesting, not size. */
  withName(prefix: 't' | 'l' | 'b', generate: (name: string) => string): string {
    const name = `${prefix}${this.depths[prefix]++}`;
    const code = generate(prefix === 'b' ? name : this.declare(name));
    this.depths[prefix]--;
    return code;
  }

  declare(local: string): string {
    this.locals.add(local);
    return local;
  }

  withBreakTarget(generate: (target: BreakTarget) => string): string {
    const outer = this.breakTarget;
    const code = this.withName('b', (label) => generate((this.breakTarget = { label, used: false })));
    this.breakTarget = outer;
    return code;
  }

  /** Marks `offset` as the place of any error that follows. */
  at(offset: number): string {
    return `at=${this.routine.place({ source: this.template.source, offset, calls: this.inlining?.calls ?? NO_CALLS })}`;
  }

  /** Evaluates `code`, which may mark places of its own, and then marks `offset`. */
  thenAt(code: string, offset: number): string {
    return this.withName('t', (value) => `(${value}=${code},${this.at(offset)},${value})`);
  }

  takeText(): string {
    const text = this.pendingText;
    this.pendingText = '';
    return text;
  }

  flushText(): string {
    const text = this.takeText();
    return text && `o+=${this.routine.text(text)};`;
  }

  /** The statements with all their text appended. */
  block(body: Body): string {
    return this.compileBody(this, body) + this.flushText();
  }

  innerBody(body: Body, role: Role): string {
    return this.routine.hoist(new FunctionBuilder(this.routine, role, this.compileBody).toFunction(body));
  }

  innerThunk(generate: (builder: FunctionBuilder) => string): string {
    const builder = new FunctionBuilder(this.routine, 'argument', this.compileBody);
    return builder.wrap('f,u', 'undefined', `return ${generate(builder)}`);
  }

  toFunction(body: Body): string {
    return this.wrap('o,f,u', 'o', `var w=f.render.output;${this.block(body)}return o`);
  }

  private wrap(parameters: string, out: string, statements: string): string {
    const locals = ['c=u.variables', 'at=0', ...this.locals].join(',');
    const rethrow = this.routine.call('unwind', 'e', out, 'p[at]');
    return `function(${parameters}){var ${locals};try{${statements}}catch(e){throw ${rethrow}}}`;
  }
}
