/**
 * Infers what a page expects of its model, following its macros and parsed files. From this template it learns that
 * `orders` is a list whose items have a numeric `total`:
 *
 *     #foreach($order in $orders)
 *       #if($order.total > 100)Free delivery#end
 *     #end
 */
import type { Snapshot } from '../engine/snapshot';
import type { Source } from '../errors';
import type * as ast from '../syntax/ast';
import { withoutWaiting } from '../runtime/waiting/pending';
import { type Literal, Shape } from './shape';

/** The shapes of the variables that the template has set; null if the value does not come from the model. */
type Scope = Map<string, Shape | null>;

const MAX_DEPTH = 8;
const MAX_VISITS = 50_000;
const ORDERS = new Set<ast.Operator>(['<', '<=', '>', '>=']);

/** `known` are the variables that the model need not have, such as the tools. */
export function shapeOfModel(snapshot: Snapshot, page: string, known: readonly string[]): Shape {
  const { layout, behaviour } = snapshot.cache.settings;
  const own = [
    'foreach',
    'screen_content',
    'layout',
    'null',
    behaviour.bodyName,
    behaviour.counterName,
    behaviour.hasNextName,
  ];
  const inferrer = new ShapeInferrer(snapshot, new Map([...known, ...own].map((name) => [name ?? '', null])));
  for (const name of withoutWaiting(snapshot.libraryNames())) inferrer.learnMacros(withoutWaiting(snapshot.page(name)));
  inferrer.file(withoutWaiting(snapshot.page(page)));
  if (layout) inferrer.ifPresent(() => withoutWaiting(snapshot.layout(layout, layout, layout)));
  return inferrer.model;
}

interface ParsedFile {
  readonly source: Source;
  readonly syntax: ast.Template;
}

class ShapeInferrer {
  readonly model = new Shape();
  private readonly macros = new Map<string, ast.MacroDefinition>();
  private readonly running: (ParsedFile | ast.MacroDefinition)[] = [];
  private source: Source = { name: '', text: '' };
  private visits = 0;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly scope: Scope,
  ) {}

  learnMacros({ syntax }: ParsedFile): void {
    for (const macro of syntax.macros) this.macros.set(macro.name, macro);
  }

  file(file: ParsedFile): void {
    const outer = this.source;
    this.source = file.source;
    this.learnMacros(file);
    this.enter(file, () => this.body(file.syntax.body));
    this.source = outer;
  }

  /** The render will say what is wrong with a file that is missing or broken. */
  ifPresent(load: () => ParsedFile): void {
    let file: ParsedFile;
    try {
      file = load();
    } catch {
      return;
    }
    this.file(file);
  }

  private enter(callee: ParsedFile | ast.MacroDefinition, read: () => void): void {
    if (this.running.includes(callee) || this.running.length >= MAX_DEPTH || this.visits++ > MAX_VISITS) return;
    this.running.push(callee);
    read();
    this.running.pop();
  }

  private withBindings(bound: readonly (readonly [string, Shape | null])[], read: () => void): void {
    const before = bound.map(([name]) => [name, this.scope.get(name)] as const);
    for (const [name, shape] of bound) this.scope.set(name, shape);
    read();
    for (const [name, shape] of before) {
      if (shape === undefined) this.scope.delete(name);
      else this.scope.set(name, shape);
    }
  }

  private body(body: ast.Body | undefined): void {
    for (const node of body ?? []) this.statement(node);
  }

  private statement(node: ast.Statement): void {
    switch (node.kind) {
      case 'print':
        return void this.value(node.reference)?.note('printed');
      case 'fork':
        return this.body([node.short, ...node.afterShort]);
      case 'set': {
        const value = this.value(node.value);
        return void (node.target.members.length === 0
          ? this.scope.set(node.target.name, value)
          : this.value(node.target));
      }
      case 'if':
        for (const { condition, body } of node.branches) {
          this.value(condition)?.note('tested');
          this.body(body);
        }
        return this.body(node.otherwise);
      case 'foreach':
        this.withBindings([[node.variable, this.value(node.items)?.looped() ?? null]], () => this.body(node.body));
        return this.body(node.otherwise);
      case 'define':
        this.scope.set(node.variable, null);
        return this.body(node.body);
      case 'call':
        return this.call(node);
      case 'parse': {
        const { name } = node;
        return name?.kind === 'string'
          ? this.ifPresent(() => withoutWaiting(this.snapshot.template(name.text, this.source)))
          : undefined;
      }
      default:
    }
  }

  private call({ name, args, body }: ast.MacroCall): void {
    const shapes = args.map(({ value }) => this.value(value));
    const macro = this.macros.get(name);
    const bound = macro?.parameters.map((parameter, at) => [parameter.name, shapes[at] ?? null] as const) ?? [];
    this.withBindings(bound, () => {
      if (macro) this.enter(macro, () => this.body(macro.body));
      this.body(body);
    });
  }

  private value(node: ast.Expression): Shape | null {
    switch (node.kind) {
      case 'reference':
        return this.reference(node);
      case 'operation':
        node.steps.forEach(({ operator, operand }, at) =>
          this.operation(operator, node.steps[at - 1]?.operand ?? node.first, operand),
        );
        break;
      case 'interpolation':
        this.body(node.body);
        break;
      case 'list':
      case 'map':
        for (const item of node.kind === 'list' ? node.items : node.entries.flat()) this.value(item)?.note('printed');
        break;
      case 'range':
        for (const end of [node.from, node.to]) this.value(end)?.note('number');
        break;
      case 'not':
      case 'negate':
        this.value(node.operand)?.note(node.kind === 'not' ? 'tested' : 'number');
        break;
      default:
    }
    return null;
  }

  private operation(operator: ast.Operator, left: ast.Expression, right: ast.Expression): void {
    for (const [side, other, isLeft] of [
      [left, right, true],
      [right, left, false],
    ] as const) {
      const [shape, literal] = [this.value(side), literalOf(other)];
      if (operator === '&&' || operator === '||') shape?.note('tested');
      else if (operator === '==' || operator === '!=') shape?.compared(literal, operator === '==');
      else if (operator === '+' && (typeof literal === 'string' || other.kind === 'interpolation'))
        shape?.note('printed');
      else shape?.note('number');
      if (ORDERS.has(operator) && typeof literal === 'number')
        shape?.compared(literal + (operator.startsWith('>') === isLeft ? 1 : -1), true);
    }
  }

  private reference({ name, members }: ast.Reference): Shape | null {
    const known = this.scope.get(name);
    let shape = known === undefined ? this.model.member(name) : known;
    for (const member of members) {
      const args = 'args' in member ? member.args : member.kind === 'index' ? [member.index] : [];
      const shapes = args.map((argument) => this.value(argument));
      if (!shape && member.kind === 'method') shapes.at(name === 'date' ? -1 : 0)?.passedTo(name, member.name);
      if (name === 'number' || name === 'math') shapes.forEach((argument) => argument?.note('number'));
      const called = member.kind === 'index' ? 'get' : member.kind === 'method' ? member.name : undefined;
      if (called !== undefined) shape = shape?.call(called, args.map(literalOf)) ?? null;
      else shape = member.kind === 'property' ? (shape?.property(member.name) ?? null) : null;
    }
    return shape;
  }
}

function literalOf(node: ast.Expression): Literal | undefined {
  if (node.kind === 'string') return node.text;
  return node.kind === 'boolean'
    ? node.value
    : node.kind === 'integer' || node.kind === 'decimal'
      ? Number(node.digits)
      : undefined;
}
