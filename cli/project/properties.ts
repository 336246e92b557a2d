/** Makes a project's properties usable, and changes single ones. */
import { resolve } from 'node:path';
import type { EngineOptions } from '../../lib';
import { openSnapshot, orFault, unlessBroken } from '../../lib/analysis/open';
import { KEYS, type SettingName } from '../../lib/config/keys';
import { resolveOptions } from '../../lib/config/options';
import { type PropertySet, readProperties } from '../../lib/config/properties-file';
import type { ConfigProperty } from '../../lib/config/properties-syntax';
import { BadProperty, interpolatedValues } from '../../lib/config/property-values';
import { Fault, toFault } from '../../lib/errors';
import { statIfPresent } from '../../lib/loader/paths';
import { withoutWaiting } from '../../lib/runtime/waiting/pending';
import { nameUnder } from './paths';
import type { Options, Project } from './project';

export function propertiesOf(options: EngineOptions): PropertySet {
  return readProperties(resolveOptions(options));
}

/** The items that the properties give for a setting. None if they cannot be read. */
export function valuesOf(options: EngineOptions, setting: SettingName): string[] {
  const items = unlessBroken(() =>
    interpolatedValues(propertiesOf(options).properties, () => undefined).list(KEYS[setting]),
  );
  return items?.map(({ value }) => value) ?? [];
}

/** Drops bad properties one at a time until the rest load, and adds the error of each to `faults`. */
export function withUsableProperties(
  located: EngineOptions,
  root: readonly string[],
  faults: Fault[],
): Pick<Project, 'propertiesFile'> & { options: Options } {
  let properties: readonly ConfigProperty[] = [];
  let propertiesFile: string | undefined;
  let options: Options = { ...located, root };
  try {
    ({ properties, file: propertiesFile } = propertiesOf(located));
    options.properties ??= located.root ? undefined : propertiesFile;
  } catch (thrown) {
    faults.push(toFault(thrown));
    options.properties = {};
  }
  for (;;) {
    const fault = orFault(() => librariesOf(options));
    if (!(fault instanceof Fault)) return { options, propertiesFile };
    const rest = properties.filter(({ key }) => !(fault instanceof BadProperty && fault.key === key));
    fault.place ??= properties.find((property) => !rest.includes(property))?.place;
    if (properties.length === 0 && faults.length > 0) throw fault;
    faults.push(fault);
    properties = rest.length < properties.length ? rest : [];
    options = { ...options, properties: toObject(properties) };
  }
}

function toObject(properties: readonly ConfigProperty[]): Record<string, string> {
  const object: Record<string, string> = {};
  for (const { key, value } of properties)
    object[key] = isKeyOf('libraries', key) && key in object ? `${object[key]},${value}` : value;
  return object;
}

export const isKeyOf = (setting: SettingName, key: string): boolean =>
  (KEYS[setting] as readonly string[]).includes(key);

/** Replaces a setting, however the properties spell its key. */
export function withSetting(options: Options, setting: SettingName, value: string | readonly string[]): Options {
  const others = propertiesOf(options).properties.filter(({ key }) => !isKeyOf(setting, key));
  return { ...options, properties: { ...toObject(others), [KEYS[setting][0]]: value } };
}

/** Adds what the properties do not say themselves. */
export function withDefaults(options: Options, defaults: Readonly<Record<string, string>>): Options {
  if (Object.keys(defaults).length === 0) return options;
  return { ...options, properties: { ...defaults, ...toObject(propertiesOf(options).properties) } };
}

export function librariesOf(options: EngineOptions): string[] {
  return withoutWaiting(openSnapshot(options).libraryNames());
}

/** Each is a name under the roots, or a path. */
export function withMoreLibraries(options: Options, libraries: readonly string[]): Options {
  if (libraries.length === 0) return options;
  const names = libraries.map((name) => (statIfPresent(name) && nameUnder(options.root, resolve(name))) || name);
  return withSetting(options, 'libraries', [...librariesOf(options), ...names]);
}
