/** Java's numbers: whole JavaScript numbers and bigints are integers, and all other numbers are doubles. */
import { Fault } from '../../errors';
import { spendItems } from '../budget';
import { BigDecimal } from './big-decimal';

/** A double that happens to be whole, such as `2.0`, which a JavaScript number would turn into an integer. */
export class WholeDouble {
  readonly #value: number;

  constructor(value: number) {
    this.#value = value;
  }

  valueOf(): number {
    return this.#value;
  }
}

export type Integer = number | bigint;
export type Numeric = Integer | WholeDouble | BigDecimal;

/** A decimal of the application's is a number too, once `asNumber` has read it. */
export function isNumeric(value: unknown): value is Numeric {
  if (typeof value !== 'object') return typeof value === 'number' || typeof value === 'bigint';
  return value instanceof WholeDouble || value instanceof BigDecimal;
}

export function isInteger(value: unknown): value is Integer {
  return Number.isInteger(value) || typeof value === 'bigint';
}

export function isInt32(value: unknown): value is number {
  return typeof value === 'number' && (value | 0) === value;
}

export function double(value: number): Numeric {
  return Number.isInteger(value) ? new WholeDouble(value) : value;
}

export function integer(value: bigint): Integer {
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/** Java's narrowing: an integer keeps its low bits, and a double is cut off and clamped. */
export function narrow(value: Numeric, bits: 32 | 64): Integer {
  if (typeof value === 'number' && isInt32(value)) return value | 0;
  if (value instanceof BigDecimal) return narrow(value.withScale(0, 'DOWN').unscaled(), bits);
  if (isInteger(value) && Number.isInteger(Number(value))) return integer(BigInt.asIntN(bits, BigInt(value)));
  const limit = 2n ** BigInt(bits - 1);
  const whole = Math.trunc(Number(value)) || 0;
  return integer(whole >= limit ? limit - 1n : whole < -limit ? -limit : BigInt(whole));
}

export function numberText(value: Numeric): string {
  if (Number.isSafeInteger(value) || value instanceof BigDecimal) return String(value);
  return isInteger(value) ? String(BigInt(value)) : (priceText(Number(value)) ?? doubleText(Number(value)));
}

const CENTS = Array.from({ length: 100 }, (_, cents) => String(cents / 100).slice(1));

/** Most doubles on a page have one or two decimals, and those need no search for the shortest digits. */
function priceText(value: number): string | undefined {
  const size = Math.abs(value);
  const cents = Math.round(size * 100);
  if (size >= 1e7 || cents / 100 !== size || cents % 100 === 0) return undefined;
  return `${value < 0 ? '-' : ''}${Math.trunc(size) | 0}${CENTS[cents % 100]}`;
}

function doubleText(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e-3 && size < 1e7) return Number.isInteger(value) ? `${value}.0` : String(value);
  if (size === 0) return Object.is(value, 0) ? '0.0' : '-0.0';
  if (!Number.isFinite(value)) return String(value);
  return value
    .toExponential()
    .replace(/^(-?\d)e/, '$1.0e')
    .replace(/e\+?/, 'E');
}

/** A double counts as the digits that it prints, so that 12.1 equals 12.1. Undefined if it is not finite. */
export function toBigDecimal(value: Numeric): BigDecimal | undefined {
  return value instanceof BigDecimal ? value : BigDecimal.parse(numberText(value));
}

function isFromLibrary(value: Numeric): boolean {
  return value instanceof BigDecimal && value.isFromLibrary();
}

function onDecimals<T>(left: Numeric, right: Numeric, run: (left: BigDecimal, right: BigDecimal) => T): T | undefined {
  if (!(left instanceof BigDecimal || right instanceof BigDecimal)) return undefined;
  // Velocity makes a decimal of an integer by way of a double, so that "5" * 2 is 10.0.
  const convert = (value: Numeric, other: Numeric): BigDecimal | undefined =>
    toBigDecimal(typeof value === 'number' && !isFromLibrary(other) ? double(value) : value);
  const [a, b] = [convert(left, right), convert(right, left)];
  return a && b && run(a, b);
}

export function compareNumbers(left: Numeric, right: Numeric): number {
  const order = onDecimals(left, right, (a, b) => a.subtract(b).signum());
  if (order !== undefined) return order;
  const [a, b] = [left.valueOf(), right.valueOf()];
  return a < b ? -1 : a > b ? 1 : a >= b ? 0 : NaN;
}

export interface Arithmetic {
  onDoubles(left: number, right: number): number;
  onSmallIntegers(left: number, right: number): number;
  onBigIntegers(left: bigint, right: bigint): bigint;
  readonly onDecimals: (left: BigDecimal, right: BigDecimal) => BigDecimal;
}

export const ADDITION: Arithmetic = {
  onDoubles: (a, b) => a + b,
  onSmallIntegers: (a, b) => a + b,
  onBigIntegers: (a, b) => a + b,
  onDecimals: (a, b) => a.add(b),
};
export const SUBTRACTION: Arithmetic = {
  onDoubles: (a, b) => a - b,
  onSmallIntegers: (a, b) => a - b,
  onBigIntegers: (a, b) => a - b,
  onDecimals: (a, b) => a.subtract(b),
};
export const MULTIPLICATION: Arithmetic = {
  onDoubles: (a, b) => a * b,
  onSmallIntegers: (a, b) => a * b,
  onBigIntegers: (a, b) => a * b,
  onDecimals: (a, b) => a.multiply(b),
};
export const DIVISION: Arithmetic = {
  onDoubles: (a, b) => a / b,
  onSmallIntegers: (a, b) => (a - (a % b)) / b,
  onBigIntegers: (a, b) => a / b,
  onDecimals: (a, b) =>
    isFromLibrary(a) || isFromLibrary(b) ? a.divide(b) : a.divideToScale(b, a.scale(), 'HALF_DOWN'),
};
export const REMAINDER: Arithmetic = {
  onDoubles: (a, b) => a % b,
  onSmallIntegers: (a, b) => a % b,
  onBigIntegers(a, b) {
    if (BigInt.asIntN(64, a) === a && BigInt.asIntN(64, b) === b) return a % b;
    // Past 64 bits Velocity uses BigInteger.mod, which is never negative.
    if (b < 0n) throw new Fault('render', 'the right side of % must be positive for numbers this large');
    return ((a % b) + b) % b;
  },
  onDecimals(a, b) {
    if (isFromLibrary(a) || isFromLibrary(b)) return a.remainder(b);
    throw new Fault('render', '% cannot take a string as a number');
  },
};

export function calculate(arithmetic: Arithmetic, left: Numeric, right: Numeric): Numeric {
  if (!isInteger(left) || !isInteger(right)) {
    return onDecimals(left, right, arithmetic.onDecimals) ?? double(arithmetic.onDoubles(Number(left), Number(right)));
  }
  if (Number.isSafeInteger(left) && Number.isSafeInteger(right)) {
    const result = arithmetic.onSmallIntegers(Number(left), Number(right));
    if (Number.isSafeInteger(result)) return result + 0; // Integers have no -0.
  }
  const [a, b] = [BigInt(left), BigInt(right)];
  spendItems(bitsPastLong(a) + bitsPastLong(b));
  return integer(arithmetic.onBigIntegers(a, b));
}

function bitsPastLong(value: bigint): number {
  return Math.max(0, value.toString(16).length * 4 - 68);
}
