/** java.math.BigInteger, which a bigint stands for. The results stay bigints, so that calls can be chained. */
import { spendItems } from '../budget';
import { newList } from '../values/lists';
import { withoutWaiting } from '../waiting/pending';
import { whole } from './number';
import { int, type Methods, objectParameter, type Overload, overloadsOn } from './overloads';

const big = objectParameter(
  (value) => whole.accepts(value),
  (value) => BigInt(withoutWaiting(whole.convert(value))),
);
const on = overloadsOn<bigint>();
const binary = (run: (self: bigint, other: bigint) => unknown): Overload<bigint> => on([big], run);
const onBit = (run: (self: bigint, bit: bigint) => unknown): Overload<bigint> =>
  on([int], (self, position) => run(self, shifted(1n, position)));

const abs = (value: bigint): bigint => (value < 0n ? -value : value);
const digitsOf = (value: bigint): string => (value < 0n ? ~value : value).toString(2).replace(/^0/, '');

function shifted(value: bigint, distance: number): bigint {
  spendItems(Math.max(0, distance));
  return value << BigInt(distance);
}

function multiply(left: bigint, right: bigint): bigint {
  spendItems(left.toString(16).length + right.toString(16).length);
  return left * right;
}

function mod(value: bigint, modulus: bigint): bigint {
  if (modulus <= 0n) throw new RangeError('the modulus is not positive');
  return ((value % modulus) + modulus) % modulus;
}

function power(base: bigint, exponent: bigint, reduce = (value: bigint): bigint => value): bigint {
  if (exponent < 0n) throw new RangeError('the exponent is negative');
  return [...exponent.toString(2)].reduce(
    (sofar, bit) => reduce(multiply(multiply(sofar, sofar), bit === '1' ? base : 1n)),
    1n,
  );
}

function gcd(left: bigint, right: bigint): bigint {
  let [a, b] = [abs(left), abs(right)];
  while (b > 0n) [a, b] = [b, a % b];
  return a;
}

export const bigIntegerMethods = (): Methods<bigint> => ({
  add: binary((self, other) => self + other),
  subtract: binary((self, other) => self - other),
  multiply: binary(multiply),
  divide: binary((self, other) => self / other),
  remainder: binary((self, other) => self % other),
  divideAndRemainder: binary((self, other) => newList([self / other, self % other])),
  mod: binary(mod),
  gcd: binary(gcd),
  max: binary((self, other) => (self < other ? other : self)),
  min: binary((self, other) => (self > other ? other : self)),
  and: binary((self, other) => self & other),
  andNot: binary((self, other) => self & ~other),
  or: binary((self, other) => self | other),
  xor: binary((self, other) => self ^ other),
  not: on([], (self) => ~self),
  negate: on([], (self) => -self),
  abs: on([], abs),
  signum: on([], (self) => Math.sign(Number(self))),
  pow: on([int], (self, exponent) => power(self, BigInt(exponent))),
  modPow: on([big, big], (self, exponent, modulus) => power(self, exponent, (value) => mod(value, modulus))),
  shiftLeft: on([int], shifted),
  shiftRight: on([int], (self, distance) => shifted(self, -distance)),
  testBit: onBit((self, bit) => (self & bit) !== 0n),
  setBit: onBit((self, bit) => self | bit),
  clearBit: onBit((self, bit) => self & ~bit),
  flipBit: onBit((self, bit) => self ^ bit),
  bitLength: on([], (self) => digitsOf(self).length),
  bitCount: on([], (self) => digitsOf(self).replaceAll('0', '').length),
  getLowestSetBit: on([], (self) => digitsOf(self & -self).length - 1),
  toString: on([int], (self, radix) => self.toString(radix)),
});
