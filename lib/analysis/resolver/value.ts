/** What the resolver knows of an expression's value without running it. */
import type { Source } from '../../errors';
import type { Body, MacroDefinition } from '../../syntax/ast';
import type { Literal, Shape, Use } from './shape';

/** Everything a value may be. After `#if($a)#set($x = $b)#else#set($x = 1)#end`, `$x` is the model's `b` or 1. */
export type Value = readonly Possibility[];

/** Possibilities with the same `id` count as equal, so a macro is not read again for arguments with the same ids. */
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
  /** For the body of a call: the ids of the blocks that were running where it is written. */
  readonly caller?: { readonly running: readonly string[]; readonly isRecursing: boolean };
}

/** One part of a text: literal text, or the model's values that may be printed at that position. */
export type Part = string | readonly Shape[];

/** A value that only a render knows. For a text, `parts` are its pieces in order; otherwise they are its inputs. */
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

/** The model's values that `value` is, or is computed from. */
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

/** The literal, if the value's only possibility is a constant. Otherwise undefined. */
export const literalOf = (value: Value = NOTHING): Literal | undefined =>
  value.length === 1 ? literalsOf(value)[0] : undefined;

export function mayBe(type: 'text' | 'number', value: Value): boolean {
  return value.some((one) =>
    one.kind === 'constant'
      ? typeof one.literal === (type === 'text' ? 'string' : type)
      : one.kind === 'computed' && one.type === type,
  );
}

/** The parts that a value prints as. If it has several possibilities, the model's values are preferred. */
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
  let texts = [''];
  for (const value of values) texts = texts.flatMap((start) => literalsOf(value).map((end) => start + String(end)));
  return texts.some(({ length }) => length > MAX_CONSTANT_LENGTH) ? text([[]]) : texts.flatMap(constant);
}
