/** java.text.MessageFormat */
import { toFormattable } from '../runtime/java/digits';
import { concatenate } from '../runtime/text/join';
import type { Text } from '../runtime/text/markup';
import { asNumber, describeValue, kindOf } from '../runtime/values/kinds';
import { stringify } from '../runtime/values/stringify';
import { startCoroutine, wait } from '../runtime/waiting/coroutine';
import type { Coroutine, MaybePending } from '../runtime/waiting/pending';
import type { NumberFormats } from './number-formats';
import type { Calendar } from './time/calendar';
import { format as formatDate } from './time/date';
import { styleNamed } from './time/date-pattern';

export interface Formats {
  readonly numbers: NumberFormats;
  readonly calendar: Calendar;
}

/** The third part of `{0,choice,1#one|1<{0} items}`. It may hold placeholders of its own, two levels deep. */
const STYLE = String.raw`(?:'[^']*'|[^'{}]|\{(?:[^{}]|\{[^{}]*\})*\})*`;
const PIECE = new RegExp(String.raw`''|'((?:[^']|'')*)'?|\{(\d+)(?:,\s*(\w+)\s*(?:,(${STYLE}))?)?\}|\{|[^'{]+`, 'g');
const CHOICE = /(?:^|\|)([^#<≤|]*)([#<≤])((?:'[^']*'|[^|])*)/g;

/** `literal` wraps the pattern's own text, so that a bundle's can be markup while the values are still escaped. */
export function formatMessage(
  formats: Formats,
  pattern: string,
  values: readonly unknown[],
  literal: (text: string) => Text,
): MaybePending<Text> {
  function* format(part: string): Coroutine<Text> {
    let message = literal('');
    for (const [written, quoted, index, type, style] of part.matchAll(PIECE)) {
      if (written === '{')
        throw new SyntaxError(`the message "${pattern}" has a { that starts no {0} or {0,type,style}`);
      const isText = index === undefined || Number(index) >= values.length;
      const text = index === undefined ? (quoted ?? written).replaceAll("''", "'") : `{${index}}`;
      message = concatenate(
        message,
        isText ? literal(text) : ((yield* wait(argument(values[Number(index)], type?.toLowerCase(), style))) ?? 'null'),
      );
    }
    return message;
  }

  function argument(value: unknown, type: string | undefined, style: string | undefined): MaybePending<Text | null> {
    if (type !== 'choice' || value == null) return formatValue(formats, value, type, style);
    const chosen = choose(style ?? '', value);
    return chosen.includes('{') ? startCoroutine(format(chosen)) : literal(chosen);
  }

  return startCoroutine(format(pattern));
}

function choose(choices: string, value: unknown): string {
  const number = asNumber(value);
  if (number === undefined) throw new TypeError(`a choice needs a number, but got ${describeValue(value)}`);
  const all = [...choices.matchAll(CHOICE)];
  const isReached = ([, limit = '', relation]: RegExpMatchArray): boolean => {
    const bound = Number(limit.replace('∞', 'Infinity'));
    return relation === '<' ? Number(number) > bound : Number(number) >= bound;
  };
  return (all.findLast(isReached) ?? all[0])?.[3]?.replace(/''?/g, (quotes) => quotes.slice(1)) ?? '';
}

function formatValue(
  { numbers, calendar }: Formats,
  value: unknown,
  type?: string,
  style = 'default',
): MaybePending<Text | null> {
  if (value == null) return null;
  const name = style.trim();
  if (type === 'date' || type === 'time')
    return formatDate(calendar, styleNamed(name) ? `${name}_${type}` : style, value);
  if (type !== undefined && type !== 'number') throw new SyntaxError(`the message format type ${type} is not known`);
  const number = asNumber(value);
  if (number !== undefined) return numbers.get(/^[a-z]+$/i.test(name) ? name : style).format(toFormattable(number));
  return kindOf(value) === 'date' ? formatDate(calendar, 'short', value) : stringify(value);
}
