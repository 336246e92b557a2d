import { checkOptions, NAME } from '../config/option-rules';
import { messageOf, toVelocityError, VelocityError } from '../errors';
import { Calendar } from './calendar';
import { dateTool } from './date';
import { displayTool } from './display';
import { escapeTool } from './escape';
import { mathTool } from './math';
import type { Formats } from './message-format';
import { numberTool } from './number';
import { NumberFormats } from './number-formats';
import { systemLocale, systemTimeZone } from './system';

export interface ToolOptions {
  /** Such as `de-DE` or Java's `de_DE`. The default is the system's. */
  locale?: string;
  /** An IANA name such as `Europe/Berlin`. The default is the system's. */
  timeZone?: string;
}

/** The tools are for templates; JavaScript code only passes them on. */
export type VelocityTools = Record<'esc' | 'date' | 'number' | 'math' | 'display', object>;

/** `createEngine({ globals: velocityTools() })` gives templates `$esc`, `$date`, `$number`, `$math` and `$display`. */
export function velocityTools(options: ToolOptions = {}): VelocityTools {
  try {
    checkOptions(options, { locale: NAME, timeZone: NAME });
  } catch (thrown) {
    throw toVelocityError(thrown);
  }
  const formats = createFormats(options);
  return {
    esc: escapeTool(),
    date: dateTool(formats.calendar),
    number: numberTool(formats.numbers),
    math: mathTool(formats.numbers),
    display: displayTool(formats),
  };
}

function createFormats(options: ToolOptions): Formats {
  const locale = options.locale?.replaceAll('_', '-') ?? systemLocale();
  const timeZone = options.timeZone ?? systemTimeZone();
  try {
    return { numbers: new NumberFormats(locale), calendar: new Calendar(locale, timeZone) };
  } catch (cause) {
    const reason = `the locale "${locale}" or the timeZone "${timeZone}" is not valid: ${messageOf(cause)}`;
    throw new VelocityError('config', reason, { cause });
  }
}
