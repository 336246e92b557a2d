/** Values that an expression may have, worked out from the mock data, the tools and the template's own literals. */
import { LoopControl } from '../../runtime/scope/loop-control';
import type { Expression, MacroDefinition, Member, Reference } from '../../syntax/ast';
import { type Binding, bindingsOf, isInBody } from './bindings';
import { standInFor } from './java-types';
import { partsOfKind } from './parts';
import { type DraftFile, wholeOf } from './project';
import { asInRender, itemsOf, readMember } from './values';

export interface Sample {
  readonly value: unknown;
  /** A `guess` has the right type and members, but a render need not meet that very value. */
  readonly from: 'mock' | 'template' | 'guess';
}

const MAX_SAMPLES = 50;
/** Each variable may rest on several others, so the search has to be cut short. */
const MAX_LOOK_UPS = 100;
/** Of the other files that call a macro. */
const MAX_CALLERS = 3;

const guess = (value: unknown): Sample => ({ value, from: 'guess' });
const asGuess = ({ value }: Sample): Sample => guess(value);

/** The variables that a loop sets beside its own, each with a value of its type. */
export function loopVariablesAt({ parts, checker }: DraftFile, offset: number): Map<string, unknown> {
  if (!partsOfKind(parts, 'foreach').some((loop) => isInBody(loop, offset))) return new Map();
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
  private readonly ofBindings = new Map<string, Sample[]>();

  constructor(
    private readonly home: DraftFile,
    private readonly lookUps = { left: MAX_LOOK_UPS },
  ) {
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

  private ofVariable({ name, offset }: Reference, file: DraftFile): Sample[] {
    if (this.lookUps.left-- <= 0) return [];
    const ofLoop = loopVariablesAt(file, offset).get(name);
    if (ofLoop !== undefined) return [guess(ofLoop)];
    const bindings = bindingsOf(name, file, offset);
    const made = bindings.filter(({ directive }) => directive);
    // A counter starts with a literal, but does not stay that.
    const own = made
      .flatMap((binding) => this.ofBinding(binding))
      .map((sample) => (made.length > 1 && sample.from === 'template' ? asGuess(sample) : sample));
    const given = [
      ...this.models.flatMap((model) => fieldOf(model, name, 'mock')),
      ...fieldOf(this.globals, name, 'template'),
    ];
    const declared = bindings.filter(({ directive }) => !directive).map(({ type = '' }) => guess(standInFor(type)));
    const certain = made.find(({ isCertain }) => isCertain);
    if (!certain) return limited([...own, ...given, ...declared]);
    // A parameter is often named after the variable that it is given.
    return limited(own.length === 0 && certain.directive?.node.kind === 'macro' ? given.map(asGuess) : own);
  }

  /** Each is worked out once, as it runs once. */
  private ofBinding({ name, file, offset, directive }: Binding): Sample[] {
    const key = `${offset} ${file.path}`;
    const known = this.ofBindings.get(key);
    if (known) return known;
    this.ofBindings.set(key, []);
    const node = directive?.node;
    let samples: Sample[] = [];
    if (node?.kind === 'set') samples = this.of(node.value, file);
    if (node?.kind === 'foreach') samples = this.itemsIn(this.of(node.items, file));
    if (node?.kind === 'macro') samples = this.ofParameter(name, node, wholeOf(file));
    this.ofBindings.set(key, samples);
    return samples;
  }

  /** What the calls in the macro's own file give it, or else those in some other files. */
  private ofParameter(name: string, macro: MacroDefinition, file: DraftFile): Sample[] {
    const position = macro.parameters.findIndex((parameter) => parameter.name === name);
    const givenIn = (caller: DraftFile, sampler: Sampler): Sample[] =>
      partsOfKind(caller.parts, 'call')
        .flatMap(({ node }) => (node.name === macro.name && node.args[position]) || [])
        .flatMap(({ value }) => sampler.of(value, caller));
    const own = givenIn(file, this);
    if (own.length > 0 || this.lookUps.left <= 0) return own;
    const { macros, graph } = file.checker;
    return graph
      .callersOf(macro.name)
      .slice(0, MAX_CALLERS)
      .flatMap((caller) => file.project.fileNamed(caller, file) ?? [])
      .filter((caller) => caller !== file && macros.visible(macro.name, caller).some(({ path }) => path === file.path))
      .flatMap((caller) => givenIn(caller, new Sampler(caller, this.lookUps)));
  }

  private itemsIn(samples: readonly Sample[]): Sample[] {
    return samples.flatMap(({ value, from }) =>
      limited((asInRender(this.home, () => itemsOf(value)) ?? []).map((item) => ({ value: item, from }))),
    );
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
        return [guess(standInFor('String'))];
      case 'range':
        return [guess(standInFor('List<Integer>'))];
      case 'list':
        return [guess(expression.items.map(firstOf))];
      case 'map':
        return [guess(new Map(expression.entries.map(([key, value]) => [firstOf(key), firstOf(value)])))];
      default:
        return [];
    }
  }

  private ofMember(targets: readonly Sample[], member: Member, file: DraftFile): Sample[] {
    if (targets.length === 0) return [];
    const written = member.kind === 'property' ? [] : member.kind === 'index' ? [member.index] : member.args;
    const args = written.flatMap((argument) => this.of(argument, file)[0] ?? []);
    const isKnown = args.length === written.length;
    const isGuess = !isKnown || args.some(({ from }) => from === 'guess');
    const isLookUp = member.kind === 'index' || (member.kind === 'method' && member.name === 'get');
    const values = args.map(({ value }) => value);
    return limited(
      targets.flatMap((target) => {
        const value = isKnown ? asInRender(file, () => readMember(target.value, member, values)) : undefined;
        // `$orders.get($i)` is some order, whatever `$i` is.
        if (value === undefined && isLookUp && (isGuess || target.from === 'guess'))
          return this.itemsIn([asGuess(target)]);
        return isGuess ? guess(value) : { value, from: target.from };
      }),
    );
  }
}

function fieldOf(holder: object, name: string, from: Sample['from']): Sample[] {
  return Object.hasOwn(holder, name) ? [{ value: Reflect.get(holder, name), from }] : [];
}

const limited = (samples: readonly Sample[]): Sample[] =>
  samples.filter(({ value }) => value !== undefined).slice(0, MAX_SAMPLES);
