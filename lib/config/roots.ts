/** The roots that the resource loaders of a velocity.properties stand for. */
import { basename, dirname, join, resolve } from 'node:path';
import type { Warn } from '../errors';
import { isFolder } from '../loader/paths';
import { KEYS } from './keys';
import { DEFAULT_ROOT } from './properties-file';
import { badProperty, type PropertyValues } from './property-values';

const keysOf = (loader: string, setting: string): string[] => [
  `${loader}.resource.loader.${setting}`,
  `resource.loader.${loader}.${setting}`,
];

/** Relative paths start at the folder of the properties `file`, or without one, at the working folder. */
export function readRoots(values: PropertyValues, file: string | undefined, warn: Warn): string[] {
  const base = file === undefined ? resolve('.') : dirname(file);
  const loaders = new Set([...(values.list(KEYS.loaders) ?? []).map(({ value }) => value), 'file']);
  const roots = [...loaders].flatMap((loader) => rootsOf(loader, values, base, warn));
  return [...new Set(values.list(KEYS.paths) ? roots : [...roots, resolve(DEFAULT_ROOT)])];
}

function rootsOf(loader: string, values: PropertyValues, base: string, warn: Warn): string[] {
  const loaderClass = values.withKeys(keysOf(loader, 'class')).at(-1)?.value ?? '';
  const isServletLoader = loader !== 'file' && /webapp|servlet/i.test(loader + loaderClass);
  // A servlet container's paths start at the folder that holds WEB-INF.
  const webapp = basename(base) === 'WEB-INF' ? dirname(base) : undefined;
  return (values.list(keysOf(loader, 'path')) ?? []).flatMap(({ value, property }) => {
    const path = value.replaceAll('\\', '/');
    const folder = isServletLoader ? resolve(join(webapp ?? base, path)) : resolve(base, path);
    // To a class path loader, `/` is the top of the class path. Here it would make a root of the whole disk.
    const isBareSlash = loader !== 'file' && /^\/+$/.test(path) && !(isServletLoader && webapp);
    if (isFolder(folder) && !isBareSlash) return folder;
    if (loader === 'file') throw badProperty(property, `there is no folder ${folder}`);
    warn(`${property.key}: ${value} is no folder of templates here, so it is left out`, property.place);
    return [];
  });
}
