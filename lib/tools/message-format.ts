import { toFormattable } from '../runtime/java/digits';
import { asNumber, kindOf } from '../runtime/values/kinds';
import { textOf } from '../runtime/values/stringify';
import { TextBuilder } from '../runtime/text/text-builder';
import type { Calendar } from './calendar';
import { format as formatDate } from './date';
import { styleNamed } from './date-pattern';
import type { NumberFormats } from './number-formats';

export interface Formats {
  readonly numbers: NumberFormats;
  readonly calendar: Calendar;
}

const PIECE = /''|'((?:[^']|'')*)'?|\{(\d+)(?:,\s*(\w+)\s*(?:,([^{}]*))?)?\}|\{|[^'{]+/g;

/** java.text.MessageFormat, without its `choice` type. */
export function formatMessage(formats: Formats, pattern: string, values: readonly unknown[]): string {
  const message = new TextBuilder();
  for (const [written, quoted, index, type, style] of pattern.matchAll(PIECE)) {
    if (written === '{') throw new SyntaxError(`the message "${pattern}" has a { that starts no {0} or {0,type,style}`);
    if (index === undefined) message.append((quoted ?? written).replaceAll("''", "'"));
    else if (Number(index) >= values.length) message.append(`{${index}}`);
    else message.append(formatValue(formats, values[Number(index)], type, style) ?? 'null');
  }
  return message.toString();
}

function formatValue({ numbers, calendar }: Formats, value: unknown, type?: string, style = 'default'): string | null {
  if (type === 'date' || type === 'time')
    return formatDate(calendar, styleNamed(style) ? `${style}_${type}` : style, value);
  if (type !== undefined && type !== 'number')
    throw new SyntaxError(`the message format type ${type} is not supported`);
  const number = asNumber(value);
  if (number !== undefined) return numbers.get(style).format(toFormattable(number));
  return kindOf(value) === 'date' ? formatDate(calendar, 'short', value) : textOf(value);
}
