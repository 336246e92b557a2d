/** `String.format` */
import { checkLength } from '../budget';
import { asNumber, describeValue } from '../values/kinds';
import { isText } from '../text/markup';
import { isInteger, type Numeric } from '../values/numbers';
import { textOf } from '../values/stringify';
import { TextBuilder } from '../text/text-builder';
import { andThen, startCoroutine, wait } from '../waiting/coroutine';
import type { Coroutine, MaybePending } from '../waiting/pending';
import { type Decimal, groupDigits, isNegative, roundDecimal, splitDecimal, toDecimal, toFormattable } from './digits';
import { formatTime } from './format-time';
import { hashCode } from './hash-code';
import { unsigned } from './number';

interface Specifier {
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  readonly conversion: string;
}

const SPECIFIER = /%(?:(\d+)\$)?([-#+ 0,(<]*)(\d+)?(?:\.(\d+))?([tT][a-zA-Z]|[^]?)/g;

export function format(pattern: string, given: readonly unknown[], tag?: string): MaybePending<string> {
  return startCoroutine(formatEach(pattern, given, tag));
}

function* formatEach(pattern: string, given: readonly unknown[], tag: string | undefined): Coroutine<string> {
  const result = new TextBuilder();
  let [copied, next, current] = [0, 0, -1];
  for (const match of pattern.matchAll(SPECIFIER)) {
    const [written, position, flags = '', width = '0', precision, conversion = ''] = match;
    const specifier = { flags, width: Number(width), precision: precision ? Number(precision) : undefined, conversion };
    checkLength(Math.max(specifier.width, specifier.precision ?? 0));
    if ((/[-0]/.test(flags) && specifier.width === 0) || !/^(?:[sSbBcCdxXoeEfgGhHn%]|[tT].)$/.test(conversion)) {
      throw new SyntaxError(`the format ${written} is not supported`);
    }
    let text = conversion === 'n' ? '\n' : '%';
    if (!'n%'.includes(conversion)) {
      if (!flags.includes('<')) current = position ? Number(position) - 1 : next++;
      if (current < 0 || current >= given.length) throw new RangeError(`there is no argument for ${written}`);
      const value = given[current];
      text =
        conversion.length > 1 && value != null
          ? formatTime(conversion.charAt(1), value, tag ?? 'en-US')
          : yield* wait(convert(specifier, value));
      if (tag && /^[defg]$/i.test(conversion)) text = withSeparatorsOf(tag, text);
    }
    if (/^[A-Z]/.test(conversion)) text = text.toUpperCase();
    result.append(
      pattern.slice(copied, match.index) + text[flags.includes('-') ? 'padEnd' : 'padStart'](specifier.width),
    );
    copied = match.index + written.length;
  }
  result.append(pattern.slice(copied));
  return result.toString();
}

function withSeparatorsOf(tag: string, number: string): string {
  const parts = new Intl.NumberFormat(tag).formatToParts(1234567.5);
  return number.replace(
    /[.,]/g,
    (mark) => parts.find(({ type }) => type === (mark === '.' ? 'decimal' : 'group'))?.value ?? mark,
  );
}

function convert(specifier: Specifier, value: unknown): MaybePending<string> {
  const { flags, precision } = specifier;
  const conversion = specifier.conversion.toLowerCase();
  if (conversion === 'b') return String(value != null && value !== false).slice(0, precision);
  if (conversion === 's' || value == null)
    return andThen(textOf(value), (text) => (text ?? 'null').slice(0, precision));
  if (conversion === 'h') return andThen(hashCode(value), (hash) => unsigned(hash, 16));
  if (conversion === 'c' && isText(value) && String(value).length === 1) return String(value);
  if (isInteger(value) && precision === undefined) {
    if (conversion === 'c') return String.fromCodePoint(Number(value));
    if (conversion === 'd') return signed(specifier, value < 0, fixed(toDecimal(BigInt(value)), 0, flags));
    if (conversion === 'x') return zeroPadded(specifier, flags.includes('#') ? '0x' : '', unsigned(value, 16));
    if (conversion === 'o') return zeroPadded(specifier, flags.includes('#') ? '0' : '', unsigned(value, 8));
  }
  // Java refuses an integer for `%f`. JavaScript cannot tell 20.0 from 20, so a price of 20 has to be accepted.
  const number = asNumber(value);
  if (number !== undefined && 'efg'.includes(conversion)) return floating(specifier, number);
  return andThen(textOf(value), (text) => {
    throw new TypeError(`%${specifier.conversion} cannot format ${describeValue(value)} like ${text}`);
  });
}

function floating(specifier: Specifier, number: Numeric): string {
  const { flags, precision = 6 } = specifier;
  const value = Number(number);
  if (Number.isNaN(value)) return 'NaN';
  const negative = isNegative(value);
  if (!Number.isFinite(value)) return signed({ ...specifier, width: 0 }, negative, 'Infinity');
  const decimal = toDecimal(toFormattable(number));
  const conversion = specifier.conversion.toLowerCase();
  if (conversion === 'f') return signed(specifier, negative, fixed(decimal, precision, flags));
  if (conversion === 'e') return signed(specifier, negative, scientific(decimal, precision, flags));
  const digits = precision || 1;
  const { point } = roundDecimal(decimal, digits);
  const fits = point > -4 && point <= digits;
  return signed(
    specifier,
    negative,
    fits ? fixed(decimal, digits - point, flags) : scientific(decimal, digits - 1, flags),
  );
}

function fixed(decimal: Decimal, places: number, flags: string): string {
  const [digits, fraction] = splitDecimal(roundDecimal(decimal, decimal.point + places));
  const whole = (flags.includes(',') ? groupDigits(digits, 3, ',') : digits) || '0';
  return places > 0 || flags.includes('#') ? `${whole}.${fraction.padEnd(places, '0')}` : whole;
}

function scientific(decimal: Decimal, places: number, flags: string): string {
  const { digits, point } = roundDecimal(decimal, places + 1);
  const exponent = String(Math.abs(point - 1)).padStart(2, '0');
  return `${fixed({ digits, point: 1 }, places, flags)}e${point < 1 ? '-' : '+'}${exponent}`;
}

function signed(specifier: Specifier, negative: boolean, digits: string): string {
  const { flags } = specifier;
  if (negative)
    return flags.includes('(') ? zeroPadded(specifier, '(', `${digits})`) : zeroPadded(specifier, '-', digits);
  return zeroPadded(specifier, flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '', digits);
}

function zeroPadded({ flags, width }: Specifier, prefix: string, digits: string): string {
  return prefix + (flags.includes('0') ? digits.padStart(width - prefix.length, '0') : digits);
}
