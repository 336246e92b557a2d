/** The static methods of Integer and Long that work on bits. A number that fits 32 bits is an Integer. */
import { type Integer, integer, type Numeric } from '../values/numbers';
import { int, type Methods, type Overload, overloadsOn } from './overloads';
import { whole } from './number';

const on = overloadsOn<Numeric>();

const widthOf = (...values: readonly unknown[]): number => (values.every((value) => int.accepts(value)) ? 32 : 64);
const unsignedIn = (width: number, value: Integer): bigint => BigInt.asUintN(width, BigInt(value));
const signedIn = (width: number, value: bigint): Integer => integer(BigInt.asIntN(width, value));

/** `run` gets the value as a string of 32 or 64 binary digits, and returns a count or the digits of the result. */
function withDigits(self: Numeric, value: Integer, run: (digits: string) => number | string): Integer {
  const width = widthOf(self, value);
  const result = run(unsignedIn(width, value).toString(2).padStart(width, '0'));
  return typeof result === 'number' ? result : signedIn(width, BigInt(`0b${result}`));
}

const onDigits = (run: (digits: string) => number | string): Overload<Numeric> =>
  on([whole], (self, value) => withDigits(self, value, run));

const rotating = (direction: 1 | -1): Overload<Numeric> =>
  on([whole, int], (self, value, distance) =>
    withDigits(self, value, (digits) => {
      const cut = (direction * distance) & (digits.length - 1);
      return digits.slice(cut) + digits.slice(0, cut);
    }),
  );

const onUnsigned = (run: (left: bigint, right: bigint) => bigint): Overload<Numeric> =>
  on([whole, whole], (self, left, right) => {
    const width = widthOf(self, left, right);
    return signedIn(width, run(unsignedIn(width, left), unsignedIn(width, right)));
  });

const unsignedText = (self: Numeric, value: Integer, radix = 10): string =>
  unsignedIn(widthOf(self, value), value).toString(radix);

export const bitMethods = (): Methods<Numeric> => ({
  bitCount: onDigits((digits) => digits.replaceAll('0', '').length),
  numberOfLeadingZeros: onDigits((digits) => digits.search(/1|$/)),
  numberOfTrailingZeros: onDigits((digits) => digits.length - 1 - digits.lastIndexOf('1')),
  highestOneBit: onDigits((digits) => digits.replace(/(?<=1.*)1/g, '0')),
  lowestOneBit: onDigits((digits) => digits.replace(/1(?=.*1)/g, '0')),
  reverse: onDigits((digits) => [...digits].reverse().join('')),
  reverseBytes: onDigits((digits) =>
    digits
      .split(/(?=(?:.{8})+$)/)
      .reverse()
      .join(''),
  ),
  rotateLeft: rotating(1),
  rotateRight: rotating(-1),
  compareUnsigned: onUnsigned((left, right) => (left < right ? -1n : left > right ? 1n : 0n)),
  divideUnsigned: onUnsigned((left, right) => left / right),
  remainderUnsigned: onUnsigned((left, right) => left % right),
  toUnsignedLong: on([int], (_, value) => value >>> 0),
  toUnsignedString: [on([whole], (self, value) => unsignedText(self, value)), on([whole, int], unsignedText)],
});
