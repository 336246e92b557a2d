import {
  compareNumbers,
  double,
  type Integer,
  integer,
  isInteger,
  narrow,
  numberText,
  type Numeric,
} from '../values/numbers';
import { BigDecimal } from '../values/big-decimal';
import { localeMethod } from './locale-strings';
import {
  boolean,
  int,
  type Methods,
  nullable,
  number,
  objectParameter,
  overloadsOn,
  type Parameter,
  string,
} from './overloads';

const DECIMAL = /^[+-]?(?:NaN|Infinity|(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?[fFdD]?)$/;

function parseInteger(text: string, bits: number, radix = 10): Integer {
  const digits = [...text.replace(/^[+-]/, '').replace(/^0+(?=.)/, '')].map((digit) => parseInt(digit, radix));
  if (digits.length > 0 && digits.length <= bits && !digits.some(Number.isNaN)) {
    const size = digits.reduce((sum, digit) => sum * BigInt(radix) + BigInt(digit), 0n);
    const value = text.startsWith('-') ? -size : size;
    if (BigInt.asIntN(bits, value) === value) return integer(value);
  }
  throw new RangeError(`"${text}" is not a whole number of ${bits} bits`);
}

function parseDouble(text: string): Numeric {
  if (!DECIMAL.test(text.trim())) throw new RangeError(`"${text}" is not a number`);
  return double(parseFloat(text));
}

/** The shortest decimal that is the same float, which is how Java prints one. */
function toFloat(value: Numeric): Numeric {
  const float = Math.fround(Number(value));
  let digits = 1;
  while (digits < 9 && Math.fround(Number(float.toPrecision(digits))) !== float) digits++;
  return double(Number(float.toPrecision(digits)));
}

function toFixed(value: Numeric, digits: number): string {
  return value instanceof BigDecimal
    ? value.withScale(digits, 'HALF_UP').toPlainString()
    : Number(value).toFixed(digits);
}

export function unsigned(value: Integer, radix: number): string {
  return BigInt.asUintN(int.accepts(value) ? 32 : 64, BigInt(value)).toString(radix);
}

const whole: Parameter<Integer> = { accepts: isInteger, convert: (value) => value as Integer };
const comparable = objectParameter(
  (value) => number.accepts(value),
  (value) => number.convert(value),
);

const on = overloadsOn<Numeric>();

export const numberMethods: Methods<Numeric> = {
  intValue: on([], (value) => narrow(value, 32)),
  longValue: on([], (value) => narrow(value, 64)),
  shortValue: on([], (value) => (Number(narrow(value, 32)) << 16) >> 16),
  byteValue: on([], (value) => (Number(narrow(value, 32)) << 24) >> 24),
  doubleValue: on([], (value) => double(Number(value))),
  floatValue: on([], toFloat),
  compareTo: on([comparable], compareNumbers),
  isNaN: on([], (value) => Number.isNaN(value)),
  isInfinite: on([], (value) => value === Infinity || value === -Infinity),

  // Static methods of Integer, Long and Double, which templates reach through any number.
  parseInt: [
    on([string], (_, text) => parseInteger(text, 32)),
    on([string, int], (_, text, radix) => parseInteger(text, 32, radix)),
  ],
  parseLong: on([string], (_, text) => parseInteger(text, 64)),
  parseDouble: on([string], (_, text) => parseDouble(text)),
  valueOf: [
    on([string], (self, text) =>
      isInteger(self) ? parseInteger(text, int.accepts(self) ? 32 : 64) : parseDouble(text),
    ),
    on([number], (self, value) => (isInteger(self) ? value : double(Number(value)))),
  ],
  toString: [
    on([number], (_, value) => numberText(value)),
    on([whole, int], (_, value, radix) => value.toString(radix)),
  ],
  toHexString: on([whole], (_, value) => unsigned(value, 16)),
  toOctalString: on([whole], (_, value) => unsigned(value, 8)),
  toBinaryString: on([whole], (_, value) => unsigned(value, 2)),
  compare: on([number, number], (_, left, right) => compareNumbers(left, right)),
  max: on([number, number], (_, left, right) => (compareNumbers(left, right) >= 0 ? left : right)),
  min: on([number, number], (_, left, right) => (compareNumbers(left, right) <= 0 ? left : right)),
  signum: on([whole], (_, value) => compareNumbers(value, 0)),

  // JavaScript's own, under names that Java does not use.
  toLocaleString: localeMethod<Numeric>((value, locales, options) =>
    new Intl.NumberFormat(locales, options).format(
      value instanceof BigDecimal ? (String(value) as Intl.StringNumericLiteral) : value.valueOf(),
    ),
  ),
  toFixed: [on([], (value) => toFixed(value, 0)), on([int], toFixed)],
  toPrecision: on([int], (value, digits) => Number(value).toPrecision(digits)),
};

const onBoolean = overloadsOn<boolean>();
const parseBoolean = onBoolean([nullable(string)], (_, text) => text?.toLowerCase() === 'true');

export const booleanMethods: Methods<boolean> = {
  booleanValue: onBoolean([], (value) => value),
  compareTo: onBoolean([boolean], (value, other) => Number(value) - Number(other)),
  parseBoolean,
  valueOf: [parseBoolean, onBoolean([boolean], (_, value) => value)],
};
