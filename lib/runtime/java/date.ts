import { kindOf } from '../values/kinds';
import { localeMethod } from './locale-strings';
import { fromJavaScript, int, type Methods, number, objectParameter, overloadsOn } from './overloads';

const GETTERS = [
  'getTime',
  'getTimezoneOffset',
  'getMonth',
  'getDate',
  'getDay',
  'getHours',
  'getMinutes',
  'getSeconds',
] as const;

const JAVASCRIPT_GETTERS = [
  'getFullYear',
  'getMilliseconds',
  'getUTCFullYear',
  'getUTCMonth',
  'getUTCDate',
  'getUTCDay',
  'getUTCHours',
  'getUTCMinutes',
  'getUTCSeconds',
  'getUTCMilliseconds',
  'toISOString',
  'toUTCString',
  'toDateString',
  'toTimeString',
  'toJSON',
] as const;

const SETTERS = ['setMonth', 'setDate', 'setHours', 'setMinutes', 'setSeconds'] as const;

/** A Date argument. The method gets its time in milliseconds. */
export const date = objectParameter((value) => kindOf(value) === 'date', Number);
const on = overloadsOn<Date>();

export const dateMethods = (): Methods<Date> => ({
  ...Object.fromEntries(GETTERS.map((name) => [name, on([], (self) => self[name]())])),
  ...fromJavaScript<Date>({
    ...Object.fromEntries(JAVASCRIPT_GETTERS.map((name) => [name, on([], (self) => self[name]())])),
    toLocaleString: localeMethod<Date>((self, locales, options) => self.toLocaleString(locales, options)),
    toLocaleDateString: localeMethod<Date>((self, locales, options) => self.toLocaleDateString(locales, options)),
    toLocaleTimeString: localeMethod<Date>((self, locales, options) => self.toLocaleTimeString(locales, options)),
  }),
  getYear: on([], (self) => self.getFullYear() - 1900),
  setTime: on([number], (self, time) => void self.setTime(Number(time))),
  setYear: on([int], (self, year) => void self.setFullYear(year + 1900)),
  ...Object.fromEntries(SETTERS.map((name) => [name, on([int], (self, value) => void self[name](value))])),
  clone: on([], (self) => new Date(self)),
  before: on([date], (self, other) => self.getTime() < other),
  after: on([date], (self, other) => self.getTime() > other),
  compareTo: on([date], (self, other) => Math.sign(self.getTime() - other)),
});
