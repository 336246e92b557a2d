/** Makes a project's properties usable, and changes single ones. */
import { resolve } from 'node:path';
import type { EngineOptions } from '../../lib';
import { openSnapshot, orFault, unlessBroken } from '../../lib/analysis/open';
import { KEYS, type SettingName } from '../../lib/config/keys';
import { resolveOptions } from '../../lib/config/options';
import { type PropertySet, readProperties } from '../../lib/config/properties-file';
import type { ConfigProperty } from '../../lib/config/properties-syntax';
import { BadProperty, interpolatedValues } from '../../lib/config/property-values';
import { Fault } from '../../lib/errors';
import { nameUnder, statIfPresent } from '../../lib/loader/paths';
import { withoutWaiting } from '../../lib/runtime/waiting/pending';
import type { Declaration } from './declarations/declaration';
import type { Options, Project } from './project';

export const propertiesOf = (options: EngineOptions): PropertySet => readProperties(resolveOptions(options));

export const librariesOf = (options: EngineOptions): string[] => withoutWaiting(openSnapshot(options).libraryNames());

export const isKeyOf = (setting: SettingName, key: string): boolean => KEYS[setting].some((one) => one === key);

/** The items that the properties give for a setting. None if they cannot be read. */
export function valuesOf(options: EngineOptions, setting: SettingName): string[] {
  const values = unlessBroken(() => interpolatedValues(propertiesOf(options).properties, () => undefined));
  return unlessBroken(() => values?.list(KEYS[setting]))?.map(({ value }) => value) ?? [];
}

type UsableProperties = Pick<Project, 'options' | 'propertiesFile' | 'faults'>;

/** Drops bad properties one at a time until the rest load, and gives the error of each. */
export function withUsableProperties(located: EngineOptions, root: readonly string[]): UsableProperties {
  const read = orFault(() => propertiesOf(located));
  const faults = read instanceof Fault ? [read] : [];
  const set = read instanceof Fault ? undefined : read;
  // Without a root, the properties were found from the working folder, and may not be found from the new root.
  const source = located.properties ?? (located.root ? undefined : set?.file);
  let options: Options = { ...located, root, properties: set ? source : {} };
  let properties = set?.properties ?? [];
  for (;;) {
    const fault = orFault(() => librariesOf(options));
    if (!(fault instanceof Fault)) return { options, propertiesFile: set?.file, faults };
    const bad = properties.find(({ key }) => fault instanceof BadProperty && fault.key === key);
    fault.place ??= bad?.place;
    if (properties.length === 0 && faults.length > 0) throw fault;
    faults.push(fault);
    properties = bad ? properties.filter(({ key }) => key !== bad.key) : [];
    options = { ...options, properties: toObject(properties) };
  }
}

function toObject(properties: readonly ConfigProperty[]): Record<string, string> {
  const object: Record<string, string> = {};
  for (const { key, value } of properties)
    object[key] = isKeyOf('libraries', key) && key in object ? `${object[key]},${value}` : value;
  return object;
}

/** Replaces a setting, however the properties spell its key. */
export function withSetting(options: Options, setting: SettingName, value: string | readonly string[]): Options {
  const others = propertiesOf(options).properties.filter(({ key }) => !isKeyOf(setting, key));
  return { ...options, properties: { ...toObject(others), [KEYS[setting][0]]: value } };
}

/** Adds what frameworks declare and the properties do not say. Not libraries, since those may need more roots. */
export function withDefaults(options: Options, declarations: readonly Declaration[]): Options {
  const defaults = declarations.flatMap(({ properties }) => properties).filter(([key]) => !isKeyOf('libraries', key));
  if (defaults.length === 0) return options;
  const own = toObject(propertiesOf(options).properties);
  return { ...options, properties: { ...Object.fromEntries(defaults.reverse()), ...own } };
}

/** Each library is a name under the roots, or a path. */
export function withMoreLibraries(options: Options, libraries: readonly string[]): Options {
  if (libraries.length === 0) return options;
  const names = libraries.map((name) => (statIfPresent(name) && nameUnder(options.root, resolve(name))) || name);
  return withSetting(options, 'libraries', [...librariesOf(options), ...names]);
}
