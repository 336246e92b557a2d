import { dirname, resolve } from 'node:path';
import type { Warn } from '../errors';
import { findCharset } from '../loader/charsets';
import type { Behaviour } from '../runtime/behaviour';
import { readBehaviour } from './behaviour';
import { interpolated } from './interpolation';
import { adviceOn } from './key-advice';
import { KEYS } from './keys';
import type { Options } from './options';
import type { PropertySet } from './properties-file';
import { badProperty, type Item, PropertyValues } from './property-values';
import { readRoots } from './roots';

/** Options and properties, merged and validated. */
export interface Settings {
  readonly roots: readonly string[];
  readonly charset: string;
  /** Undefined if the properties name none, which leaves the optional default library. */
  readonly libraries: readonly Item[] | undefined;
  /** Milliseconds for which files are taken to be unchanged. */
  readonly checkInterval: number;
  readonly layout: string | undefined;
  readonly layoutDirectory: string | undefined;
  readonly behaviour: Behaviour;
}

export function readSettings(options: Options, { properties, file, missing }: PropertySet, report: Warn): Settings {
  const warn: Warn = (message, place) => report(place ? message : `properties: ${message}`, place);
  const values = new PropertyValues(properties, (property) => interpolated(property, properties), warn);
  for (const { property, path } of missing) warn(`include: there is no file ${path}`, property.place);
  for (const property of values.all) {
    const advice = adviceOn(property);
    if (advice) warn(advice, property.place);
  }
  const directory = values.text('layoutDirectory');
  const template = values.text('defaultLayout');
  const layout = options.layout ?? template ?? (directory === undefined ? false : 'Default.vm');
  const interval = values.limit('checkInterval') ?? 2;
  return Object.freeze({
    roots: options.roots ?? readRoots(values, file === undefined ? resolve('.') : dirname(file), warn),
    charset: readCharset(values),
    libraries: values.list(KEYS.libraries),
    checkInterval: values.boolean('cache') === false || options.watch ? 0 : interval * 1000,
    layout: layout || undefined,
    layoutDirectory: directory ?? (template === undefined ? undefined : 'layout'),
    behaviour: readBehaviour(values, options.limits),
  });
}

function readCharset(values: PropertyValues): string {
  const named = values.read('encoding', (property) => {
    const charset = findCharset(property.value);
    if (charset === undefined) throw badProperty(property, `"${property.value}" is not a known charset`);
    return charset;
  });
  return named ?? 'UTF-8';
}
