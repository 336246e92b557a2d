/** Finds the properties, and reads them with the files that they include. */
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { Fault, messageOf, type Source } from '../errors';
import { decodeProperties } from '../loader/decode';
import { isFile } from '../loader/paths';
import type { Options } from './options';
import { parseProperties, propertiesFromObject, type ConfigProperty } from './properties-syntax';

export const PROPERTIES_FILE = 'velocity.properties';

export const DEFAULT_ROOT = 'views';

export interface PropertySet {
  readonly properties: readonly ConfigProperty[];
  /** The main file, which may include others. Undefined if there is none, or the options gave an object. */
  readonly file: string | undefined;
  /** The paths to watch: where the main file is looked for, and those that it includes, whether or not they exist. */
  readonly paths: readonly string[];
  /** The `include`s whose file does not exist. */
  readonly missing: readonly { readonly property: ConfigProperty; readonly path: string }[];
  /** Changes whenever any of the files does. */
  readonly version: string;
}

/** Where velocity.properties is looked for when the options name no file, in order. */
function defaultPaths({ propertiesFolders }: Options): string[] {
  return [...(propertiesFolders.length > 0 ? propertiesFolders : [DEFAULT_ROOT]), '.'].map((folder) =>
    resolve(folder, PROPERTIES_FILE),
  );
}

/** Whether an engine with these options has properties: those that the options give, or a file that it finds. */
export function hasProperties(options: Options): boolean {
  return options.properties !== undefined || defaultPaths(options).some(isFile);
}

export function readProperties(options: Options): PropertySet {
  const given = options.properties;
  if (typeof given === 'object') {
    return { properties: propertiesFromObject(given), file: undefined, paths: [], missing: [], version: '' };
  }
  const paths = given === undefined ? defaultPaths(options) : [given];
  // A file that the options name has to be there.
  const file = given ?? paths.find(isFile);
  const sources: Source[] = [];
  const missing: PropertySet['missing'][number][] = [];

  function read(path: string): ConfigProperty[] {
    if (sources.some(({ name }) => name === path)) return [];
    const source = readPropertiesFile(path);
    sources.push(source);
    return parseProperties(source).flatMap((property) =>
      property.key.toLowerCase() === 'include'
        ? property.items.flatMap((name) => include(property, name, path))
        : property,
    );
  }

  function include(property: ConfigProperty, name: string, from: string): ConfigProperty[] {
    const path = resolve(dirname(from), name.replaceAll('\\', '/'));
    paths.push(path);
    if (isFile(path)) return read(path);
    missing.push({ property, path });
    return [];
  }

  const properties = file === undefined ? [] : read(file);
  return { properties, file, paths, missing, version: JSON.stringify(sources) };
}

function readPropertiesFile(path: string): Source {
  try {
    return decodeProperties(path, readFileSync(path));
  } catch (cause) {
    if (cause instanceof Fault) throw cause;
    throw new Fault('config', `cannot read the properties file ${path}: ${messageOf(cause)}`, undefined, cause);
  }
}
