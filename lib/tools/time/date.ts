/** `$date`: DateTool and ComparisonDateTool. */
import { JavaLocale, locale, localeObject } from '../../runtime/java/locale';
import {
  any,
  int,
  type Methods,
  nullable,
  number,
  type Overload,
  overloadsOn,
  string,
} from '../../runtime/java/overloads';
import { JavaTimeZone, timeZone } from '../../runtime/java/time-zone';
import type { Calendar } from './calendar';
import { comparison, UNITS } from './comparison';
import { formatDate, formatInStyle } from './date-format';
import { styleNamed } from './date-pattern';
import { findField, calendarFieldOf } from './fields';
import { DateTool, toCalendar, toDate, toTime } from './to-time';

export function format(calendar: Calendar, pattern: string | null, value: unknown): string | null {
  const time = toTime(calendar, value);
  return time === null || pattern === null ? null : formatDate(calendar, pattern, time);
}

function formatInStyles(calendar: Calendar, date: string, timeOfDay: string, value: unknown): string | null {
  const [dateStyle, timeStyle, time] = [styleNamed(date), styleNamed(timeOfDay), toTime(calendar, value)];
  return time === null || !(dateStyle ?? timeStyle) ? null : formatInStyle(calendar, { dateStyle, timeStyle }, time);
}

function calendarField(calendar: Calendar, name: string | number, value: unknown): number | null {
  const [time, field] = [toTime(calendar, value), findField(name)];
  return time === null || !field ? null : calendarFieldOf(calendar, field, calendar.toWall(time));
}

function compare(
  wording: 'difference' | 'relative' | 'fromNow',
  calendar: Calendar,
  from: unknown,
  to: unknown,
): unknown {
  const [start, end] = [toTime(calendar, from), toTime(calendar, to)];
  return start === null || end === null ? null : comparison({ milliseconds: end - start, wording });
}

const on = overloadsOn<Calendar>();

/** Of now, or of the given date. */
const fieldGetter = (name: string): Overload<Calendar>[] => [
  on([], (calendar) => calendarField(calendar, name, Date.now())),
  on([any], (calendar, value) => calendarField(calendar, name, value)),
];

/** Anything but a style's name, so that `format('short', 'long', $value)` is not read as pattern, date and locale. */
const notStyle = { ...any, accepts: (value: unknown) => !string.accepts(value) || !styleNamed(String(value)) };

const methods: Methods<Calendar> = {
  format: [
    on([any], (calendar, value) => format(calendar, 'default', value)),
    on([nullable(string), any], format),
    on([string, any, localeObject], (calendar, pattern, value, tag) => format(calendar.in(tag), pattern, value)),
    on([string, notStyle, locale], (calendar, pattern, value, tag) => format(calendar.in(tag), pattern, value)),
    on([string, string, any], formatInStyles),
    on([string, notStyle, locale, timeZone], (calendar, pattern, value, tag, zone) =>
      format(calendar.in(tag, zone), pattern, value),
    ),
    on([string, string, any, locale], (calendar, date, time, value, tag) =>
      formatInStyles(calendar.in(tag), date, time, value),
    ),
    on([string, string, any, locale, timeZone], (calendar, date, time, value, tag, zone) =>
      formatInStyles(calendar.in(tag, zone), date, time, value),
    ),
  ],
  get: [
    on([string], (calendar, pattern) => format(calendar, pattern, Date.now())),
    on([string, string], (calendar, date, time) => formatInStyles(calendar, date, time, Date.now())),
  ],
  toDate: [
    on([any], (calendar, value) => toDate(calendar, value)),
    on([string, any], (calendar, pattern, value) => toDate(calendar, value, pattern)),
    on([string, any, locale], (calendar, pattern, value, tag) => toDate(calendar.in(tag), value, pattern)),
    on([string, any, locale, timeZone], (calendar, pattern, value, tag, zone) =>
      toDate(calendar.in(tag, zone), value, pattern),
    ),
  ],
  toCalendar: [on([any], toCalendar), on([any, locale], (calendar, value, tag) => toCalendar(calendar.in(tag), value))],
  getDate: on([], (calendar) => calendar.dateAt(Date.now())),
  getSystemDate: on([], (calendar) => calendar.dateAt(Date.now())),
  getCalendar: on([], (calendar) => toCalendar(calendar, Date.now())),
  getSystemCalendar: on([], (calendar) => toCalendar(calendar, Date.now())),
  getSystemTime: on([], () => Date.now()),
  getYear: fieldGetter('YEAR'),
  getMonth: fieldGetter('MONTH'),
  getDay: fieldGetter('DAY_OF_MONTH'),
  getValue: [
    on([int], (calendar, field) => calendarField(calendar, field, Date.now())),
    on([string], (calendar, field) => calendarField(calendar, field, Date.now())),
    on([int, any], calendarField),
    on([string, any], calendarField),
  ],
  getFormat: on([], () => 'default'),
  getLocale: on([], (calendar) => new JavaLocale(calendar.locale)),
  getTimeZone: on([], ({ zone }) => new JavaTimeZone(zone)),
  difference: on([any, any], (...args) => compare('difference', ...args)),
  whenIs: [
    on([any], (calendar, then) => compare('fromNow', calendar, Date.now(), then)),
    on([any, any], (...args) => compare('relative', ...args)),
  ],
  ...Object.fromEntries(
    UNITS.map(({ name, length }) => [`to${name}`, on([number], (_, time) => Math.trunc(Number(time) / length) || 0)]),
  ),
};

export function dateTool(calendar: Calendar): DateTool {
  return new DateTool(calendar, methods, () => formatDate(calendar, 'default', Date.now()));
}
