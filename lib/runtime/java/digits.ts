import { BigDecimal } from '../values/big-decimal';
import type { Numeric } from '../values/numbers';

/** A number as the formatters take it. */
export type Formattable = number | bigint | BigDecimal;

/** Decimal digits of a number, for the formatters. The value is `0.digits × 10^point`. */
export interface Decimal {
  readonly digits: string;
  readonly point: number;
}

/** The shortest digits that identify the number, which are the ones that Java's formatters start from. */
export function toDecimal(value: Formattable): Decimal {
  if (value instanceof BigDecimal) {
    const { digits, point } = toDecimal(value.unscaled());
    return { digits, point: value.signum() === 0 ? 1 : point - value.scale() };
  }
  if (typeof value === 'bigint') {
    const digits = String(value < 0n ? -value : value);
    return { digits, point: digits.length };
  }
  const [mantissa = '', exponent] = Math.abs(value).toExponential().split('e');
  return { digits: mantissa.replace('.', ''), point: Number(exponent) + 1 };
}

/** Java prints the sign of `-0.0` too. */
export function isNegative(value: Formattable): boolean {
  return Number(value) < 0 || Object.is(value, -0);
}

export function toFormattable(value: Numeric): Formattable {
  return value instanceof BigDecimal ? value : value.valueOf();
}

/** Keeps `count` digits. `tieGoesUp` decides when exactly half is cut off, given the last digit kept. */
export function roundDecimal(
  decimal: Decimal,
  count: number,
  tieGoesUp: (lastDigit: number) => boolean = () => true,
): Decimal {
  const { digits, point } = decimal;
  if (count >= digits.length) return decimal;
  if (count < 0) return { digits: '', point };
  const kept = digits.slice(0, count);
  const cut = digits.slice(count).replace(/0+$/, '');
  if (cut < '5' || (cut === '5' && !tieGoesUp(Number(kept.at(-1) ?? 0)))) return { digits: kept, point };
  const raised = String(BigInt(kept) + 1n);
  return { digits: raised, point: point + raised.length - kept.length };
}

/** The digits before the point without leading zeros, and those after it without trailing ones. */
export function splitDecimal({ digits, point }: Decimal): [whole: string, fraction: string] {
  const whole = point > 0 ? digits.slice(0, point).padEnd(point, '0') : '';
  const fraction = point > 0 ? digits.slice(point) : '0'.repeat(-point) + digits;
  return [whole.replace(/^0+/, ''), fraction.replace(/0+$/, '')];
}

export function groupDigits(whole: string, size: number, separator: string): string {
  const groups: string[] = [];
  for (let end = whole.length; end > 0; end -= size) groups.push(whole.slice(Math.max(0, end - size), end));
  return groups.reverse().join(separator);
}
