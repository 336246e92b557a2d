/** `$number`: NumberTool. */
import { any, type Methods, nullable, overloadsOn, string } from '../runtime/java/overloads';
import { JavaLocale, locale } from '../runtime/java/locale';
import { toFormattable } from '../runtime/java/digits';
import { asNumber } from '../runtime/values/kinds';
import type { Numeric } from '../runtime/values/numbers';
import { textOf } from '../runtime/values/stringify';
import { andThen } from '../runtime/waiting/coroutine';
import type { MaybePending } from '../runtime/waiting/pending';
import { NumberFormats } from './number-formats';
import { Tool } from './tool';

export function toNumber(formats: NumberFormats, value: unknown, format = 'default'): MaybePending<Numeric | null> {
  return asNumber(value) ?? andThen(textOf(value), (text) => (text === null ? null : formats.get(format).parse(text)));
}

function format(formats: NumberFormats, pattern: string | null, value: unknown): MaybePending<string | null> {
  return andThen(toNumber(formats, value), (number) =>
    pattern === null || number === null ? null : formats.get(pattern).format(toFormattable(number)),
  );
}

const on = overloadsOn<NumberFormats>();
const inStyle = (style: string): ReturnType<typeof on> => on([any], (formats, value) => format(formats, style, value));

const methods: Methods<NumberFormats> = {
  format: [
    inStyle('default'),
    on([nullable(string), any], format),
    on([string, any, locale], (_, pattern, value, tag) => format(NumberFormats.of(tag), pattern, value)),
  ],
  getLocale: on([], (formats) => new JavaLocale(formats.locale.tag)),
  number: inStyle('number'),
  integer: inStyle('integer'),
  percent: inStyle('percent'),
  currency: inStyle('currency'),
  toNumber: [
    on([any], (formats, value) => toNumber(formats, value)),
    on([string, any], (formats, pattern, value) => toNumber(formats, value, pattern)),
    on([string, any, locale], (_, pattern, value, tag) => toNumber(NumberFormats.of(tag), value, pattern)),
  ],
};

export function numberTool(formats: NumberFormats): Tool<NumberFormats> {
  return new Tool(formats, methods, () => 'NumberTool');
}
