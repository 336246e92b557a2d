/** What each name stands for at the resolver's current place. A "way" is one path of execution through the branches. */
import type { Source } from '../../errors';
import type { Declaration } from '../../syntax/facts';
import { unique } from '../collections';
import { idOf, NOTHING, union, type Value } from './value';

export interface Origin extends Declaration {
  readonly id: string;
  readonly source: Source;
}

export function originOf(declaration: Declaration, source: Source): Origin {
  return { ...declaration, source, id: `${declaration.nameSpan.offset}:${source.name}` };
}

export interface Binding {
  readonly value: Value;
  /** The directives that may have set the variable. They are recorded only if the resolver has a `Trace`. */
  readonly origins: readonly Origin[];
  /** False if some way through the template does not set it, so that the model may still be asked. */
  readonly isCertain: boolean;
}

export const UNSET: Binding = { value: NOTHING, origins: [], isCertain: false };

export const bound = (value: Value, origins: Binding['origins'] = []): Binding => ({ value, origins, isCertain: true });

/** Merges the bindings of alternative branches, of which a render takes only one. */
export function merged(bindings: readonly Binding[]): Binding {
  const [first = UNSET] = bindings;
  if (bindings.every((binding) => binding === first)) return first;
  const origins = new Set<Origin>();
  for (const binding of bindings) for (const origin of binding.origins) origins.add(origin);
  const isCertain = bindings.every((binding) => binding.isCertain);
  return { value: union(bindings.map(({ value }) => value)), origins: [...origins], isCertain };
}

const isSame = (a: Binding, b: Binding): boolean =>
  a === b || (a.isCertain === b.isCertain && idOf(a.value) === idOf(b.value) && idOf(a.origins) === idOf(b.origins));

type Changes = Map<string, Binding>;
type Exit = 'break' | 'stop';

/** What a macro, file or block does to the scope. It can be reused while the names in `reads` keep their bindings. */
export interface Effect {
  readonly reads: Changes;
  /** What it sets on the ways to its end, and on those to a `#stop`. Undefined if there is no such way. */
  readonly end: Changes | undefined;
  readonly stop: Changes | undefined;
}

export class Scope {
  /** Each branch and each call has a layer of its own, so that it costs only as much as it changes. */
  private readonly layers: Changes[] = [new Map<string, Binding>()];
  /** For each loop, macro or page that an exit can end: its first layer, and the ways that have taken that exit. */
  private readonly exits: Record<Exit, { layer: number; ways: Changes[] }[]> = { break: [], stop: [] };
  private readonly recordings: { layer: number; reads: Changes }[] = [];
  /** Whether this way has met a `#break` or a `#stop`, so that a render does not get to what follows. */
  hasLeft = false;

  get(name: string): Binding {
    let layer = this.layers.length - 1;
    while (layer >= 0 && !(this.layers[layer]?.size && this.layers[layer]?.has(name))) layer--;
    const binding = this.layers[layer]?.get(name) ?? UNSET;
    for (const recording of this.recordings) if (recording.layer > layer) recording.reads.set(name, binding);
    return binding;
  }

  set(name: string, binding: Binding): void {
    this.layers.at(-1)?.set(name, binding);
  }

  /** All bindings in the given layer and in the layers above it. */
  all(layer = 0): Changes {
    return new Map(this.layers.slice(layer).flatMap((changes) => [...changes]));
  }

  /** Sets variables for the time of `read`, as a loop or a macro call does. */
  with(variables: Changes, read: () => void): void {
    this.layers.push(variables);
    const changes = this.changesOf(read);
    this.layers.pop();
    for (const [name, binding] of changes ?? []) if (!variables.has(name)) this.set(name, binding);
  }

  /** Forgets afterwards what `read` has set, except for the names to keep. */
  apart(keeps: (name: string) => boolean, read: () => void): void {
    for (const [name, binding] of this.changesOf(read) ?? []) if (keeps(name)) this.set(name, binding);
  }

  /** Reads alternative branches, of which a render takes only one, and merges what they set. */
  oneOf(ways: readonly (() => void)[]): void {
    if (!this.hasLeft && ways.length > 0) this.goOnFrom(ways.map((read) => this.changesOf(read)));
  }

  leave(exit: Exit): void {
    const target = this.exits[exit].at(-1);
    target?.ways.push(this.all(target.layer));
    this.hasLeft = true;
  }

  /** Reads code that `#break` or `#stop` can end. The ways that take that exit rejoin the others afterwards. */
  until(exit: Exit, read: () => void): void {
    this.goOnFrom(this.endsOf(exit, read));
  }

  /** Records what `read` would do to the scope, without doing it. Pass the result to `apply` for that. */
  effectOf(read: () => void): Effect {
    const reads: Changes = new Map();
    this.recordings.push({ layer: this.layers.length, reads });
    const [end, ...stops] = this.endsOf('stop', read);
    const stop = this.joined(stops);
    this.recordings.pop();
    this.hasLeft = false;
    return { reads, end, stop };
  }

  fits({ reads }: Effect): boolean {
    for (const [name, binding] of reads) if (!isSame(this.get(name), binding)) return false;
    return true;
  }

  apply({ end, stop }: Effect): void {
    if (stop) this.changesOf(() => (this.goOnFrom([stop]), this.leave('stop')));
    this.goOnFrom([end]);
  }

  /** The bindings that `read` sets. Undefined if every way through it meets a `#break` or a `#stop`. */
  private changesOf(read: () => void): Changes | undefined {
    this.layers.push(new Map());
    this.hasLeft = false;
    read();
    const changes = this.layers.pop();
    return this.hasLeft ? undefined : changes;
  }

  private endsOf(exit: Exit, read: () => void): (Changes | undefined)[] {
    const ways: Changes[] = [];
    this.exits[exit].push({ layer: this.layers.length, ways });
    const end = this.changesOf(read);
    this.exits[exit].pop();
    return [end, ...ways];
  }

  private goOnFrom(ends: readonly (Changes | undefined)[]): void {
    const changes = this.joined(ends.filter((end) => end !== undefined));
    this.hasLeft = !changes;
    for (const [name, binding] of changes ?? []) this.set(name, binding);
  }

  private joined(ends: readonly (Changes | undefined)[]): Changes | undefined {
    if (ends.length <= 1) return ends[0];
    const names = unique(ends.flatMap((end) => [...(end?.keys() ?? [])]));
    return new Map(names.map((name) => [name, merged(ends.map((end) => end?.get(name) ?? this.get(name)))]));
  }
}
