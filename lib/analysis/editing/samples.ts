/** Values that an expression may have, worked out from the mock data, the tools and the template's own literals. */
import type { Source } from '../../errors';
import { LoopControl } from '../../runtime/scope/loop-control';
import type { Expression, Member, Reference } from '../../syntax/ast';
import { argumentsOf, literalIn } from '../../syntax/walk';
import { unique } from '../collections';
import type { Origin } from '../resolver/scope';
import { isInBody } from './mentions';
import type { OpenFile } from './project';
import { asInRender, itemsOf, readMember, standInFor } from './values';
import type { Variables } from './variables';

export interface Sample {
  readonly value: unknown;
  /** A `guess` has the right type and members, but a render need not meet that very value. */
  readonly from: 'mock' | 'template' | 'guess';
}

const MAX_SAMPLES = 50;

const guess = (value: unknown): Sample => ({ value, from: 'guess' });
const asGuess = ({ value }: Sample): Sample => guess(value);

/** The variables that a loop sets beside its own, each with a value of its type. */
export function loopVariablesAt({ checker }: OpenFile, source: Source, offset: number): Record<string, unknown> {
  if (!isInBody(checker.graph.read(source.name).facts.template, 'foreach', offset)) return {};
  const { hasLoopControl, counterName, hasNextName } = checker.snapshot.behaviour;
  const control: unknown = Object.create(LoopControl.prototype);
  return { [hasLoopControl ? 'foreach' : '']: control, [counterName ?? '']: 1, [hasNextName ?? '']: true };
}

/** Finds samples for one editor request. Make a new one each time, since a method such as `remove` changes the data. */
export class Sampler {
  /** The file's own mock data, and that of some pages that run it. */
  readonly models: readonly object[];
  readonly globals: Readonly<Record<string, unknown>>;
  private readonly open: OpenFile;
  private readonly ofOrigins = new Map<string, Sample[]>();

  constructor(private readonly variables: Variables) {
    const { checker, file } = (this.open = variables.open);
    const pages = unique([...variables.pages, ...checker.mockedPagesAround(file.source.name)]);
    this.models = pages.flatMap((page) => checker.mockData(page)?.model ?? []);
    const globals = Object.entries<unknown>({ ...checker.snapshot.cache.options.globals });
    this.globals = Object.fromEntries(globals.map(([name, one]) => [name, Array.isArray(one) ? one.slice() : one]));
  }

  /** The sample values of a reference, taking only its variable and its first `steps` members. */
  ofReference(reference: Reference, steps: number, source = this.open.file.source): Sample[] {
    let samples = this.ofVariable(reference, source);
    for (const member of reference.members.slice(0, steps)) samples = limited(this.ofMember(samples, member, source));
    return samples;
  }

  private ofVariable(reference: Reference, source: Source): Sample[] {
    const { name, offset } = reference;
    const ofLoop = fieldOf(loopVariablesAt(this.open, source, offset), name, 'guess');
    if (ofLoop.length > 0) return ofLoop;
    const { origins, isCertain } = this.variables.of(reference, source);
    // A variable that is set in several places, such as a counter, need not keep its literal, so that is a guess.
    const own = origins
      .flatMap((origin) => this.ofOrigin(origin))
      .map((sample) => (origins.length > 1 && sample.from === 'template' ? asGuess(sample) : sample));
    const mocked = this.models.flatMap((model) => fieldOf(model, name, 'mock'));
    const given = [...mocked, ...fieldOf(this.globals, name, 'template')];
    if (!isCertain) return limited([...own, ...given]);
    // A parameter is often named after the variable that it is given.
    return limited(own.length === 0 && origins[0]?.directive?.kind === 'macro' ? given.map(asGuess) : own);
  }

  /** The samples that one declaration gives its variable. They are cached, so its side effects happen only once. */
  private ofOrigin({ id, source, directive, type = '' }: Origin): Sample[] {
    if (!directive) return [guess(standInFor(type))];
    if (!this.ofOrigins.has(id)) {
      this.ofOrigins.set(id, []);
      const given = directive.kind === 'set' ? [[directive.value, source] as const] : this.variables.argumentsFor(id);
      const items = directive.kind === 'foreach' ? this.itemsIn(this.of(directive.items, source)) : [];
      this.ofOrigins.set(id, [...items, ...[...given].flatMap(([value, from]) => this.of(value, from))]);
    }
    return this.ofOrigins.get(id) ?? [];
  }

  private itemsIn(samples: readonly Sample[]): Sample[] {
    return samples.flatMap(({ value, from }) =>
      limited((asInRender(this.open, () => itemsOf(value)) ?? []).map((item) => ({ value: item, from }))),
    );
  }

  private of(node: Expression, source: Source): Sample[] {
    const firstOf = (item: Expression): unknown => this.of(item, source)[0]?.value ?? null;
    if (node.kind === 'reference') return this.ofReference(node, node.members.length, source);
    if (node.kind === 'interpolation') return [guess(standInFor('String'))];
    if (node.kind === 'range') return [guess(standInFor('List<Integer>'))];
    if (node.kind === 'list') return [guess(node.items.map(firstOf))];
    if (node.kind === 'map') return [guess(new Map(node.entries.map(([key, item]) => [firstOf(key), firstOf(item)])))];
    return limited([{ value: literalIn(node), from: 'template' }]);
  }

  private ofMember(targets: readonly Sample[], member: Member, source: Source): Sample[] {
    if (targets.length === 0) return [];
    const written = argumentsOf(member);
    const args = written.flatMap((argument) => this.of(argument, source)[0] ?? []);
    const isKnown = args.length === written.length;
    const isGuess = !isKnown || args.some(({ from }) => from === 'guess');
    const isLookUp = member.kind === 'index' || (member.kind === 'method' && member.name === 'get');
    const values = args.map(({ value }) => value);
    return targets.flatMap(({ value: target, from }) => {
      const value = isKnown ? asInRender(this.open, () => readMember(target, member, values)) : undefined;
      // `$orders.get($i)` is some order, whatever `$i` is.
      if (value === undefined && isLookUp && (isGuess || from === 'guess')) return this.itemsIn([guess(target)]);
      return isGuess ? guess(value) : { value, from };
    });
  }
}

const fieldOf = (holder: object, name: string, from: Sample['from']): Sample[] =>
  Object.hasOwn(holder, name) ? [{ value: Reflect.get(holder, name), from }] : [];

const limited = (samples: readonly Sample[]): Sample[] =>
  samples.filter(({ value }) => value !== undefined).slice(0, MAX_SAMPLES);
