/** The state of one reading of a page. */
import type { Snapshot } from '../../engine/snapshot';
import type { Fault, Place, Source } from '../../errors';
import type * as ast from '../../syntax/ast';
import { Output } from './output';
import { Scope } from './scope';
import { Shape } from './shape';
import { type Block, note, originsOf, type Value } from './value';

/** A file, a macro or a block. */
export interface Code {
  readonly source: Source;
  readonly body: ast.Body;
}

export interface Macro extends Code {
  readonly parameters: ast.MacroDefinition['parameters'];
}

/** By name, the definitions that a call may get: each branch of an `#if` may have parsed another one. */
type Macros = ReadonlyMap<string, readonly Macro[]>;

/** How a page uses its model. */
export interface Usage {
  /** Its members are all the variables that the page does not set itself, the engine's globals among them. */
  readonly model: Shape;
  /** The model's values that a reference, a macro call or an `#evaluate` works with, by `keyOf` its place. */
  readonly inputs: ReadonlyMap<string, ReadonlySet<Shape>>;
  /** The language, such as `script`, around each `#parse` or `#include` of a computed name, by `keyOf` its place. */
  readonly languages: ReadonlyMap<string, string>;
  /** Whether code may run that only a render knows, and that may set any variable. */
  readonly hasUnreadCode: boolean;
  /** The layouts that the page may choose by a name that it writes out, or that it may keep. */
  readonly layouts: readonly string[];
  /** Why parts of the page could not be read, such as a parsed file that is missing. */
  readonly faults: readonly Fault[];
}

export const keyOf = ({ source, offset }: Place): string => `${offset}:${source.name}`;

export abstract class Reader implements Usage {
  readonly model = new Shape('');
  readonly inputs = new Map<string, Set<Shape>>();
  readonly languages = new Map<string, string>();
  hasUnreadCode = false;
  layouts: readonly string[] = [];
  readonly faults: Fault[] = [];
  readonly scope = new Scope();
  macros: Macros = new Map();
  readonly unusedBlocks = new Set<Block>();
  /** The values that the conditions around this place ask about. */
  guards: readonly Shape[] = [];
  output = Output.ofPage();
  source: Source = { name: '', text: '' };
  private readonly running: ast.Body[] = [];
  private isRecursing = false;

  constructor(
    readonly snapshot: Snapshot,
    /** By `keyOf` a computed `#parse`, the names that a render has found there. */
    readonly resolved: ReadonlyMap<string, ReadonlySet<string>>,
  ) {}

  abstract body(body: ast.Body | undefined): void;

  /** Code that calls itself is read twice, which shows what it needs of a tree's children. */
  enter({ source, body }: Code): void {
    const { source: outer, isRecursing } = this;
    const isAgain = this.running.includes(body);
    if (isAgain && isRecursing) return note(this.scope.values, 'recursive');
    this.isRecursing ||= isAgain;
    this.source = source;
    this.running.push(body);
    this.scope.until('break', () => this.body(body));
    this.running.pop();
    this.source = outer;
    this.isRecursing = isRecursing;
  }

  runBlock(block: Block): void {
    this.unusedBlocks.delete(block);
    this.enter(block);
  }

  blockOf(body: ast.Body): Value {
    const block: Block = { kind: 'block', source: this.source, body };
    this.unusedBlocks.add(block);
    return [block];
  }

  /** Reads ways of which a render takes one. The page's text goes on from the end of the first. */
  oneOf(ways: readonly (() => void)[]): void {
    const { output, macros } = this;
    const ends: { output: Output; macros: Macros }[] = [];
    this.scope.oneOf(
      ways.map((read) => () => {
        this.output = output.copy();
        this.macros = macros;
        read();
        ends.push({ output: this.output, macros: this.macros });
      }),
    );
    this.output = ends[0]?.output ?? output;
    this.macros = ends.map((end) => end.macros).reduce(mergeMacros, ends[0]?.macros ?? macros);
  }

  /** Gives what `read` has printed, and leaves the page's own text as it was. */
  inString(read: () => void): Output {
    const outer = this.output;
    this.output = Output.ofString();
    read();
    const inner = this.output;
    this.output = outer;
    return inner;
  }

  placeAt(offset: number): Place {
    return { source: this.source, offset };
  }

  noteInputs(offset: number, value: Value): void {
    const key = keyOf(this.placeAt(offset));
    const inputs = this.inputs.get(key) ?? new Set();
    for (const shape of originsOf(value)) inputs.add(shape);
    this.inputs.set(key, inputs);
  }
}

function mergeMacros(one: Macros, other: Macros): Macros {
  if (one === other) return one;
  const merged = new Map(one);
  for (const [name, macros] of other) {
    const byBody = new Map([...(one.get(name) ?? []), ...macros].map((macro) => [macro.body, macro]));
    merged.set(name, [...byBody.values()]);
  }
  return merged;
}
