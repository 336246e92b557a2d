/** Reads expressions: notes how each uses the model, and gives what its value may be. */
import type * as ast from '../../syntax/ast';
import { literalIn } from '../../syntax/walk';
import { noteArguments } from './arguments';
import { fieldOf, operate, resultOf, type Step, stepsByKey, store, writtenFieldOf } from './members';
import { Output } from './output';
import type { Resolver } from './resolver';
import { bound, UNSET } from './scope';
import type { Read, Shape } from './shape';
import {
  computed,
  constant,
  container,
  joined,
  literalOf,
  note,
  NOTHING,
  originsOf,
  partsOf,
  shapesOf,
  text,
  union,
  type Value,
} from './value';

export function valueOf(resolver: Resolver, node: ast.Expression): Value {
  const of = (part: ast.Expression): Value => valueOf(resolver, part);
  switch (node.kind) {
    case 'reference': {
      const value = readReference(resolver, node);
      for (const one of value)
        if (one.kind === 'block') resolver.writingTo(Output.ofString(), () => resolver.enter(one));
      return value;
    }
    case 'operation':
      return node.steps.reduce(
        (left, step) => noteText(operate(step.operator, left, of(step.operand))),
        of(node.first),
      );
    case 'interpolation':
      return interpolate(resolver, node.body);
    case 'list':
      return resolver.made(container(union(node.items.map(of))), node.offset);
    case 'map': {
      const entries = node.entries.map(([key, item]) => [String(literalOf(of(key))), of(item)] as const);
      return resolver.made(container(union(entries.map(([, item]) => item)), new Map(entries)), node.offset);
    }
    case 'range': {
      const ends = union([of(node.from), of(node.to)]);
      note(ends, 'number');
      note(originsOf(ends), 'bound');
      return [container(computed('number', ends))];
    }
    case 'not':
    case 'negate': {
      const operand = of(node.operand);
      note(operand, node.kind === 'not' ? 'tested' : 'number');
      return computed(node.kind === 'not' ? 'other' : 'number', operand);
    }
    default:
      return constant(node.kind === 'word' ? node.text : (literalIn(node) ?? ''));
  }
}

/** `$base + "/a.css"` says as much about `$base` as `"$base/a.css"` does. */
function noteText(value: Value): Value {
  Output.ofString().write(partsOf(value));
  return value;
}

function interpolate(resolver: Resolver, body: ast.Body): Value {
  const isPlain = body.every((node) => node.kind === 'text' || (node.kind === 'print' && node.backslashes === 0));
  if (!isPlain) return text(resolver.writingTo(Output.ofString(), () => resolver.body(body)).parts ?? []);
  const values = body.map((node) =>
    node.kind === 'print' ? valueOf(resolver, node.reference) : constant(node.kind === 'text' ? node.text : ''),
  );
  const whole = noteText(joined(values));
  // `"$!name"` is the usual way to turn null into an empty string, so a use of it counts as a use of `$name`.
  const [only, ...others] = values.filter((value) => literalOf(value) !== '');
  return only && others.length === 0 ? [...shapesOf(only), ...whole] : whole;
}

/** Whether a reference is written without `!` and braces, so that it could also be a script's own variable. */
export const isBare = ({ spelling }: ast.Reference): boolean => /^\$\w/.test(spelling);

/** `isPrinted` says that the reference stands in the page's text, and not in a directive. */
export function readReference(resolver: Resolver, reference: ast.Reference, isPrinted = false): Value {
  const { name, members, alternative, quiet, offset } = reference;
  const isLoud = isPrinted && !quiet && !alternative;
  const isInCode = isLoud && ['code', 'template'].includes(String(resolver.output.scriptMode));
  const read = { source: resolver.source, reference, step: 0, isAmbiguous: false, isLoud, isInCode };
  resolver.options.trace?.reference(reference, resolver.scope.get(name));
  let value = ownOr(resolver, name, (isAmbiguous) => {
    const variable = resolver.model.member(name);
    variable.reads.push({ ...read, isAmbiguous });
    const mayBeScript = isPrinted && resolver.output.language === 'script' && isBare(reference);
    return [mayBeScript ? variable : variable.note('template-variable')];
  });
  const noteStep = (args: readonly Value[] = []): void => {
    resolver.noteInputs(offset, union([value, ...args]));
    for (const one of isLoud ? shapesOf(value) : [])
      if (!resolver.scope.get(`?${one.id}`).isCertain) one.note('required');
  };
  noteStep();
  members.forEach((member, at) => {
    const step = stepOf(resolver, member);
    const passedOn = step.args && noteArguments(name, step.name, step.args);
    const ofStep = { ...read, step: at + 1, isAmbiguous: value.length > 1 };
    const result = union(stepsByKey(step).map((one) => readStep(resolver, value, one, ofStep)));
    value = passedOn ?? result;
    noteStep(step.args);
  });
  return alternative ? union([value, valueOf(resolver, alternative)]) : value;
}

/** The value that the template has set under this name, plus the model's value unless every branch so far sets it. */
function ownOr(resolver: Resolver, name: string, readModel: (isAmbiguous: boolean) => Value): Value {
  const binding = resolver.scope.get(name);
  return binding.isCertain ? binding.value : union([binding.value, readModel(binding !== UNSET)]);
}

/** The name in the scope of a field that the template has set on one of the model's objects. */
const fieldName = (owner: Shape, field: string): string => `${owner.id}.${field}`;

function stepOf(resolver: Resolver, member: ast.Member): Step {
  if (member.kind === 'property') return member;
  if (member.kind === 'index') return { name: 'get', args: [valueOf(resolver, member.index)] };
  return { name: member.kind === 'method' ? member.name : '', args: member.args.map((one) => valueOf(resolver, one)) };
}

function readStep(resolver: Resolver, target: Value, step: Step, read: Read): Value {
  const [field, written] = [fieldOf(step), writtenFieldOf(step)];
  if (written !== undefined) writeField(resolver, shapesOf(target), written, step.args?.at(-1) ?? NOTHING);
  const results = target.map((one) => {
    if (one.kind !== 'shape' || field === undefined) return resultOf(one, step);
    return ownOr(resolver, fieldName(one, field), (isAmbiguous) => {
      const result = resultOf(one, step);
      one.members.get(field)?.reads.push({ ...read, isAmbiguous: isAmbiguous || read.isAmbiguous });
      return result;
    });
  });
  // Merges the computed results into one, or their number would multiply with each step.
  const all = union(results);
  const others = all.filter(({ kind }) => kind === 'computed');
  return others.length < 2 ? all : [...all.filter(({ kind }) => kind !== 'computed'), ...computed('other', others)];
}

export function assign(resolver: Resolver, node: ast.Assignment, value: Value): void {
  const { target } = node;
  const last = target.members.at(-1);
  if (!last) return resolver.scope.set(target.name, resolver.declared(value, node));
  const owner = readReference(resolver, { ...target, members: target.members.slice(0, -1) });
  writeField(resolver, owner, fieldOf(stepOf(resolver, last)), value);
}

function writeField(resolver: Resolver, owner: Value, field: string | undefined, value: Value): void {
  for (const one of owner) {
    if (one.kind === 'container') store(one, field, value);
    if (one.kind !== 'shape') continue;
    one.note('object');
    if (field !== undefined) resolver.scope.set(fieldName(one, field), bound(value));
  }
}
