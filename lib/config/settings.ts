import { dirname, resolve } from 'node:path';
import { describePlace, type Source } from '../errors';
import { findCharset } from '../loader/charsets';
import { statIfPresent } from '../loader/paths';
import type { Behaviour } from '../runtime/flow/program';
import { readBehaviour } from './behaviour';
import { adviceOn } from './key-advice';
import type { Options } from './options';
import { DEFAULT_ROOT } from './properties-file';
import { parseProperties, propertiesFromObject } from './properties-syntax';
import { badProperty, type Item, PropertyValues } from './property-values';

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

export function readSettings(options: Options, file: Source | undefined, warn: (message: string) => void): Settings {
  const given = typeof options.properties === 'object' ? options.properties : {};
  const values = new PropertyValues(file ? parseProperties(file) : propertiesFromObject(given));
  for (const property of values.all) {
    const advice = adviceOn(property);
    if (advice) warn(`${property.place ? describePlace(property.place) : 'properties'}: ${advice}`);
  }
  const directory = values.text('layoutDirectory');
  const template = values.text('defaultLayout') || undefined;
  const layout = options.layout ?? template ?? (directory === undefined ? false : 'Default.vm');
  const interval = values.limit('checkInterval') ?? 2;
  return Object.freeze({
    roots: options.roots ?? readRoots(values, file ? dirname(file.name) : '.'),
    charset: readCharset(values),
    libraries: values.list('libraries'),
    checkInterval: values.boolean('cache') === false || options.watch ? 0 : interval * 1000,
    layout: layout || undefined,
    layoutDirectory: directory ?? (template === undefined ? undefined : 'layout'),
    behaviour: readBehaviour(values, options.limits),
  });
}

function readRoots(values: PropertyValues, base: string): string[] {
  const roots = values.list('paths')?.map(({ value, property }) => {
    const folder = resolve(base, value);
    if (!statIfPresent(folder)?.isDirectory()) throw badProperty(property, `there is no folder ${folder}`);
    return folder;
  });
  return roots?.length ? roots : [resolve(DEFAULT_ROOT)];
}

function readCharset(values: PropertyValues): string {
  const named = values.read('encoding', (property) => {
    const charset = findCharset(property.value);
    if (charset === undefined) throw badProperty(property, `"${property.value}" is not a known charset`);
    return charset;
  });
  return named ?? 'UTF-8';
}
