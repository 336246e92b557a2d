import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Fault, messageOf, type Source } from '../errors';
import { decodeProperties } from '../loader/decode';
import { statIfPresent } from '../loader/paths';
import type { Options } from './options';

const FILE_NAME = 'velocity.properties';

export const DEFAULT_ROOT = 'views';

/** The places where the properties file is, or may appear, in order. */
export function propertiesPaths({ properties, roots }: Options): string[] {
  if (properties !== undefined) return typeof properties === 'string' ? [properties] : [];
  return [join(roots?.[0] ?? resolve(DEFAULT_ROOT), FILE_NAME), resolve(FILE_NAME)];
}

export function readPropertiesFile(options: Options, paths: readonly string[]): Source | undefined {
  // A file that the options name has to be there.
  const path = options.properties === undefined ? paths.find((path) => statIfPresent(path)?.isFile()) : paths[0];
  if (path === undefined) return undefined;
  try {
    return decodeProperties(path, readFileSync(path));
  } catch (cause) {
    if (cause instanceof Fault) throw cause;
    throw new Fault('config', `cannot read the properties file ${path}: ${messageOf(cause)}`, undefined, cause);
  }
}
