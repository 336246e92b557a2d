/**
 * Declares Java methods, and picks among overloads by the number and types of the arguments. A table of methods reads:
 *
 *     const on = overloadsOn<string>();
 *     const methods = { substring: [on([int], (text, from) => …), on([int, int], (text, from, to) => …)] };
 *
 * The first overload that fits is called. If none does, the result is NO_MEMBER, as if there were no such method.
 */
import { ambient } from '../ambient';
import { asItem } from '../values/boundary';
import { textOf } from '../values/stringify';
import { asNumber, kindInUse, NO_MEMBER, VOID } from '../values/kinds';
import type { JavaMap } from '../values/maps';
import { isText } from '../text/markup';
import { isInt32, type Numeric } from '../values/numbers';
import { andThen, mapInTurn } from '../waiting/coroutine';
import { type MaybePending, Pending, withoutWaiting } from '../waiting/pending';

export interface Parameter<T> {
  accepts(value: unknown): boolean;
  convert(value: unknown): MaybePending<T>;
  /** How Velocity 2.x converts a value that is not accepted, such as `'1'` for an int. Undefined if it cannot. */
  readonly coercion?: (value: unknown) => (() => unknown) | undefined;
}

/** A method without the checks of its arguments. Optimised code calls it directly when they are constants. */
export interface UncheckedMethod {
  readonly parameters: readonly Parameter<unknown>[];
  /** Returns undefined if it is void. Like a parameter's conversion, it may wait. */
  readonly run: (self: never, ...args: never[]) => unknown;
}

/** Gives NO_MEMBER if the arguments do not fit. */
export interface Overload<Self> {
  (self: Self, args: readonly unknown[]): unknown;
  /** How many arguments it takes, if that is fixed. */
  readonly arity?: number;
  /** The method without its checks. If this stands for several overloads, it is the first. */
  readonly unchecked?: UncheckedMethod;
}

export type ParameterList<Args> = { readonly [Position in keyof Args]: Parameter<Args[Position]> };

export type Methods<Self> = Readonly<Record<string, Overload<Self> | readonly Overload<Self>[]>>;

export interface Definer<Self> {
  /** A method that returns undefined is void, and prints as nothing. */
  <Args extends unknown[]>(
    parameters: ParameterList<Args>,
    run: (self: Self, ...args: Args) => unknown,
  ): Overload<Self>;
}

export function overloadsOn<Self>(): Definer<Self> {
  return <Args extends unknown[]>(declared: ParameterList<Args>, run: (self: Self, ...args: Args) => unknown) => {
    const parameters: readonly Parameter<unknown>[] = declared;
    const apply = run as (self: Self, ...args: unknown[]) => unknown;
    const overload = checkingArguments(parameters, apply);
    if (parameters.at(-1) === rest) return overload;
    return Object.assign(overload, { arity: parameters.length, unchecked: { parameters, run: apply } });
  };
}

function checkingArguments<Self>(
  parameters: readonly Parameter<unknown>[],
  apply: (self: Self, ...args: unknown[]) => unknown,
): Overload<Self> {
  const [first, second] = parameters;
  const fixed = parameters.at(-1) === rest ? parameters.length - 1 : Infinity;
  // Nearly all calls have at most two arguments, and these shapes need no array.
  if (!first) return (self, args) => (args.length === 0 ? orVoid(apply(self)) : NO_MEMBER);
  if (fixed === Infinity && !second) {
    return (self, args) => {
      if (args.length !== 1 || !first.accepts(args[0])) return NO_MEMBER;
      return orVoid(andThen(first.convert(args[0]), (only) => apply(self, only)));
    };
  }
  if (fixed === Infinity && second && parameters.length === 2) {
    return (self, args) => {
      if (args.length !== 2 || !first.accepts(args[0]) || !second.accepts(args[1])) return NO_MEMBER;
      return orVoid(andThen(first.convert(args[0]), (a) => andThen(second.convert(args[1]), (b) => apply(self, a, b))));
    };
  }
  return (self, given) => {
    const args = given.length < fixed ? given : [...given.slice(0, fixed), given.slice(fixed)];
    const fits = args.length === parameters.length && parameters.every((parameter, at) => parameter.accepts(args[at]));
    if (!fits) return NO_MEMBER;
    const converted = mapInTurn(parameters, (parameter, at) => parameter.convert(args[at]));
    return orVoid(andThen(converted, (values) => apply(self, ...values)));
  };
}

function orVoid(result: MaybePending<unknown>): MaybePending<unknown> {
  if (result instanceof Pending) return andThen(result, orVoid);
  return result === undefined ? VOID : result;
}

function callFirstFitting<Self>(overloads: readonly Overload<Self>[], self: Self, args: readonly unknown[]): unknown {
  for (const overload of overloads) {
    const result = overload(self, args);
    if (result !== NO_MEMBER) return result;
  }
  return NO_MEMBER;
}

export function firstFitting<Self>(overloads: readonly Overload<Self>[]): Overload<Self> {
  const [first] = overloads;
  if (first && overloads.length === 1) return first;
  const any: Overload<Self> = (self, args) => callFirstFitting(overloads, self, args);
  return Object.assign(any, { unchecked: first?.unchecked });
}

const javaScriptOnly = new WeakSet<object>();

/** Marks methods that are JavaScript's own, under names that Java does not use. They work, but are not suggested. */
export function fromJavaScript<Self>(methods: Methods<Self>): Methods<Self> {
  for (const method of Object.values(methods)) javaScriptOnly.add(method);
  return methods;
}

export function javaNamesIn<Self>(methods: Methods<Self>): string[] {
  return Object.entries(methods).flatMap(([name, method]) => (javaScriptOnly.has(method) ? [] : name));
}

export function overloadsNamed<Self>(methods: Methods<Self>, name: string): readonly Overload<Self>[] {
  const overloads = Object.hasOwn(methods, name) ? methods[name] : undefined;
  return typeof overloads === 'function' ? [overloads] : (overloads ?? []);
}

export function callOverload<Self>(
  methods: Methods<Self>,
  self: Self,
  name: string,
  args: readonly unknown[],
): unknown {
  const overloads = overloadsNamed(methods, name);
  const result = callFirstFitting(overloads, self, args);
  return result === NO_MEMBER ? callConverting(overloads, self, args) : result;
}

/** In a dialect that converts arguments, calls the overload that they can be converted for, if there is only one. */
export function callConverting<Self>(
  overloads: readonly Overload<Self>[],
  self: Self,
  args: readonly unknown[],
): unknown {
  if (!ambient().behaviour.convertsValues) return NO_MEMBER;
  const [only, ...others] = overloads.flatMap((overload) => {
    const converters = overload.unchecked?.parameters.map((parameter, at) => {
      const value = args[at];
      return parameter.accepts(value) ? () => value : value == null ? undefined : parameter.coercion?.(value);
    });
    return converters?.length === args.length && converters.every(Boolean) ? [{ overload, converters }] : [];
  });
  if (!only || others.length > 0) return NO_MEMBER;
  const converted = mapInTurn(only.converters, (convert) => convert?.());
  return andThen(converted, (values) => only.overload(self, values));
}

/** A parameter of a class type: null fits it, and then fails as Java's NullPointerException does. */
export function objectParameter<T>(
  accepts: (value: unknown) => boolean,
  convert: (value: unknown) => MaybePending<T>,
): Parameter<T> {
  return {
    accepts: (value) => value == null || accepts(value),
    convert(value) {
      if (value == null) throw new TypeError('an argument is null');
      return convert(value);
    },
  };
}

export function nullable<T>(parameter: Parameter<T>): Parameter<T | null> {
  return {
    accepts: (value) => value == null || parameter.accepts(value),
    convert: (value) => (value == null ? null : parameter.convert(value)),
    coercion: parameter.coercion,
  };
}

/** Any value, unconverted. The method may store it, as `add` does, so it counts as stored. */
export const any: Parameter<unknown> = { accepts: () => true, convert: asItem };

/** Java's varargs: all remaining arguments, as an array. It must be the last parameter. */
export const rest: Parameter<readonly unknown[]> = {
  accepts: () => true,
  convert: (values) => (values as unknown[]).map(asItem),
};

export const int: Parameter<number> = {
  accepts: (value) => isInt32(value) || (typeof value === 'bigint' && BigInt.asIntN(32, value) === value),
  convert: (value) => (typeof value === 'number' ? value : Number(value)),
  coercion: (value) => (isScalar(value) ? () => toInt(value) : undefined),
};

function isScalar(value: unknown): boolean {
  return isText(value) || typeof value === 'boolean' || asNumber(value) !== undefined;
}

function toInt(value: unknown): number {
  const whole = isText(value) && !/^[+-]?\d+$/.test(String(value)) ? NaN : Math.trunc(Number(asNumber(value) ?? value));
  if (!isInt32(whole)) throw new RangeError(`"${withoutWaiting(textOf(value))}" is not a whole number of 32 bits`);
  return whole;
}

export const number: Parameter<Numeric> = {
  accepts: (value) => asNumber(value) !== undefined,
  convert: (value) => asNumber(value) ?? NaN,
};

export const boolean: Parameter<boolean> = {
  accepts: (value) => typeof value === 'boolean',
  convert: Boolean,
  coercion: (value) =>
    isScalar(value) ? () => (isText(value) ? /^true$/i.test(String(value)) : Number(value) !== 0) : undefined,
};

/** Java's CharSequence. Unlike for `string`, Velocity 2.x does not convert other values to it. */
export const characters: Parameter<string> = objectParameter(isText, String);

export const string: Parameter<string> = { ...characters, coercion: (value) => () => textOf(value) };

/** Any value, as its text. */
export const text: Parameter<string | null> = { accepts: () => true, convert: textOf };

export const map: Parameter<JavaMap> = objectParameter(
  (value) => kindInUse(value) === 'map' || kindInUse(value) === 'record',
  (value) => value as JavaMap,
);

export function checkIndex(index: number, size: number, last = size - 1): number {
  if (index < 0 || index > last) throw new RangeError(`index ${index} is out of bounds for length ${size}`);
  return index;
}

export function checkSpan(from: number, to: number, size: number): void {
  if (from < 0 || from > to || to > size) throw new RangeError(`${from} to ${to} is out of bounds for length ${size}`);
}
