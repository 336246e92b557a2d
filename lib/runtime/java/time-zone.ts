/** java.util.TimeZone */
import { LRUCache } from 'lru-cache';
import { lazy } from '../../lazy';
import { ambient } from '../ambient';
import { isText } from '../text/markup';
import { RuntimeObject } from '../values/kinds';
import { locale } from './locale';
import {
  any,
  boolean,
  callOverload,
  int,
  type Methods,
  number,
  objectParameter,
  overloadsOn,
  type Parameter,
  string,
} from './overloads';
import { abbreviationOf, SHORT_IDS } from './zone-names';

const HOUR = 3_600_000;

function offsetIn(text: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT([+\-−])(\d\d?)(?::?(\d\d))?(?::(\d+))?$/.exec(text) ?? [];
  return (sign === '+' ? 1000 : -1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) || 0;
}

/** `+0530`, or with a separator, `+05:30`. */
export function offsetText(offset: number, separator = ''): string {
  const twoDigits = (value: number): string => String(Math.floor(value)).padStart(2, '0');
  return (
    (offset < 0 ? '-' : '+') +
    twoDigits(Math.abs(offset) / HOUR) +
    separator +
    twoDigits((Math.abs(offset) % HOUR) / 60_000)
  );
}

export class Zone {
  readonly id: string;
  /** Intl knows no zones such as `GMT+2`. For them it is given UTC, and a time that is ahead by `shift`. */
  readonly intlName: string;
  readonly shift: number;
  private readonly formats = new LRUCache<string, Intl.DateTimeFormat>({ max: 20 });

  private static readonly known = lazy(
    () => new LRUCache<string, Zone>({ max: 200, memoMethod: (id) => new Zone(id) }),
  );

  static of(id: string): Zone {
    return Zone.known().memo(id);
  }

  private constructor(id: string) {
    const isOffset = /^GMT[+-]\d\d?(?::?\d\d)?$/.test(id);
    this.shift = isOffset ? offsetIn(id) : 0;
    this.id = isOffset ? `GMT${offsetText(this.shift, ':')}` : id;
    this.intlName = isOffset ? 'UTC' : (SHORT_IDS.get(id) ?? id);
    // An unknown zone fails here, and not at its first use.
    this.offsetAt(0);
  }

  private intlText(time: number, timeZoneName: 'long' | 'short' | 'longOffset', tag = 'en-US'): string {
    const key = `${tag} ${timeZoneName}`;
    const format = this.formats.get(key) ?? new Intl.DateTimeFormat(tag, { timeZone: this.intlName, timeZoneName });
    this.formats.set(key, format);
    return format.formatToParts(time).find(({ type }) => type === 'timeZoneName')?.value ?? '';
  }

  /** Milliseconds ahead of UTC. */
  offsetAt(time: number): number {
    return this.shift + offsetIn(this.intlText(time, 'longOffset'));
  }

  /** A moment in standard time and one in summer time, in the year of `time`. */
  seasons(time = Date.now()): [standard: number, summer: number] {
    const year = new Date(time).getUTCFullYear();
    const [january, july] = [Date.UTC(year, 0, 15), Date.UTC(year, 6, 15)];
    return this.offsetAt(january) <= this.offsetAt(july) ? [january, july] : [july, january];
  }

  standardOffset(time?: number): number {
    return this.offsetAt(this.seasons(time)[0]);
  }

  nameAt(time: number, width: 'long' | 'short', tag: string): string {
    if (this.id.startsWith('GMT')) return this.id === 'GMT' && width === 'long' ? 'Greenwich Mean Time' : this.id;
    const name = this.intlText(time, width, tag);
    if (width === 'long' || !/\d/.test(name)) return name;
    return abbreviationOf(this.intlText(time, 'long')) ?? `GMT${offsetText(this.offsetAt(time), ':')}`;
  }
}

/** The zone of the tool that made each date, so that `String.format('%tH', $date.date)` uses it too. */
export const zonesOfDates = new WeakMap<Date, Zone>();

export class JavaTimeZone extends RuntimeObject {
  readonly #zone: Zone;

  constructor(zone: Zone) {
    super();
    this.#zone = zone;
  }

  toZone(): Zone {
    return this.#zone;
  }

  invoke(name: string, args: readonly unknown[]): unknown {
    return callOverload(methods, this.#zone, name, args);
  }

  override methodNames(): string[] {
    return Object.keys(methods);
  }

  contents(): string {
    return this.#zone.id;
  }
}

/** A TimeZone argument, or an id such as `'Europe/Berlin'`. */
export const timeZone: Parameter<Zone> = objectParameter(
  (value) => value instanceof JavaTimeZone || isText(value),
  (value) => (value instanceof JavaTimeZone ? value.toZone() : Zone.of(String(value))),
);

function zoneOrGmt(id: string): Zone {
  try {
    return Zone.of(id);
  } catch {
    ambient().warn(`"${id}" is no time zone, so it is GMT, as in Java`);
    return Zone.of('GMT');
  }
}

const savingsOf = (zone: Zone): number => zone.offsetAt(zone.seasons()[1]) - zone.standardOffset();

/** Java's style 0 is short. */
function displayName(zone: Zone, inSummer = false, style = 1, tag = 'en-US'): string {
  return zone.nameAt(zone.seasons()[inSummer ? 1 : 0], style === 0 ? 'short' : 'long', tag);
}

const on = overloadsOn<Zone>();

const methods: Methods<Zone> = {
  getID: on([], ({ id }) => id),
  getTimeZone: on([string], (_, id) => new JavaTimeZone(zoneOrGmt(id))),
  getOffset: on([number], (zone, time) => zone.offsetAt(Number(time))),
  getRawOffset: on([], (zone) => zone.standardOffset()),
  getDSTSavings: on([], savingsOf),
  useDaylightTime: on([], (zone) => savingsOf(zone) > 0),
  inDaylightTime: on([any], (zone, date) => zone.offsetAt(Number(date)) > zone.standardOffset(Number(date))),
  getDisplayName: [
    on([], (zone) => displayName(zone)),
    on([locale], (zone, tag) => displayName(zone, false, 1, tag)),
    on([boolean, int], displayName),
    on([boolean, int, locale], displayName),
  ],
};
