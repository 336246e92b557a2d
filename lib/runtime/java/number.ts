import {
  ADDITION,
  calculate,
  toBigDecimal,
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
  fromJavaScript,
  int,
  type Methods,
  nullable,
  number,
  objectParameter,
  type Overload,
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

function decode(text: string): Integer {
  const [, sign = '', prefix, digits = ''] = /^([+-]?)(0x|#|0(?=.))?(.*)$/is.exec(text) ?? [];
  return parseInteger(sign + digits, 64, prefix === undefined ? 10 : prefix === '0' ? 8 : 16);
}

function parseUnsigned(text: string, bits: 32 | 64, radix = 10): Integer {
  if (text.startsWith('-')) throw new RangeError(`"${text}" has a sign`);
  return narrow(parseInteger(text, bits + 1, radix), bits);
}

function exactly(value: Numeric, bits: number): Integer {
  const exact = toBigDecimal(value)?.withScale(0).unscaled();
  if (exact === undefined || BigInt.asIntN(bits, exact) !== exact)
    throw new RangeError(`${numberText(value)} does not fit ${bits} bits`);
  return integer(exact);
}

export function doubleBits(value: Numeric): bigint {
  return new BigInt64Array(Float64Array.of(Number(value)).buffer)[0] ?? 0n;
}

export const whole: Parameter<Integer> = { accepts: isInteger, convert: (value) => value as Integer };
const comparable = objectParameter(
  (value) => number.accepts(value),
  (value) => number.convert(value),
);

const on = overloadsOn<Numeric>();

const ofSelfOrArgument = (run: (value: Numeric) => unknown): Overload<Numeric>[] => [
  on([], run),
  on([number], (_, value) => run(value)),
];

const parsing = (parse: (text: string, radix?: number) => Integer): Overload<Numeric>[] => [
  on([string], (_, text) => parse(text)),
  on([string, int], (_, text, radix) => parse(text, radix)),
];

export const numberMethods = (): Methods<Numeric> => ({
  intValue: on([], (value) => narrow(value, 32)),
  longValue: on([], (value) => narrow(value, 64)),
  shortValue: on([], (value) => (Number(narrow(value, 32)) << 16) >> 16),
  byteValue: on([], (value) => (Number(narrow(value, 32)) << 24) >> 24),
  doubleValue: on([], (value) => double(Number(value))),
  floatValue: on([], toFloat),
  compareTo: on([comparable], compareNumbers),
  byteValueExact: on([], (value) => exactly(value, 8)),
  shortValueExact: on([], (value) => exactly(value, 16)),
  intValueExact: on([], (value) => exactly(value, 32)),
  longValueExact: on([], (value) => exactly(value, 64)),
  isNaN: ofSelfOrArgument((value) => Number.isNaN(value)),
  isInfinite: ofSelfOrArgument((value) => value === Infinity || value === -Infinity),

  // Static methods of Integer, Long and Double, which templates reach through any number.
  parseInt: parsing((text, radix) => parseInteger(text, 32, radix)),
  parseLong: parsing((text, radix) => parseInteger(text, 64, radix)),
  parseUnsignedInt: parsing((text, radix) => parseUnsigned(text, 32, radix)),
  parseUnsignedLong: parsing((text, radix) => parseUnsigned(text, 64, radix)),
  decode: on([string], (_, text) => decode(text)),
  isFinite: on([number], (_, value) => Number.isFinite(Number(value))),
  sum: on([number, number], (_, left, right) => calculate(ADDITION, left, right)),
  doubleToLongBits: on([number], (_, value) => integer(doubleBits(value))),
  doubleToRawLongBits: on([number], (_, value) => integer(doubleBits(value))),
  longBitsToDouble: on([whole], (_, bits) => double(new Float64Array(BigInt64Array.of(BigInt(bits)).buffer)[0] ?? NaN)),
  parseDouble: on([string], (_, text) => parseDouble(text)),
  valueOf: [
    on([string], (self, text) =>
      isInteger(self) ? parseInteger(text, int.accepts(self) ? 32 : 64) : parseDouble(text),
    ),
    on([number], (self, value) => (isInteger(self) ? value : double(Number(value)))),
    on([string, int], (_, text, radix) => parseInteger(text, 64, radix)),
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

  ...fromJavaScript<Numeric>({
    toLocaleString: localeMethod<Numeric>((value, locales, options) =>
      new Intl.NumberFormat(locales, options).format(
        value instanceof BigDecimal ? (String(value) as Intl.StringNumericLiteral) : value.valueOf(),
      ),
    ),
    toFixed: [on([], (value) => toFixed(value, 0)), on([int], toFixed)],
    toPrecision: on([int], (value, digits) => Number(value).toPrecision(digits)),
  }),
});

const onBoolean = overloadsOn<boolean>();
const parseBoolean = onBoolean([nullable(string)], (_, text) => text?.toLowerCase() === 'true');

export const booleanMethods: Methods<boolean> = {
  booleanValue: onBoolean([], (value) => value),
  compareTo: onBoolean([boolean], (value, other) => Number(value) - Number(other)),
  parseBoolean,
  valueOf: [parseBoolean, onBoolean([boolean], (_, value) => value)],
};
