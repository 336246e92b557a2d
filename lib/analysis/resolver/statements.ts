/** Reads statements in the order in which a render would run them, but takes every branch. */
import type * as ast from '../../syntax/ast';
import { bodyOf, elseBodyOf, likelyReading } from '../../syntax/walk';
import { readCall, readComputed, readEvaluate, readParse, readUncalled } from './calls';
import { assign, isBare, readReference, valueOf } from './expressions';
import { itemsOf } from './members';
import { Resolver } from './resolver';
import { type Binding, bound, UNSET } from './scope';
import { computed, note, NOTHING, originsOf, partsOf, shapesOf, union } from './value';

export class StatementResolver extends Resolver {
  /** Joins adjacent text nodes: the parser splits text at `#` and `$`, but `Output` needs all text after a value. */
  body(body: ast.Body): void {
    let text = '';
    for (const node of body) {
      if (!this.mayRead(node)) return;
      this.options.trace?.statement(node, this.source, this.scope);
      if (node.kind === 'text') {
        if (node.role !== 'line-end') text += node.text;
        continue;
      }
      this.output.write([text]);
      text = '';
      this.statement(node);
    }
    this.output.write([text]);
  }

  private statement(node: ast.Statement): void {
    switch (node.kind) {
      case 'print':
        return this.print(node);
      case 'fork':
        return this.body(likelyReading(node));
      case 'set':
        return assign(this, node, valueOf(this, node.value));
      case 'if':
        return this.branches(node.clauses);
      case 'foreach':
        return this.loop(node);
      case 'define':
        return this.scope.set(node.target.name, this.declared(this.blockOf(node), node));
      case 'macro':
        return readUncalled(this, node, this.source, false);
      case 'call':
        return readCall(this, node);
      case 'parse':
        return node.clauses[0].args.slice(0, 1).forEach((name) => readParse(this, name, node));
      case 'include':
        return node.clauses[0].args.forEach((name) => readComputed(this, name, node));
      case 'evaluate':
        return readEvaluate(this, node);
      case 'stop':
        return this.leave('stop');
      case 'break':
        // Only a render knows how far `#break($scope)` goes, so all that follows it counts.
        return node.scope ? undefined : this.leave('break');
      case 'invalid':
        return this.invalid(node);
      default:
    }
  }

  /** An editor is also asked about the code after a `#stop`, which authors put in to find a fault. */
  private leave(exit: 'break' | 'stop'): void {
    if (!this.options.trace) this.scope.leave(exit);
  }

  private print({ reference, backslashes }: ast.Print): void {
    if (backslashes % 2 === 1) return this.output.write([reference.spelling]);
    const value = readReference(this, reference, true);
    const blocks = value.filter((one) => one.kind === 'block');
    if (blocks.length > 0) return this.oneOf(blocks.map((block) => () => this.enter(block)));
    const variable = isBare(reference) && this.scope.get(reference.name) === UNSET && this.model.member(reference.name);
    const [first] = reference.members;
    if (variable) this.output.writeBare(partsOf(value), variable, first?.kind === 'method' ? first.name : undefined);
    else this.output.write(partsOf(value));
  }

  /** What a condition has tested counts as tested in its own branch and in all later ones. */
  private branches(clauses: readonly ast.Clause[], target?: ast.Reference): void {
    const guards = new Map<string, Binding>();
    const ways = clauses.map(({ args, body = [] }) => (): void => {
      const values = union(args.map((condition) => (condition === target ? NOTHING : valueOf(this, condition))));
      note(values, 'tested');
      for (const { id } of originsOf(values)) guards.set(`?${id}`, bound(NOTHING));
      this.scope.with(guards, () => this.body(body));
    });
    // The `#end` clause stands for the case that no branch is taken. With an `#else`, that case does not exist.
    this.oneOf(clauses.at(-2)?.name === 'else' ? ways.slice(0, -1) : ways);
  }

  /** What a broken directive was meant to do is not known, so its variable may be anything, and its bodies may not run. */
  private invalid(node: ast.Invalid): void {
    const { target, clauses } = node;
    if (target?.members.length === 0) this.scope.set(target.name, this.declared(computed('other'), node));
    this.hasUnreadCode ||= clauses[0].name === 'parse' || clauses[0].name === 'evaluate';
    this.oneOf([() => this.branches(clauses, target), () => undefined]);
  }

  private loop(node: ast.Foreach): void {
    const { counterName, hasNextName } = this.snapshot.behaviour;
    const variables = new Map([[node.target.name, this.declared(itemsOf(valueOf(this, node.items)), node)]]);
    for (const name of [counterName, hasNextName]) if (name) variables.set(name, bound(computed('number')));
    const untilBreak = (): void => this.scope.until('break', () => this.turns(bodyOf(node)));
    const turns = (): void => this.scope.with(variables, untilBreak);
    this.oneOf(alwaysTurns(node.items) ? [turns] : [turns, () => this.body(elseBodyOf(node))]);
  }

  /** Reads a loop's body, twice if needed: after `#set($previous = $row)`, `$previous.date` is a field of the rows. */
  private turns(body: ast.Body): void {
    const { scope } = this;
    const effect = scope.effectOf(() => this.body(body));
    const changesWhatItReads = [...(effect.end ?? [])].some(([name, { value, origins }]) => {
      const before = effect.reads.get(name)?.value;
      return before && (origins.length > 0 || shapesOf(value).some((shape) => !before.includes(shape)));
    });
    scope.apply(effect);
    if (this.isInSecondTurn || !changesWhatItReads) return;
    this.isInSecondTurn = true;
    this.oneOf([() => undefined, () => this.body(body)]);
    this.isInSecondTurn = false;
  }
}

const alwaysTurns = (items: ast.Expression): boolean =>
  (items.kind === 'list' && items.items.length > 0) ||
  (items.kind === 'range' && items.from.kind === 'integer' && items.to.kind === 'integer');
