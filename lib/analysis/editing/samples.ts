/** Values that an expression may have, worked out from the mock data, the tools and the template's own literals. */
import { outsideRender, within } from '../../runtime/ambient';
import { collection } from '../../runtime/java/collection';
import { readIndex } from '../../runtime/members/indexes';
import { callMethod } from '../../runtime/members/methods';
import { MethodName, PropertyName } from '../../runtime/members/names';
import { readProperty } from '../../runtime/members/properties';
import { LoopControl } from '../../runtime/scope/loop-control';
import { kindOf } from '../../runtime/values/kinds';
import { type JavaMap, mapValues } from '../../runtime/values/maps';
import { withoutWaiting } from '../../runtime/waiting/pending';
import type { Expression, Member, Reference } from '../../syntax/ast';
import { type Binding, bindingsOf, bodyAround } from './bindings';
import { standInFor } from './java-types';
import { partsOfKind } from './parts';
import type { DraftFile } from './project';

export interface Sample {
  readonly value: unknown;
  /** Of a stand-in, only the type is right. */
  readonly from: 'mock' | 'template' | 'stand-in';
}

const MAX_SAMPLES = 50;
/** Each variable may rest on several others, so the search has to be cut short. */
const MAX_LOOK_UPS = 100;

/** The variables that a loop sets beside its own, with a stand-in for each. */
export function loopVariablesAt({ parts, checker }: DraftFile, offset: number): Map<string, unknown> {
  if (!parts.some((part) => part.node.kind === 'foreach' && bodyAround(part, offset))) return new Map();
  const { hasLoopControl, counterName, hasNextName } = checker.snapshot.behaviour;
  const all: [string | undefined, unknown][] = [
    [hasLoopControl ? 'foreach' : undefined, Object.create(LoopControl.prototype)],
    [counterName, 1],
    [hasNextName, true],
  ];
  return new Map(all.flatMap(([name, value]) => (name === undefined ? [] : [[name, value] as const])));
}

/** For one question about one file. A method such as `remove` may change the data, so it is read anew each time. */
export class Sampler {
  /** The file's own mock data, and that of some pages that run it. */
  readonly models: readonly object[];
  readonly globals: Readonly<Record<string, unknown>>;
  private lookUpsLeft = MAX_LOOK_UPS;

  constructor(private readonly home: DraftFile) {
    const { checker, source } = home;
    const pages = [source.name, ...checker.mockedPagesAround(source.name)];
    this.models = pages.flatMap((page) => checker.mockData(page)?.model ?? []);
    const globals = Object.entries<unknown>({ ...checker.snapshot.cache.options.globals });
    this.globals = Object.fromEntries(globals.map(([name, one]) => [name, Array.isArray(one) ? one.slice() : one]));
  }

  /** The values of a reference's variable, after so many of its members. */
  ofReference(reference: Reference, steps: number, file = this.home): Sample[] {
    let samples = this.ofVariable(reference, file);
    for (const member of reference.members.slice(0, steps)) samples = this.ofMember(samples, member, file);
    return samples;
  }

  /** Runs one of Java's methods or a tool as a render would. Undefined if that fails. */
  attempt<T>(run: () => T): T | undefined {
    try {
      return within({ ...outsideRender(), behaviour: this.home.checker.snapshot.behaviour }, run);
    } catch {
      return undefined;
    }
  }

  private ofVariable({ name, offset }: Reference, file: DraftFile): Sample[] {
    if (this.lookUpsLeft-- <= 0) return [];
    const ofLoop = loopVariablesAt(file, offset).get(name);
    if (ofLoop !== undefined) return [{ value: ofLoop, from: 'stand-in' }];
    const bindings = bindingsOf(name, file, offset);
    const made = bindings.filter(({ origin }) => 'node' in origin);
    const declared = bindings.filter(({ origin }) => 'type' in origin);
    const given = [
      ...this.models.flatMap((model) => fieldOf(model, name, 'mock')),
      ...fieldOf(this.globals, name, 'template'),
    ];
    const own = made.flatMap((binding) => this.ofBinding(binding));
    const last = made.at(-1);
    if (!last?.isCertain) return limited([...own, ...given, ...declared.flatMap((one) => this.ofBinding(one))]);
    // A parameter is often named after the variable that it is given.
    const isParameter = 'node' in last.origin && last.origin.node.kind === 'macro';
    return limited(own.length === 0 && isParameter ? given.map(({ value }) => ({ value, from: 'stand-in' })) : own);
  }

  private ofBinding({ name, file, origin }: Binding): Sample[] {
    if (!('node' in origin)) return [{ value: standInFor(origin.type ?? ''), from: 'stand-in' }];
    const { node } = origin;
    if (node.kind === 'set') return this.of(node.value, file);
    if (node.kind === 'foreach') return this.of(node.items, file).flatMap((sample) => this.itemsOf(sample));
    if (node.kind === 'define') return [];
    const position = node.parameters.findIndex((parameter) => parameter.name === name);
    return partsOfKind(file.parts, 'call')
      .flatMap((call) => (call.node.name === node.name && call.node.args[position]) || [])
      .flatMap(({ value }) => this.of(value, file));
  }

  private itemsOf({ value, from }: Sample): Sample[] {
    const isMap = kindOf(value) === 'record' || kindOf(value) === 'map';
    const items = this.attempt(() => (isMap ? mapValues(value as JavaMap) : withoutWaiting(collection.convert(value))));
    return (kindOf(value) === 'string' ? [] : (items ?? []))
      .slice(0, MAX_SAMPLES)
      .map((item) => ({ value: item, from }));
  }

  private of(expression: Expression, file: DraftFile): Sample[] {
    const firstOf = (item: Expression): unknown => this.of(item, file)[0]?.value ?? null;
    switch (expression.kind) {
      case 'reference':
        return this.ofReference(expression, expression.members.length, file);
      case 'string':
        return [{ value: expression.text, from: 'template' }];
      case 'integer':
      case 'decimal':
        return [{ value: Number(expression.digits), from: 'template' }];
      case 'boolean':
        return [{ value: expression.value, from: 'template' }];
      case 'interpolation':
        return [{ value: standInFor('String'), from: 'stand-in' }];
      case 'range':
        return [{ value: standInFor('List<Integer>'), from: 'stand-in' }];
      case 'list':
        return [{ value: expression.items.map(firstOf), from: 'stand-in' }];
      case 'map':
        return [
          { value: new Map(expression.entries.map(([key, one]) => [firstOf(key), firstOf(one)])), from: 'stand-in' },
        ];
      default:
        return [];
    }
  }

  private ofMember(targets: readonly Sample[], member: Member, file: DraftFile): Sample[] {
    if (targets.length === 0 || member.kind === 'invocation') return [];
    const written = member.kind === 'property' ? [] : member.kind === 'index' ? [member.index] : member.args;
    const args = written.flatMap((argument) => this.of(argument, file)[0] ?? []);
    if (args.length < written.length) return [];
    const values = args.map(({ value }) => value);
    const read = (target: unknown): unknown => {
      if (member.kind === 'index') return readIndex(target, values[0], new MethodName('get')) ?? undefined;
      if (member.kind === 'method') return callMethod(target, new MethodName(member.name), values) ?? undefined;
      // A field that is absent reads as null too, but is no value of the data.
      const isOwn = Object.hasOwn(Object(target) as object, member.name);
      return readProperty(target, new PropertyName(member.name)) ?? (isOwn ? null : undefined);
    };
    const hasStandIn = args.some(({ from }) => from === 'stand-in');
    return targets
      .map(({ value, from }): Sample => ({
        value: this.attempt(() => read(value)),
        from: hasStandIn ? 'stand-in' : from,
      }))
      .filter(({ value }) => value !== undefined);
  }
}

function fieldOf(holder: object, name: string, from: Sample['from']): Sample[] {
  return Object.hasOwn(holder, name) ? [{ value: Reflect.get(holder, name), from }] : [];
}

const limited = (samples: readonly Sample[]): Sample[] =>
  samples.filter(({ value }) => value !== undefined).slice(0, MAX_SAMPLES);
