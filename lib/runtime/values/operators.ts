/** The operators of templates. Each tries plain numbers and strings first, which is nearly all they see. */
import { Fault } from '../../errors';
import { Block } from '../flow/block';
import { looselyEquals } from './equality';
import { describeValue } from './kinds';
import { authored, concatenate, isText } from '../text/markup';
import {
  ADDITION,
  type Arithmetic,
  calculate,
  compareNumbers,
  DIVISION,
  isInt32,
  isNumeric,
  MULTIPLICATION,
  REMAINDER,
  SUBTRACTION,
} from './numbers';
import { stringify } from './stringify';

export interface OperatorSite {
  readonly operator: string;
  readonly leftSpelling: string;
  readonly rightSpelling: string;
  /** Whether operands that are not numbers are an error, and not just null or false. */
  readonly strict: boolean;
}

/** Only false and null are false. */
export function isPresent(value: unknown): boolean {
  return value !== false && value != null;
}

/** Java also asks a value for its text, to see if that is null. For a block, that means running it. */
export function isTrue(value: unknown): boolean {
  if (typeof value !== 'object') return value !== false && value !== undefined;
  return value !== null && (!(value instanceof Block) || value.contents() !== null);
}

export function equals(left: unknown, right: unknown): boolean {
  if (typeof left === 'string' ? typeof right === 'string' : typeof left === 'number' && typeof right === 'number') {
    return left === right;
  }
  return looselyEquals(left, right);
}

/** Below, at or above zero; NaN, which fails every comparison, unless both sides are numbers. */
export function compare(left: unknown, right: unknown, site: OperatorSite): number {
  if (typeof left === 'number' && typeof right === 'number') return left === right ? 0 : left - right;
  return isNumeric(left) && isNumeric(right) ? compareNumbers(left, right) : (notNumbers(left, right, site) ?? NaN);
}

export function add(left: unknown, right: unknown, site: OperatorSite): unknown {
  if (isInt32(left) && isInt32(right)) return left + right;
  if (!isText(left) && !isText(right)) return arithmetic(ADDITION, left, right, site);
  return concatenate(stringify(left) ?? authored(site.leftSpelling), stringify(right) ?? authored(site.rightSpelling));
}

export function subtract(left: unknown, right: unknown, site: OperatorSite): unknown {
  return isInt32(left) && isInt32(right) ? left - right : arithmetic(SUBTRACTION, left, right, site);
}

export function multiply(left: unknown, right: unknown, site: OperatorSite): unknown {
  return arithmetic(MULTIPLICATION, left, right, site);
}

export function divide(left: unknown, right: unknown, site: OperatorSite): unknown {
  return isZeroDivisor(right, site) ? null : arithmetic(DIVISION, left, right, site);
}

export function remainder(left: unknown, right: unknown, site: OperatorSite): unknown {
  if (isInt32(left) && isInt32(right) && left >= 0 && right > 0) return left % right;
  return isZeroDivisor(right, site) ? null : arithmetic(REMAINDER, left, right, site);
}

export function negate(value: unknown): unknown {
  return isNumeric(value) ? calculate(MULTIPLICATION, value, -1) : null;
}

function arithmetic(operation: Arithmetic, left: unknown, right: unknown, site: OperatorSite): unknown {
  return isNumeric(left) && isNumeric(right) ? calculate(operation, left, right) : notNumbers(left, right, site);
}

function isZeroDivisor(divisor: unknown, site: OperatorSite): boolean {
  if (!isNumeric(divisor) || Number(divisor) !== 0) return false;
  if (site.strict) throw new Fault('render', `the right side of ${site.operator} is zero`);
  return true;
}

function notNumbers(left: unknown, right: unknown, { strict, operator }: OperatorSite): null {
  if (!strict) return null;
  throw new Fault(
    'render',
    `${operator} needs two numbers, but got ${describeValue(left)} and ${describeValue(right)}`,
  );
}
