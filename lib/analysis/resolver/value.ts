/** What the resolver knows of an expression's value without running it. */
import type { Source } from '../../errors';
import type { Body, MacroDefinition } from '../../syntax/ast';
import type { Literal, Shape, Use } from './shape';

/** All that it may be. After `#if($a)#set($x = $b)#else#set($x = 1)#end`, `$x` is the model's `b` or the constant 1. */
export type Value = readonly Possibility[];

/** Two possibilities with one `id` are the same to the resolver, so that a macro need not be read again for them. */
export type Possibility = { readonly id: string } & (Shape | Constant | Container | Pieces | Block | Computed);

interface Constant {
  readonly kind: 'constant';
  readonly literal: Literal;
}

/** A list or a map that the template has made, and may add to. */
export interface Container {
  readonly id: string;
  readonly kind: 'container';
  items: Value;
  readonly entries: Map<string, Value>;
}

/** What `split` gives. */
export interface Pieces {
  readonly kind: 'pieces';
  readonly of: Shape;
  readonly pattern: string;
}

/** A file, a macro, or the body of a `#define` or a block call. It is read where it is used. */
export interface Block {
  readonly id: string;
  readonly kind: 'block';
  readonly source: Source;
  readonly body: Body;
  readonly macro?: MacroDefinition;
}

/** Text as it is written, or the model's values that may stand in it. */
export type Part = string | readonly Shape[];

/** A value that only a render knows. The parts of a text are in order; of any other, they are what it is made from. */
interface Computed {
  readonly kind: 'computed';
  readonly type: 'text' | 'number' | 'other';
  readonly parts: readonly Part[];
}

export const NOTHING: Value = [];

/** These keep a string that is added to itself in many macro calls from growing without end. */
export const MAX_PARTS = 64;
const MAX_CONSTANTS = 64;
const MAX_CONSTANT_LENGTH = 10_000;

export function idOf(all: readonly { readonly id: string }[]): string {
  const ids = all.map(({ id }) => id);
  return ids.length === 1 ? (ids[0] ?? '') : ids.sort().join();
}

export const idOfParts = (parts: readonly Part[]): string =>
  parts.map((part) => (typeof part === 'string' ? `${part.length}:${part}` : `(${idOf(part)})`)).join('');

export const constant = (literal: Literal): Value => [
  { kind: 'constant', id: `${typeof literal} ${literal}`, literal },
];

export function container(items: Value, entries: Container['entries'] = new Map<string, Value>()): Container {
  const id = `[${idOf(items)}${[...entries].map(([key, value]) => ` ${key}:${idOf(value)}`).join('')}]`;
  return { kind: 'container', id, items, entries };
}

const madeOf = (type: Computed['type'], parts: readonly Part[]): Value => [
  { kind: 'computed', id: `${type}(${idOfParts(parts)})`, type, parts },
];

export const computed = (type: Computed['type'], ...from: Value[]): Value => madeOf(type, [originsOf(union(from))]);

export const text = (parts: readonly Part[]): Value => madeOf('text', parts.slice(0, MAX_PARTS));

/** This and `originsOf` run for each step of each reference, so they do without `flat`, which is slow. */
export function union(values: readonly Value[]): Value {
  if (values.length === 1) return values[0] ?? NOTHING;
  const all = new Map<string, Possibility>();
  for (const value of values) for (const one of value) all.set(one.id, one);
  return [...all.values()];
}

export const shapesOf = (value: Value): Shape[] => value.filter((one) => one.kind === 'shape');

export function note(value: Value, use: Use): void {
  for (const shape of shapesOf(value)) shape.note(use);
}

/** The model's values that it is, or is computed from. */
export function originsOf(value: Value): Shape[] {
  const origins = new Set<Shape>();
  for (const one of value) {
    if (one.kind === 'shape' || one.kind === 'pieces') origins.add(one.kind === 'shape' ? one : one.of);
    if (one.kind !== 'computed') continue;
    for (const part of one.parts) if (typeof part !== 'string') for (const shape of part) origins.add(shape);
  }
  return [...origins];
}

export const literalsOf = (value: Value): Literal[] =>
  value.filter((one) => one.kind === 'constant').map(({ literal }) => literal);

export const isConstant = (value: Value): boolean => value.length > 0 && literalsOf(value).length === value.length;

/** Undefined unless it is known to be this one. */
export const literalOf = (value: Value = NOTHING): Literal | undefined =>
  value.length === 1 ? literalsOf(value)[0] : undefined;

export function mayBe(type: 'text' | 'number', value: Value): boolean {
  return value.some((one) =>
    one.kind === 'constant'
      ? typeof one.literal === (type === 'text' ? 'string' : type)
      : one.kind === 'computed' && one.type === type,
  );
}

/** How it prints. Of several possibilities, the model's values count first. */
export function partsOf(value: Value): readonly Part[] {
  const [first] = value;
  const shapes = shapesOf(value);
  if (shapes.length > 0) return [shapes];
  if (first?.kind === 'constant') return [String(first.literal)];
  return first?.kind === 'computed' && first.type === 'text' ? first.parts : [[]];
}

/** Joins values as text. Constants give constants, so that `#parse("parts/${name}.vm")` can be followed. */
export function joined(values: readonly Value[]): Value {
  const count = values.reduce((product, value) => product * value.length, 1);
  if (!values.every(isConstant) || count > MAX_CONSTANTS) return text(values.flatMap(partsOf));
  const texts = values.reduce(
    (starts, value) => starts.flatMap((start) => literalsOf(value).map((literal) => start + String(literal))),
    [''],
  );
  return texts.some(({ length }) => length > MAX_CONSTANT_LENGTH) ? text([[]]) : texts.flatMap(constant);
}
