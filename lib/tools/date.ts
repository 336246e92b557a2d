import { any, int, type Methods, nullable, overloadsOn, string } from '../runtime/java/overloads';
import { findMethod, readField } from '../runtime/values/fields';
import { kindInUse } from '../runtime/values/kinds';
import { isText } from '../runtime/text/markup';
import { isNumeric } from '../runtime/values/numbers';
import { type Calendar, dayOfYear, type Wall } from './calendar';
import { formatDate } from './date-format';
import { parseDate, parseIsoDate } from './date-parse';
import { styleNamed, withPlainSpaces } from './date-pattern';
import { Tool } from './tool';

/** The constants of java.util.Calendar. */
const FIELDS: readonly (readonly [number: number, name: string, read: (wall: Wall, calendar: Calendar) => number])[] = [
  [1, 'YEAR', (wall) => wall.getUTCFullYear()],
  [2, 'MONTH', (wall) => wall.getUTCMonth()],
  [3, 'WEEK_OF_YEAR', (wall, calendar) => calendar.weekOfYear(wall).week],
  [5, 'DAY_OF_MONTH', (wall) => wall.getUTCDate()],
  [5, 'DATE', (wall) => wall.getUTCDate()],
  [6, 'DAY_OF_YEAR', dayOfYear],
  [7, 'DAY_OF_WEEK', (wall) => wall.getUTCDay() + 1],
  [9, 'AM_PM', (wall) => Math.floor(wall.getUTCHours() / 12)],
  [10, 'HOUR', (wall) => wall.getUTCHours() % 12],
  [11, 'HOUR_OF_DAY', (wall) => wall.getUTCHours()],
  [12, 'MINUTE', (wall) => wall.getUTCMinutes()],
  [13, 'SECOND', (wall) => wall.getUTCSeconds()],
  [14, 'MILLISECOND', (wall) => wall.getUTCMilliseconds()],
];

function toTime(calendar: Calendar, value: unknown, format?: string): number | null {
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

function toDate(calendar: Calendar, value: unknown, format?: string): Date | null {
  const time = toTime(calendar, value, format);
  return time === null ? null : new Date(time);
}

export function format(calendar: Calendar, pattern: string | null, value: unknown): string | null {
  const time = toTime(calendar, value);
  return time === null || pattern === null ? null : formatDate(calendar, pattern, time);
}

function formatInStyles(calendar: Calendar, date: string, timeOfDay: string, value: unknown): string | null {
  const [dateStyle, timeStyle, time] = [styleNamed(date), styleNamed(timeOfDay), toTime(calendar, value)];
  return time === null || !(dateStyle ?? timeStyle)
    ? null
    : withPlainSpaces(calendar.intl({ dateStyle, timeStyle }).format(time));
}

function calendarField(calendar: Calendar, field: string | number, value: unknown): number | null {
  const time = toTime(calendar, value);
  const read = FIELDS.find(([number, name]) => field === number || String(field).toUpperCase() === name)?.[2];
  return time === null || !read ? null : read(calendar.toWall(time), calendar);
}

const on = overloadsOn<Calendar>();

/** Of now, or of the given date. */
const fieldGetter = (name: string): ReturnType<typeof on>[] => [
  on([], (calendar) => calendarField(calendar, name, Date.now())),
  on([any], (calendar, value) => calendarField(calendar, name, value)),
];

const methods: Methods<Calendar> = {
  format: [
    on([any], (calendar, value) => format(calendar, 'default', value)),
    on([nullable(string), any], format),
    on([string, string, any], formatInStyles),
  ],
  get: [
    on([string], (calendar, pattern) => format(calendar, pattern, Date.now())),
    on([string, string], (calendar, date, time) => formatInStyles(calendar, date, time, Date.now())),
  ],
  toDate: [
    on([any], (calendar, value) => toDate(calendar, value)),
    on([string, any], (calendar, pattern, value) => toDate(calendar, value, pattern)),
  ],
  getDate: on([], () => new Date()),
  getSystemDate: on([], () => new Date()),
  getSystemTime: on([], () => Date.now()),
  getYear: fieldGetter('YEAR'),
  getMonth: fieldGetter('MONTH'),
  getDay: fieldGetter('DAY_OF_MONTH'),
  getValue: [on([int, any], calendarField), on([string, any], calendarField)],
  getFormat: on([], () => 'default'),
  getLocale: on([], ({ locale }) => locale.replaceAll('-', '_')),
  getTimeZone: on([], ({ timeZone }) => timeZone),
};

export function dateTool(calendar: Calendar): Tool<Calendar> {
  return new Tool(calendar, methods, () => formatDate(calendar, 'default', Date.now()));
}
