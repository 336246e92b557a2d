import { resolve } from 'node:path';
import { BOOLEAN, checkOptions, isName, NAME, type Rule } from '../config/option-rules';
import { Fault, messageOf, reportingErrors } from '../errors';
import { hasBundle } from '../loader/bundles';
import { Zone } from '../runtime/java/time-zone';
import { alternatorTool } from './alternator';
import { collectionTool } from './collection';
import { convertTool } from './convert';
import { displayTool } from './display';
import { escapeTool } from './escape';
import { jsonTool } from './json';
import { linkTool } from './link';
import { mathTool } from './math';
import type { Formats } from './message-format';
import { numberTool } from './number';
import { NumberFormats } from './number-formats';
import { renderTool } from './render';
import { systemSettings } from '../runtime/java/system';
import { textTool } from './text';
import { Calendar } from './time/calendar';
import { dateTool } from './time/date';

export interface ToolOptions {
  /** Such as `de-DE` or Java's `de_DE`. The default is the system's. */
  locale?: string;
  /** An IANA name such as `Europe/Berlin`, or one of Java's ids. The default is the system's. */
  timeZone?: string;
  /** Adds `$sorter`, `$collection`, `$convert`, `$link`, `$alternator`, `$render`, `$json` and `$text`. */
  all?: boolean;
  /** Adds `$text`. `i18n/messages` stands for `i18n/messages.properties`, `i18n/messages_de.properties` and so on. */
  bundles?: string | readonly string[];
}

type OptionalToolName = 'sorter' | 'collection' | 'convert' | 'link' | 'alternator' | 'render' | 'json' | 'text';

/** The tools are for templates; JavaScript code only passes them on. */
export type VelocityTools = Record<'esc' | 'date' | 'number' | 'math' | 'display', object> &
  Partial<Record<OptionalToolName, object>>;

const RULES: Record<keyof ToolOptions, Rule> = {
  locale: NAME,
  timeZone: NAME,
  all: BOOLEAN,
  bundles: { expected: 'a path, or an array of paths', accepts: (value) => [value].flat().every(isName) },
};

/**
 * `createEngine({ globals: velocityTools() })` gives templates `$esc`, `$date`, `$number`, `$math` and `$display`.
 * What is costly is shared between calls, so each request can have tools for its own locale.
 */
export function velocityTools(options: ToolOptions = {}): VelocityTools {
  return reportingErrors(() => {
    checkOptions(options, RULES);
    return createTools(options, createFormats(options));
  });
}

function createTools({ all, bundles }: ToolOptions, formats: Formats): VelocityTools {
  const { calendar, numbers } = formats;
  return {
    esc: escapeTool(),
    date: dateTool(calendar),
    number: numberTool(numbers),
    math: mathTool(numbers),
    display: displayTool(formats),
    ...((all || bundles) && { text: textTool(findBundles([bundles ?? []].flat(), calendar.locale), calendar) }),
    ...(all && {
      sorter: collectionTool(),
      collection: collectionTool(),
      convert: convertTool(formats),
      link: linkTool(),
      alternator: alternatorTool(),
      render: renderTool(),
      json: jsonTool(),
    }),
  };
}

function findBundles(names: readonly string[], locale: string): string[] {
  return names.map((name) => {
    const base = resolve(name.replace(/\.properties$/, ''));
    if (hasBundle(base, locale)) return base;
    throw new Fault(
      'config',
      `the option "bundles" names ${name}, but there is no ${base}.properties, and none for ${locale}`,
    );
  });
}

function createFormats(options: ToolOptions): Formats {
  const locale = options.locale?.replaceAll('_', '-') ?? systemSettings().locale;
  const timeZone = options.timeZone ?? systemSettings().timeZone;
  try {
    const [tag = locale] = Intl.getCanonicalLocales(locale);
    return { numbers: NumberFormats.of(tag), calendar: Calendar.of(tag, Zone.of(timeZone)) };
  } catch (cause) {
    const reason = `the locale "${locale}" or the timeZone "${timeZone}" is not valid: ${messageOf(cause)}`;
    throw new Fault('config', reason, undefined, cause);
  }
}
