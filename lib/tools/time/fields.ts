/** The fields of java.util.Calendar. */
import { type Calendar, dayOfYear, type WallTime } from './calendar';

/** In the order of Java's constants, so that `get(1)` is YEAR. */
const READERS = {
  ERA: (wall) => (wall.getUTCFullYear() > 0 ? 1 : 0),
  YEAR: (wall) => wall.getUTCFullYear(),
  MONTH: (wall) => wall.getUTCMonth(),
  WEEK_OF_YEAR: (wall, calendar) => calendar.weekOfYear(wall).week,
  WEEK_OF_MONTH: (wall, calendar) => calendar.weekNumber(wall, wall.getUTCDate()),
  DAY_OF_MONTH: (wall) => wall.getUTCDate(),
  DAY_OF_YEAR: dayOfYear,
  DAY_OF_WEEK: (wall) => wall.getUTCDay() + 1,
  DAY_OF_WEEK_IN_MONTH: (wall) => Math.ceil(wall.getUTCDate() / 7),
  AM_PM: (wall) => Math.floor(wall.getUTCHours() / 12),
  HOUR: (wall) => wall.getUTCHours() % 12,
  HOUR_OF_DAY: (wall) => wall.getUTCHours(),
  MINUTE: (wall) => wall.getUTCMinutes(),
  SECOND: (wall) => wall.getUTCSeconds(),
  MILLISECOND: (wall) => wall.getUTCMilliseconds(),
  ZONE_OFFSET: (wall, { zone }) => zone.standardOffset(Number(wall)),
  DST_OFFSET: (wall, calendar) => Number(wall) - calendar.fromWall(wall) - calendar.zone.standardOffset(Number(wall)),
} satisfies Record<string, (wall: WallTime, calendar: Calendar) => number>;

export type Field = keyof typeof READERS;

const FIELDS = Object.keys(READERS) as Field[];

/** By number or by name. */
export function findField(given: number | string): Field | undefined {
  const name = String(given)
    .toUpperCase()
    .replace(/^DATE$/, 'DAY_OF_MONTH');
  return typeof given === 'number' ? FIELDS[given] : FIELDS.find((field) => field === name);
}

export function calendarFieldOf(calendar: Calendar, field: Field, wall: WallTime): number {
  return READERS[field](wall, calendar);
}
