/** The `%t` conversions of `String.format`. */
import { asNumber, describeValue, kindOf, RuntimeObject } from '../values/kinds';
import { systemSettings } from './system';
import { offsetText, Zone, zonesOfDates } from './time-zone';

const COMPOSITES: Readonly<Record<string, string>> = {
  R: 'H:M',
  T: 'H:M:S',
  r: 'I:M:S P',
  D: 'm/d/y',
  F: 'Y-m-d',
  c: 'a b d H:M:S Z Y',
  h: 'b',
};

export function formatTime(letter: string, value: unknown, tag: string): string {
  const date = value instanceof RuntimeObject ? value.contents() : value;
  if (kindOf(date) !== 'date' && asNumber(date) === undefined)
    throw new TypeError(`%t${letter} cannot format ${describeValue(date)}`);
  const time = Number(date);
  const zone = zonesOfDates.get(date as Date) ?? Zone.of(systemSettings().timeZone);
  const wall = new Date(time + zone.offsetAt(time));
  const [year, hour] = [wall.getUTCFullYear(), wall.getUTCHours()];
  const padded = (number: number, width = 2): string => String(number).padStart(width, '0');
  const named = (options: Intl.DateTimeFormatOptions): string =>
    wall.toLocaleDateString(tag, { ...options, timeZone: 'UTC' });
  const fields: Record<string, () => string | number> = {
    H: () => padded(hour),
    I: () => padded(hour % 12 || 12),
    k: () => hour,
    l: () => hour % 12 || 12,
    M: () => padded(wall.getUTCMinutes()),
    S: () => padded(wall.getUTCSeconds()),
    L: () => padded(wall.getUTCMilliseconds(), 3),
    N: () => padded(wall.getUTCMilliseconds() * 1e6, 9),
    p: () => (hour < 12 ? 'am' : 'pm'),
    P: () => (hour < 12 ? 'AM' : 'PM'),
    z: () => offsetText(Number(wall) - time),
    Z: () => zone.nameAt(time, 'short', tag),
    s: () => Math.floor(time / 1000),
    Q: () => time,
    B: () => named({ month: 'long' }),
    b: () => named({ month: 'short' }),
    A: () => named({ weekday: 'long' }),
    a: () => named({ weekday: 'short' }),
    C: () => padded(Math.floor(year / 100)),
    Y: () => padded(year, 4),
    y: () => padded(year % 100),
    j: () => padded(Math.floor((Number(wall) - Date.UTC(year, 0, 0)) / 86_400_000), 3),
    m: () => padded(wall.getUTCMonth() + 1),
    d: () => padded(wall.getUTCDate()),
    e: () => wall.getUTCDate(),
  };
  return (COMPOSITES[letter] ?? letter).replace(/[a-z]/gi, (field) => {
    if (!fields[field]) throw new SyntaxError(`the format %t${letter} is not supported`);
    return String(fields[field]());
  });
}
