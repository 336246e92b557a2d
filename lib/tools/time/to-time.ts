/** Converts what the tools accept as a date: Dates, milliseconds, strings, calendars and date libraries' objects. */
import { isText } from '../../runtime/text/markup';
import { findMethod, readField } from '../../runtime/values/fields';
import { kindInUse } from '../../runtime/values/kinds';
import { isNumeric } from '../../runtime/values/numbers';
import { Tool } from '../tool';
import type { Calendar } from './calendar';
import { parseDate, parseIsoDate } from './date-parse';
import { JavaCalendar } from './java-calendar';
import { CalendarTime } from './calendar-time';

/** The class of `$date`, which means the current time when it is passed as a date. */
export class DateTool extends Tool<Calendar> {}

export function toTime(calendar: Calendar, value: unknown, format?: string): number | null {
  if (value instanceof DateTool) return Date.now();
  if (value instanceof JavaCalendar) return Number(value.contents());
  if (isText(value)) {
    const text = String(value);
    return format === undefined
      ? (parseIsoDate(calendar, text) ?? parseDate(calendar, 'default', text))
      : parseDate(calendar, format, text);
  }
  const date = kindInUse(value) === 'instance' ? fromDateLibrary(value as object) : value;
  const time = isNumeric(date) || kindInUse(date) === 'date' ? new Date(Number(date)).getTime() : NaN;
  return Number.isNaN(time) ? null : time;
}

/** Luxon has `toJSDate`; Day.js, Moment and Firestore have `toDate`; Temporal has `epochMilliseconds`. */
function fromDateLibrary(value: object): unknown {
  const convert = findMethod(value, 'instance', 'toJSDate') ?? findMethod(value, 'instance', 'toDate');
  return convert ? convert.call(value) : readField(value, 'epochMilliseconds');
}

export function toDate(calendar: Calendar, value: unknown, format?: string): Date | null {
  const time = toTime(calendar, value, format);
  return time === null ? null : calendar.dateAt(time);
}

export function toCalendar(calendar: Calendar, value: unknown): JavaCalendar | null {
  if (value instanceof JavaCalendar) return value;
  const time = toTime(calendar, value);
  return time === null ? null : new JavaCalendar(new CalendarTime(calendar, time));
}
