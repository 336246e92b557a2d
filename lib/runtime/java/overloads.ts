/** Java picks a method by the number and types of its arguments; a call that fits none has no result. */
import { kindOf } from '../values/kinds';
import type { JavaMap } from '../values/maps';
import { isText } from '../text/markup';
import { isInteger, isNumeric, type Numeric } from '../values/numbers';

export interface Parameter<T> {
  accepts(value: unknown): boolean;
  convert(value: unknown): T;
}

/** Returns undefined if the arguments do not fit. */
export type Overload<Self> = (self: Self, args: readonly unknown[]) => unknown;
export type Parameters<Args> = { readonly [Position in keyof Args]: Parameter<Args[Position]> };

export type Methods<Self> = Readonly<Record<string, Overload<Self> | readonly Overload<Self>[]>>;

export interface Definer<Self> {
  /** A method that returns undefined is void, and prints as nothing. */
  <Args extends unknown[]>(parameters: Parameters<Args>, run: (self: Self, ...args: Args) => unknown): Overload<Self>;
}

export function overloadsOn<Self>(): Definer<Self> {
  return <Args extends unknown[]>(declared: Parameters<Args>, run: (self: Self, ...args: Args) => unknown) => {
    const parameters: readonly Parameter<unknown>[] = declared;
    const apply = run as (self: Self, ...args: unknown[]) => unknown;
    const [first] = parameters;
    // Nearly all calls have no argument or one, and these two shapes allocate nothing.
    if (!first) return (self, args) => (args.length === 0 ? voidAsEmpty(apply(self)) : undefined);
    if (parameters.length === 1 && first !== rest) {
      return (self, args) =>
        args.length === 1 && first.accepts(args[0]) ? voidAsEmpty(apply(self, first.convert(args[0]))) : undefined;
    }
    const fixed = parameters.at(-1) === rest ? parameters.length - 1 : Infinity;
    return (self, given) => {
      const args = given.length < fixed ? given : [...given.slice(0, fixed), given.slice(fixed)];
      const fits =
        args.length === parameters.length && parameters.every((parameter, at) => parameter.accepts(args[at]));
      return fits
        ? voidAsEmpty(apply(self, ...parameters.map((parameter, at) => parameter.convert(args[at]))))
        : undefined;
    };
  };
}

function voidAsEmpty(result: unknown): unknown {
  return result === undefined ? '' : result;
}

export function callOverload<Self>(
  methods: Methods<Self>,
  self: Self,
  name: string,
  args: readonly unknown[],
): unknown {
  const overloads = Object.hasOwn(methods, name) ? methods[name] : undefined;
  if (overloads === undefined || typeof overloads === 'function') return overloads?.(self, args);
  for (const overload of overloads) {
    const result = overload(self, args);
    if (result !== undefined) return result;
  }
  return undefined;
}

/** A parameter of a class type: null fits it, and then fails as Java's NullPointerException does. */
export function objectParameter<T>(accepts: (value: unknown) => boolean, convert: (value: unknown) => T): Parameter<T> {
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
  };
}

export const any: Parameter<unknown> = { accepts: () => true, convert: (value) => value ?? null };

/** The remaining arguments; it comes last. */
export const rest: Parameter<readonly unknown[]> = { accepts: () => true, convert: (values) => values as unknown[] };

export const int: Parameter<number> = {
  accepts: (value) => isInteger(value) && value >= -(2 ** 31) && value < 2 ** 31,
  convert: Number,
};

export const number: Parameter<Numeric> = { accepts: isNumeric, convert: (value) => value as Numeric };

export const boolean: Parameter<boolean> = { accepts: (value) => typeof value === 'boolean', convert: Boolean };

export const string: Parameter<string> = objectParameter(isText, String);

export const map: Parameter<JavaMap> = objectParameter(
  (value) => kindOf(value) === 'map' || kindOf(value) === 'record',
  (value) => value as JavaMap,
);

export function checkIndex(index: number, size: number, last = size - 1): number {
  if (index < 0 || index > last) throw new RangeError(`index ${index} is out of bounds for length ${size}`);
  return index;
}

export function checkSpan(from: number, to: number, size: number): void {
  if (from < 0 || from > to || to > size) throw new RangeError(`${from} to ${to} is out of bounds for length ${size}`);
}
