/** What java.math.BigDecimal adds to the methods of numbers. */
import { isText } from '../text/markup';
import { BigDecimal, ROUNDING_MODES, type RoundingMode } from '../values/big-decimal';
import { newList } from '../values/lists';
import { toBigDecimal } from '../values/numbers';
import { withoutWaiting } from '../waiting/pending';
import { whole } from './number';
import { int, type Methods, number, objectParameter, overloadsOn, type Parameter } from './overloads';

const decimal: Parameter<BigDecimal> = objectParameter(
  (value) => number.accepts(value),
  (value) => {
    const converted = toBigDecimal(withoutWaiting(number.convert(value)));
    if (!converted) throw new RangeError('the number is not finite');
    return converted;
  },
);

/** One of the constants `ROUND_UP` (0) to `ROUND_UNNECESSARY` (7), or the name of a RoundingMode. */
const rounding: Parameter<RoundingMode> = {
  accepts: (value) => int.accepts(value) || isText(value),
  convert(value) {
    const mode = ROUNDING_MODES.find((name, code) => code === value || name === String(value));
    if (!mode) throw new RangeError(`${String(value)} is not a rounding mode`);
    return mode;
  },
};

function movePoint(self: BigDecimal, places: number): BigDecimal {
  const moved = self.timesPowerOfTen(places);
  return moved.withScale(Math.max(0, moved.scale()));
}

function wholeQuotient(self: BigDecimal, other: BigDecimal): BigDecimal {
  return self.divideToScale(other, 0, 'DOWN').withScale(Math.max(0, self.scale() - other.scale()));
}

function power(self: BigDecimal, exponent: number): BigDecimal {
  if (exponent < 0) throw new RangeError('the exponent is negative');
  if (exponent <= 1) return exponent === 1 ? self : new BigDecimal(1n, 0);
  const half = power(self, exponent >> 1);
  return half.multiply(half).multiply(power(self, exponent % 2));
}

const on = overloadsOn<BigDecimal>();

export const decimalMethods = (): Methods<BigDecimal> => ({
  add: on([decimal], (self, other) => self.add(other)),
  subtract: on([decimal], (self, other) => self.subtract(other)),
  multiply: on([decimal], (self, other) => self.multiply(other)),
  divide: [
    on([decimal], (self, other) => self.divide(other)),
    on([decimal, rounding], (self, other, mode) => self.divideToScale(other, self.scale(), mode)),
    on([decimal, int, rounding], (self, other, scale, mode) => self.divideToScale(other, scale, mode)),
  ],
  remainder: on([decimal], (self, other) => self.remainder(other)),
  divideToIntegralValue: on([decimal], wholeQuotient),
  divideAndRemainder: on([decimal], (self, other) => newList([wholeQuotient(self, other), self.remainder(other)])),
  ulp: on([], (self) => new BigDecimal(1n, self.scale())),
  valueOf: [
    on([decimal], (_, value) => value),
    on([whole, int], (_, unscaled, scale) => new BigDecimal(BigInt(unscaled), scale)),
  ],
  pow: on([int], power),
  negate: on([], (self) => self.negate()),
  plus: on([], (self) => self),
  abs: on([], (self) => (self.signum() < 0 ? self.negate() : self)),
  max: on([decimal], (self, other) => (self.subtract(other).signum() < 0 ? other : self)),
  min: on([decimal], (self, other) => (self.subtract(other).signum() > 0 ? other : self)),
  signum: on([], (self) => self.signum()),
  scale: on([], (self) => self.scale()),
  precision: on([], (self) => self.precision()),
  unscaledValue: on([], (self) => self.unscaled()),
  setScale: [
    on([int], (self, scale) => self.withScale(scale)),
    on([int, rounding], (self, scale, mode) => self.withScale(scale, mode)),
  ],
  movePointLeft: on([int], (self, places) => movePoint(self, -places)),
  movePointRight: on([int], movePoint),
  scaleByPowerOfTen: on([int], (self, exponent) => self.timesPowerOfTen(exponent)),
  stripTrailingZeros: on([], (self) => self.withoutTrailingZeros()),
  toPlainString: on([], (self) => self.toPlainString()),
  toBigInteger: on([], (self) => self.withScale(0, 'DOWN').unscaled()),
  toBigIntegerExact: on([], (self) => self.withScale(0).unscaled()),
});
