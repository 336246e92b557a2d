/** Java's BigDecimal: `unscaled × 10^-scale`. */
import { Fault } from '../../errors';
import { spendItems } from '../budget';

export const ROUNDING_MODES = [
  'UP',
  'DOWN',
  'CEILING',
  'FLOOR',
  'HALF_UP',
  'HALF_DOWN',
  'HALF_EVEN',
  'UNNECESSARY',
] as const;

export type RoundingMode = (typeof ROUNDING_MODES)[number];

/** Makes a value of the application's own decimal library from its digits. */
export type DecimalClass = new (digits: string) => object;

/** For a quotient that does not end; it is the default of decimal.js. */
const QUOTIENT_DIGITS = 20;

const abs = (value: bigint): bigint => (value < 0n ? -value : value);

function shifted(value: bigint, places: number): bigint {
  spendItems(Math.max(0, places - 20) * 4);
  return value * 10n ** BigInt(places);
}

function roundedQuotient(dividend: bigint, divisor: bigint, mode: RoundingMode): bigint {
  const quotient = dividend / divisor;
  const twiceRest = abs(dividend % divisor) * 2n;
  if (twiceRest === 0n) return quotient;
  if (mode === 'UNNECESSARY') throw new Fault('render', 'the decimal has to be rounded, but no rounding was given');
  const isNegative = dividend < 0n !== divisor < 0n;
  const [isOverHalf, isHalf] = [twiceRest > abs(divisor), twiceRest === abs(divisor)];
  const goesAwayFromZero = {
    UP: true,
    DOWN: false,
    CEILING: !isNegative,
    FLOOR: isNegative,
    HALF_UP: isOverHalf || isHalf,
    HALF_DOWN: isOverHalf,
    HALF_EVEN: isOverHalf || (isHalf && quotient % 2n !== 0n),
  }[mode];
  return goesAwayFromZero ? quotient + (isNegative ? -1n : 1n) : quotient;
}

/** Its state is private and it has no getters, so that templates can read none of it. */
export class BigDecimal {
  readonly #unscaled: bigint;
  readonly #scale: number;
  readonly #library: DecimalClass | undefined;

  constructor(unscaled: bigint, scale: number, library?: DecimalClass) {
    this.#unscaled = unscaled;
    this.#scale = scale;
    this.#library = library;
  }

  /** Undefined for text that is no finite number. */
  static parse(text: string, library?: DecimalClass): BigDecimal | undefined {
    const [, whole, fraction = '', exponent = 0] =
      /^([+-]?(?=\.?\d)\d*)(?:\.(\d*))?(?:e([+-]?\d{1,9}))?$/i.exec(text) ?? [];
    if (whole === undefined) return undefined;
    spendItems(Math.max(0, text.length - 40) * 4);
    return new BigDecimal(BigInt(whole + fraction), fraction.length - Number(exponent), library);
  }

  /** A result goes back to the application as a value of the library that an operand came from. */
  #derive(unscaled: bigint, scale: number, other: BigDecimal = this): BigDecimal {
    return new BigDecimal(unscaled, scale, this.#library ?? other.#library);
  }

  /** Whether it comes from a value of the application's, and not from a string as in Java. */
  isFromLibrary(): boolean {
    return this.#library !== undefined;
  }

  unscaled(): bigint {
    return this.#unscaled;
  }

  scale(): number {
    return this.#scale;
  }

  precision(): number {
    return String(abs(this.#unscaled)).length;
  }

  signum(): number {
    return Math.sign(Number(this.#unscaled));
  }

  negate(): BigDecimal {
    return this.#derive(-this.#unscaled, this.#scale);
  }

  timesPowerOfTen(exponent: number): BigDecimal {
    return this.#derive(this.#unscaled, this.#scale - exponent);
  }

  withScale(scale: number, mode: RoundingMode = 'UNNECESSARY'): BigDecimal {
    const places = scale - this.#scale;
    const unscaled =
      places >= 0 ? shifted(this.#unscaled, places) : roundedQuotient(this.#unscaled, shifted(1n, -places), mode);
    return this.#derive(unscaled, scale);
  }

  withoutTrailingZeros(minScale = -Infinity): BigDecimal {
    if (this.#unscaled === 0n) return this.#derive(0n, Math.max(0, minScale));
    const digits = String(this.#unscaled);
    let zeros = 0;
    while (digits[digits.length - 1 - zeros] === '0') zeros++;
    return this.withScale(Math.max(minScale, this.#scale - zeros));
  }

  add(other: BigDecimal): BigDecimal {
    const scale = Math.max(this.#scale, other.#scale);
    return this.#derive(this.withScale(scale).#unscaled + other.withScale(scale).#unscaled, scale, other);
  }

  subtract(other: BigDecimal): BigDecimal {
    return this.add(other.negate());
  }

  multiply(other: BigDecimal): BigDecimal {
    spendItems(Math.max(0, this.precision() + other.precision() - 40) * 4);
    return this.#derive(this.#unscaled * other.#unscaled, this.#scale + other.#scale, other);
  }

  divideToScale(other: BigDecimal, scale: number, mode: RoundingMode): BigDecimal {
    if (other.#unscaled === 0n) throw new Fault('render', 'the divisor is zero');
    const places = scale - this.#scale + other.#scale;
    const dividend = shifted(this.#unscaled, Math.max(0, places));
    return this.#derive(roundedQuotient(dividend, shifted(other.#unscaled, Math.max(0, -places)), mode), scale, other);
  }

  /** Velocity rounds to the dividend's scale, but JavaScript's decimals have lost theirs: 10.00 / 4 would be 2. */
  divide(other: BigDecimal): BigDecimal {
    const wholeDigits = this.precision() - this.#scale - (other.precision() - other.#scale);
    const scale = Math.max(this.#scale, QUOTIENT_DIGITS - wholeDigits);
    return this.divideToScale(other, scale, 'HALF_UP').withoutTrailingZeros(Math.max(0, this.#scale));
  }

  remainder(other: BigDecimal): BigDecimal {
    return this.subtract(this.divideToScale(other, 0, 'DOWN').multiply(other));
  }

  toPlainString(): string {
    if (this.#scale <= 0) return String(this.withScale(0).#unscaled);
    spendItems(this.#scale);
    const digits = String(abs(this.#unscaled)).padStart(this.#scale + 1, '0');
    return `${this.#unscaled < 0n ? '-' : ''}${digits.slice(0, -this.#scale)}.${digits.slice(-this.#scale)}`;
  }

  toString(): string {
    const exponent = this.precision() - 1 - this.#scale;
    if (this.#scale >= 0 && exponent >= -6) return this.toPlainString();
    return `${this.timesPowerOfTen(-exponent).toPlainString()}E${exponent < 0 ? '' : '+'}${exponent}`;
  }

  valueOf(): number {
    return Number(`${this.#unscaled}e${-this.#scale}`);
  }

  toApplication(): object | number {
    return this.#library ? new this.#library(this.toString()) : this.valueOf();
  }
}
