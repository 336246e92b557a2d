import type { CodePlace } from '../../runtime/flow/unwind';
import type { Expression, Local, Statements } from '../tree';
import type { Unit } from './unit';

/** Statements and values contain each other. Their emitters call each other through this, to avoid an import cycle. */
export interface Emitters {
  body(writer: Writer, body: Statements): string;
  value(writer: Writer, node: Expression, consumer?: CodePlace): string;
}

/** The state of one generated function. */
export class Writer {
  /** Where a `#break` jumps to, if that is in this function. */
  breakLabel: string | undefined = undefined;
  /** The local that holds the result so far of the innermost chain. */
  previous = '';
  readonly locals = new Map<Local, readonly string[]>();
  private temporaries = 0;
  private mostTemporaries = 0;
  private declared = 0;
  private labels = 0;

  constructor(
    readonly unit: Unit,
    private readonly emitters: Emitters,
  ) {}

  body(body: Statements): string {
    return this.emitters.body(this, body);
  }

  /** `consumer` is the place of what gets the value, if that can take a Pending. */
  value(node: Expression, consumer?: CodePlace): string {
    return this.emitters.value(this, node, consumer);
  }

  values(nodes: readonly Expression[]): string[] {
    return nodes.map((node) => this.value(node));
  }

  /**
   * Reserves temporary locals while `generate` runs. They are then reused, so a long template needs no more than a
   * short one.
   */
  withTemporaries(count: number, generate: (...names: string[]) => string): string {
    const names: string[] = [];
    while (names.length < count) names.push(`t${this.temporaries++}`);
    this.mostTemporaries = Math.max(this.mostTemporaries, this.temporaries);
    const code = generate(...names);
    this.temporaries -= count;
    return code;
  }

  /** With `#m("#m(…)")` inlined, one local can be nested in itself, so the outer name is put back afterwards. */
  withLocal(local: Local, generate: (name: string) => string): string {
    const outer = this.locals.get(local) ?? [];
    const code = this.withTemporaries(1, (name) => {
      this.locals.set(local, [name]);
      return generate(name);
    });
    this.locals.set(local, outer);
    return code;
  }

  /** Gives the local a name for the rest of the function. */
  declare(local: Local): string {
    const name = `l${this.declared++}`;
    this.locals.set(local, [name]);
    return name;
  }

  withLabel(generate: (label: string) => string): string {
    const code = generate(`b${this.labels++}`);
    this.labels--;
    return code;
  }

  /** A labelled statement that `#break` ends. */
  breakable(generate: () => string): string {
    const outer = this.breakLabel;
    const code = this.withLabel((label) => `${(this.breakLabel = label)}:${generate()}`);
    this.breakLabel = outer;
    return code;
  }

  inner(): Writer {
    return new Writer(this.unit, this.emitters);
  }

  toCode(body: Statements): string {
    return this.wrap('o,f', 'o', () => `${this.body(body)}return o`);
  }

  toThunk(node: Expression): string {
    return this.wrap('f', 'undefined', () => `return ${this.value(node)}`);
  }

  private wrap(parameters: string, out: string, generate: () => string): string {
    const { unit } = this;
    const outerWaits = unit.hasWaits;
    unit.hasWaits = false;
    const statements = generate();
    const isGenerator = unit.hasWaits;
    unit.hasWaits = outerWaits;
    let locals = 'v=f.values,r=f.render,at=0';
    if (unit.target.escaping === 'context') locals += ',w=r.output';
    for (let index = 0; index < this.mostTemporaries; index++) locals += `,t${index}`;
    for (let index = 0; index < this.declared; index++) locals += `,l${index}`;
    const rethrow = `${unit.use('unwind')}(e,${out},p[at])`;
    const body = `try{${statements}}catch(e){throw ${rethrow}}`;
    if (!isGenerator) return `function(${parameters}){var ${locals};${body}}`;
    const generator = unit.hoist(`function*(${parameters}){var ${locals},y;${body}}`);
    return `function(${parameters}){return ${unit.use('startCoroutine')}(${generator}(${parameters}))}`;
  }
}
