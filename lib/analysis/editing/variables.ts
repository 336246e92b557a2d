/** Asks the resolver what an open template's variables stand for, both alone and within a few pages that run it. */
import type { Source } from '../../errors';
import type { Expression, MacroDefinition, Reference, Span, Statement } from '../../syntax/ast';
import { touches } from '../../syntax/walk';
import { remembering, unique, uniqueBy } from '../collections';
import { resolvePage } from '../resolver';
import type { Trace } from '../resolver/resolver';
import { type Binding, merged, type Origin, originOf, type Scope, UNSET } from '../resolver/scope';
import { layoutVariableOf } from '../roles';
import type { OpenFile } from './project';

/** IntelliJ keeps the declarations for all templates in this file. */
const SHARED_DECLARATIONS = 'velocity_implicit.vm';
/** The most pages that are read for one file. Every page may parse a header, but a few show which variables it gets. */
const MAX_USERS = 5;
/** After this many statements, no page after the second is read, since the user is waiting for the answer. */
const ENOUGH_STATEMENTS = 5000;

export class Variables implements Trace {
  /** The pages that have been read, the open file first. */
  readonly pages: string[] = [];
  /** By a parameter's id, what the calls give it. */
  readonly argumentsFor = remembering<string, Map<Expression, Source>>(() => new Map());
  private readonly bindingsAt = remembering<Reference, Set<Binding>>(() => new Set());
  /** The scope before the innermost statement at the cursor. */
  private atCursor = { offset: -1, scope: new Map<string, Binding>() };
  /** The macro that the cursor is in. */
  private readonly macro: MacroDefinition | undefined;

  constructor(
    readonly open: OpenFile,
    private readonly cursor: number,
  ) {
    const { file, checker } = open;
    this.macro = file.facts.macros.find((one) => touches(one, cursor));
    const callers = this.macro ? checker.graph.callersOf(this.macro.name).filter((one) => one !== file) : [];
    const users = checker.graph.usersOf(file);
    const chosen = unique([...callers.filter((one) => users.includes(one)), ...users]).slice(0, MAX_USERS);
    const layout = checker.graph.withParents([file]).find(({ facts }) => layoutVariableOf(facts))?.source.name ?? false;
    let statements = 0;
    for (const { source } of [file, ...chosen]) {
      if (statements > ENOUGH_STATEMENTS && this.pages.length > 1) break;
      this.pages.push(source.name);
      statements += resolvePage(checker.snapshot, source.name, {
        layout: source.name !== layout && layout,
        trace: this,
      }).statementCount;
    }
  }

  /** Where the variable of a reference in `source` may have got its value. The nearest place comes first. */
  of(reference: Reference, source = this.open.file.source): Binding {
    const [{ name, offset }, seen] = [reference, [...this.bindingsAt(reference)]];
    // A reference that is still being typed is not in the whole file's tree.
    const binding = seen.length > 0 ? merged(seen) : (this.atCursor.scope.get(name) ?? UNSET);
    const distance = ({ source: { name }, nameSpan }: Origin): number =>
      name === source.name ? (nameSpan.offset < offset ? offset - nameSpan.offset : nameSpan.offset) : 2 ** 32;
    const declared = binding.isCertain ? [] : this.declared().filter((origin) => origin.name === name);
    return { ...binding, origins: [...binding.origins.toSorted((a, b) => distance(a) - distance(b)), ...declared] };
  }

  /** The declarations that a variable may come from. Where the name is being set, that is the only origin. */
  originsOf(reference: Reference): readonly Origin[] {
    const { facts, source } = this.open.file;
    const own = facts.declarations.find(({ nameSpan }) => nameSpan.offset === reference.nameSpan.offset);
    return own ? [originOf(own, source)] : this.of(reference).origins;
  }

  /** One origin for each variable that is set or declared at the cursor. The latest comes first. */
  visible(): Origin[] {
    const set = [...this.atCursor.scope.values()].flatMap(({ origins }) => origins.at(-1) ?? []);
    return uniqueBy([...set.reverse(), ...this.declared()], ({ name }) => name);
  }

  hasCursor({ offset, end }: Span, { name }: Source): boolean {
    return offset < this.cursor && this.cursor <= end && name === this.open.file.source.name;
  }

  statement(node: Statement, source: Source, scope: Scope): void {
    const { offset } = node;
    if (!this.hasCursor(node, source) || offset < this.atCursor.offset) return;
    const before = offset === this.atCursor.offset ? this.atCursor.scope : new Map<string, Binding>();
    for (const [name, binding] of scope.all()) before.set(name, merged([before.get(name) ?? binding, binding]));
    this.atCursor = { offset, scope: before };
  }

  reference(node: Reference, binding: Binding): void {
    this.bindingsAt(node).add(binding);
  }

  argument({ id }: Origin, value: Expression, source: Source): void {
    this.argumentsFor(id).set(value, source);
  }

  /** Wants the macro at the cursor and this file's macros that call it, unless a page's calls reached the cursor. */
  wantsUncalled(macro: MacroDefinition, { name }: Source, isAtEnd: boolean): boolean {
    const { facts, source } = this.open.file;
    const { macro: own } = this;
    if (!own || name !== source.name) return false;
    const callers = facts.calls.filter(({ node }) => node.name === own.name).map((call) => call.macro?.offset);
    if (callers.length === 0) return macro.offset === own.offset;
    return isAtEnd && this.atCursor.offset <= own.offset && [...callers, own.offset].includes(macro.offset);
  }

  private declared(): Origin[] {
    const { file, checker } = this.open;
    const shared = checker.snapshot.nameOf(SHARED_DECLARATIONS, file.source);
    return unique([file, ...(shared === undefined ? [] : [checker.graph.read(shared)])]).flatMap(({ facts, source }) =>
      facts.declarations.flatMap((one) => (one.directive ? [] : originOf(one, source))),
    );
  }
}
