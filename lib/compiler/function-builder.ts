import type { Body } from '../syntax/ast';
import type { RoutineBuilder } from './routine-builder';

/** A `#break` ends a `scope`, which is a template, macro or block, but it passes through a `string`. */
export type Role = 'scope' | 'string' | 'argument';

/** Compiles statements as a function of their own. It is passed down, since statements and values nest in each other. */
export type BodyCompiler = (body: Body, role: Role, routine: RoutineBuilder) => string;

/** The local names of one generated function. */
export class FunctionBuilder {
  /** The label of the innermost loop. */
  loopLabel: string | undefined = undefined;
  private readonly depths = { t: 0, l: 0, b: 0 };
  private readonly locals = new Set<string>();

  constructor(
    readonly routine: RoutineBuilder,
    readonly role: Role,
    private readonly compileBody: BodyCompiler,
  ) {}

  /** Lends a name to the code that `generate` makes; names are reused, so their number follows nesting, not size. */
  withName(prefix: 't' | 'l' | 'b', generate: (name: string) => string): string {
    const name = `${prefix}${this.depths[prefix]++}`;
    if (prefix !== 'b') this.locals.add(name);
    const code = generate(name);
    this.depths[prefix]--;
    return code;
  }

  /** Evaluates `code`, then marks `offset` as the place of any error that follows. */
  thenAt(code: string, offset: number): string {
    return this.withName('t', (value) => `(${value}=${code},at=${offset},${value})`);
  }

  innerBody(body: Body, role: Role): string {
    return this.routine.hoist(this.compileBody(body, role, this.routine));
  }

  innerThunk(generate: (builder: FunctionBuilder) => string): string {
    const builder = new FunctionBuilder(this.routine, 'argument', this.compileBody);
    return builder.finish(`return ${generate(builder)}`);
  }

  finish(statements: string): string {
    const [parameters, out] = this.role === 'argument' ? ['f,u', 'undefined'] : ['o,f,u', 'o'];
    const locals = ['c=u.variables', 'at=0', ...this.locals].join(',');
    const rethrow = this.routine.call('unwind', 'e', out, 's', 'at');
    return `function(${parameters}){var ${locals};try{${statements}}catch(e){throw ${rethrow}}}`;
  }
}
