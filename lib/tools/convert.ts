/** `$convert`: ConversionTool. */
import { copyOf } from '../runtime/java/collection';
import { JavaLocale, locale } from '../runtime/java/locale';
import { any, type Methods, nullable, type Overload, overloadsOn, string } from '../runtime/java/overloads';
import { timeZone } from '../runtime/java/time-zone';
import { double, narrow, type Numeric } from '../runtime/values/numbers';
import { textOf } from '../runtime/values/stringify';
import { andThen, mapInTurn } from '../runtime/waiting/coroutine';
import { splitAtCommas } from './collection';
import type { Formats } from './message-format';
import { toNumber } from './number';
import { NumberFormats } from './number-formats';
import { toCalendar, toDate } from './time/to-time';
import { collectionItems, Tool } from './tool';

type Conversion = (formats: Formats, value: unknown) => unknown;

const numeric =
  (convert: (number: Numeric) => unknown): Conversion =>
  ({ numbers }, value) =>
    andThen(toNumber(numbers, value), (number) => (number === null ? null : convert(number)));

const toInteger = numeric((number) => narrow(number, 32));

const CONVERSIONS: Readonly<Record<string, Conversion>> = {
  String: (_, value) => textOf(value),
  Boolean: (_, value) => andThen(textOf(value), (text) => text?.toLowerCase() === 'true'),
  Integer: toInteger,
  Int: toInteger,
  Double: numeric((number) => double(Number(number))),
  Number: numeric((number) => number),
  Locale: (_, value) =>
    value instanceof JavaLocale ? value : andThen(textOf(value), (name) => new JavaLocale(name ?? '')),
  Date: ({ calendar }, value) => toDate(calendar, value),
  Calendar: ({ calendar }, value) => toCalendar(calendar, value),
};

const on = overloadsOn<Formats>();

function ofOneAndOfMany([type, conversion]: [string, Conversion]): [string, Overload<Formats>][] {
  const one: Conversion = (formats, value) => (value == null ? null : conversion(formats, value));
  const many: Conversion = (formats, value) => {
    const items = andThen(
      collectionItems(value),
      (all) => all ?? andThen(textOf(value), (text) => splitAtCommas(text ?? '')),
    );
    return andThen(
      andThen(items, (all) => mapInTurn(all, (item) => one(formats, item))),
      copyOf,
    );
  };
  return [
    [`to${type}`, on([any], one)],
    [`to${type}s`, on([any], (formats, value) => (value == null ? null : many(formats, value)))],
  ];
}

const optionalText = nullable(string);

const methods: Methods<Formats> = {
  ...Object.fromEntries(Object.entries(CONVERSIONS).flatMap(ofOneAndOfMany)),
  parseNumber: [
    on([optionalText], ({ numbers }, text) => toNumber(numbers, text)),
    on([optionalText, string], ({ numbers }, text, format) => toNumber(numbers, text, format)),
    on([optionalText, locale], (_, text, tag) => toNumber(NumberFormats.of(tag), text)),
    on([optionalText, string, locale], (_, text, format, tag) => toNumber(NumberFormats.of(tag), text, format)),
  ],
  parseDate: [
    on([optionalText], ({ calendar }, text) => toDate(calendar, text)),
    on([optionalText, string], ({ calendar }, text, format) => toDate(calendar, text, format)),
    on([optionalText, locale], ({ calendar }, text, tag) => toDate(calendar.in(tag), text)),
    on([optionalText, string, locale], ({ calendar }, text, format, tag) => toDate(calendar.in(tag), text, format)),
    on([optionalText, string, locale, timeZone], ({ calendar }, text, format, tag, zone) =>
      toDate(calendar.in(tag, zone), text, format),
    ),
  ],
  getLocale: on([], ({ calendar }) => new JavaLocale(calendar.locale)),
};

export function convertTool(formats: Formats): Tool<Formats> {
  return new Tool(formats, methods, () => 'ConversionTool');
}
