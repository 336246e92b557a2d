/** The state of one reading of a page, and the summaries that keep it from reading a macro again at each call. */
import type { Snapshot } from '../../engine/snapshot';
import { Fault, type Place, type Source } from '../../errors';
import type * as ast from '../../syntax/ast';
import { declarationsOf } from '../../syntax/facts';
import { bodyOf } from '../../syntax/walk';
import { remembering } from '../collections';
import { containerChanges } from './members';
import { Output } from './output';
import { type Binding, bound, type Effect, type Origin, originOf, Scope } from './scope';
import { Shape } from './shape';
import { type Block, type Container, idOf, note, originsOf, type Value } from './value';

/** Callbacks that the resolver tells what each name stands for, so that an editor can say where a variable was set. */
export interface Trace {
  hasCursor(span: ast.Span, source: Source): boolean;
  statement(node: ast.Statement, source: Source, scope: Scope): void;
  reference(node: ast.Reference, binding: Binding): void;
  argument(parameter: Origin, value: ast.Expression, source: Source): void;
  /** Whether to read a macro that has not been called by the time of its definition, or by the end of the page. */
  wantsUncalled(macro: ast.MacroDefinition, source: Source, isAtEnd: boolean): boolean;
}

export interface ResolverOptions {
  /** The page's layout, or false for none. The default is the engine's layout. */
  readonly layout?: string | false | undefined;
  /** By `keyOf` a computed `#parse`, the files it found in a trial render. `inputs` are kept only if this is given. */
  readonly resolved?: ReadonlyMap<string, ReadonlySet<string>>;
  readonly trace?: Trace;
}

/** A limit on the statements read. Repeated calls reuse a summary, so real pages stay far below it. */
const MAX_STATEMENTS = 500_000;
/** The most summaries kept for one block and one set of arguments. They differ in the other variables that it reads. */
const MAX_SUMMARIES = 16;
const MAX_CONTAINERS = 50;

export const keyOf = ({ source, offset }: Place): string => `${offset}:${source.name}`;

const origins = new WeakMap<ast.Directive, Origin[]>();

export abstract class Resolver {
  /** Its members are all the variables that the page does not set itself, the engine's globals among them. */
  readonly model = new Shape('');
  /** By `keyOf` its place, the model's values that a reference, a macro call or an `#evaluate` works with. */
  readonly inputs = remembering<string, Set<Shape>>(() => new Set());
  /** By `keyOf` its place, the text of each `#include`, `#evaluate` and computed `#parse`, and the language there. */
  readonly inclusions = new Map<string, { written: string; language: string }>();
  /** The trees of the files that have been read, by their names. */
  readonly templates = new Map<string, ast.Template>();
  /** What is wrong with the files that the page uses, such as one that is missing. */
  readonly faults: Fault[] = [];
  /** Whether code may run that could not be read, and that may set any variable. */
  hasUnreadCode = false;
  /** The layouts that the page may choose by a name that it writes out, or that it may keep. */
  layouts: readonly string[] = [];
  /** Present if the page is too large to read to its end. All other results are then incomplete. */
  limit: Fault | undefined = undefined;
  /** Besides variables, it holds macros as `#name`, and as `?id` the shapes that an enclosing condition has tested. */
  readonly scope = new Scope();
  /** The bodies of `#define`s and of calls, and the ids of those that have been read. */
  readonly blocks = new Map<string, Block>();
  readonly blocksRead = new Set<string>();
  /** The lists and maps that the page has made, by their place and their first items. */
  private readonly containersAt = remembering<string, Container[]>(() => []);
  private containerCount = 0;
  output = Output.ofPage();
  source: Source = { name: '', text: '' };
  statementCount = 0;
  protected isInSecondTurn = false;
  private running: readonly string[] = [];
  private isRecursing = false;
  /** The cached results of reading a block. Uses stay noted on the shapes, so a summary need not repeat them. */
  private readonly summariesFor = remembering<string, { effect: Effect; output: Output }[]>(() => []);

  constructor(
    readonly snapshot: Snapshot,
    readonly options: ResolverOptions,
  ) {}

  abstract body(body: ast.Body): void;

  /** Reads a block, or reuses its summary. Recursive code is read twice, to learn what nested data items need. */
  enter(block: Block, parameters = new Map<string, Binding>()): void {
    const { scope, source, isRecursing, running } = this;
    const isAgain = running.includes(block.id);
    this.blocksRead.add(block.id);
    if (isAgain && isRecursing)
      return [...scope.all(), ...parameters].forEach(([, { value }]) => note(value, 'recursive'));
    // A call's body runs within the macro, but `#@box()#@box()…#end#end` is no recursion.
    const caller = block.caller ?? { running, isRecursing };
    this.isRecursing = caller.isRecursing || isAgain;
    const args = [...parameters].map(([name, { value }]) => `${name}=${idOf(value)}`);
    const state = [block.id, this.output.id, containerChanges, this.isRecursing, this.isInSecondTurn, ...args];
    const summaries = this.summariesFor(state.join('\n'));
    let summary = summaries.find(({ effect }) => scope.fits(effect));
    if (!summary) {
      this.source = block.source;
      this.running = [...caller.running, block.id];
      const { containerCount } = this;
      const read = (): void => scope.until('break', () => this.body(block.body));
      summary = { effect: scope.effectOf(() => scope.with(parameters, read)), output: this.output };
      this.running = running;
      // Each call has to make a list of its own, so a call that has made one is not repeated from its summary.
      if (this.containerCount === containerCount) summaries.unshift(summary);
      summaries.splice(MAX_SUMMARIES);
    }
    scope.apply(summary.effect);
    [this.output, this.source, this.isRecursing] = [summary.output.copy(), source, isRecursing];
  }

  /** Counts a statement. False if a limit has been reached, or if a `#break` or `#stop` makes it unreachable. */
  protected mayRead({ offset }: ast.Statement): boolean {
    if (++this.statementCount > MAX_STATEMENTS) this.giveUp(`come to more than ${MAX_STATEMENTS} statements`, offset);
    return !this.limit && !this.scope.hasLeft;
  }

  giveUp(reason: string, offset: number): void {
    this.limit ??= new Fault('limit', `the page's macros and parsed files ${reason}`, this.placeAt(offset));
  }

  /** The body of a `#define` or of a call, as a value. It may never be printed, so an editor has it read at once. */
  blockOf(node: ast.Define | ast.MacroCall): Value {
    const { source, running, isRecursing, scope } = this;
    const caller = node.kind === 'call' ? { running, isRecursing } : undefined;
    const block: Block = { kind: 'block', id: keyOf(this.placeAt(node.offset)), source, body: bodyOf(node), caller };
    this.blocks.set(block.id, block);
    if (this.options.trace?.hasCursor(node, source)) scope.effectOf(() => this.enter(block));
    return [block];
  }

  /** A page may add to a list, so each `[]` makes a new one. Only a place that has made very many repeats its last. */
  made(container: Container, offset: number): Value {
    const earlier = this.containersAt(`${keyOf(this.placeAt(offset))} ${container.id}`);
    if (earlier.length < MAX_CONTAINERS) earlier.push({ ...container, id: `list ${this.containerCount++}` });
    return earlier.slice(-1);
  }

  /** The binding that a directive of `source` gives to its variable, or to one of its parameters. */
  declared(value: Value, directive: ast.Directive, position = 0, source = this.source): Binding {
    if (!this.options.trace) return bound(value);
    const known = origins.get(directive) ?? declarationsOf(directive).map((one) => originOf(one, source));
    origins.set(directive, known);
    return bound(value, known.slice(position, position + 1));
  }

  /** Reads alternative branches, of which a render takes one. The output continues from the end of the first branch. */
  oneOf(ways: readonly (() => void)[]): void {
    const { output } = this;
    const ends: Output[] = [];
    this.scope.oneOf(ways.map((read) => () => ends.push(this.writingTo(output.copy(), read))));
    this.output = ends[0] ?? output;
  }

  /** Runs `read` with `output` as the current output, and returns the result. The previous output is then restored. */
  writingTo(output: Output, read: () => void): Output {
    const outer = this.output;
    this.output = output;
    read();
    const inner = this.output;
    this.output = outer;
    return inner;
  }

  placeAt(offset: number): Place {
    return { source: this.source, offset };
  }

  noteInputs(offset: number, value: Value): void {
    if (!this.options.resolved) return;
    for (const shape of originsOf(value)) this.inputs(keyOf(this.placeAt(offset))).add(shape);
  }
}
