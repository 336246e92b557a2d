/** The roots that the resource loaders of a velocity.properties stand for. */
import { dirname, join, resolve } from 'node:path';
import { isFolder } from '../loader/paths';
import { KEYS } from './keys';
import { DEFAULT_ROOT } from './properties-file';
import { BadProperty, type Item, type PropertyValues, type WarnOfProperty } from './property-values';

/** One of a loader's paths. */
interface LoaderPath extends Item {
  readonly loader: string;
  /** The folders that it may mean, in order. */
  readonly candidates: readonly string[];
  /** The first of them that exists. */
  readonly folder: string | undefined;
}

/** Relative paths start at the folder of the properties `file`, or else at the working folder, as in Java. */
export function readRoots(values: PropertyValues, file: string | undefined, warn: WarnOfProperty): string[] {
  const base = file === undefined ? resolve('.') : dirname(file);
  const named = values.list(KEYS.loaders)?.map(({ value }) => value);
  const inUse = named ?? ['file'];
  // The file loader's folders count even if it is not named, since an app may choose its loaders in Java code.
  const paths = [...new Set([...inUse, 'file'])].flatMap((loader) => pathsOf(loader, values, base));
  // Where no loader is named, the servlets of VelocityTools use this one.
  const servletPaths = named ? [] : pathsOf('webapp', values, base);

  const absent = paths.filter(({ loader, folder }) => folder === undefined && inUse.includes(loader));
  const required = absent.find(({ loader }) => loader === 'file');
  if (required && foldersOf([...paths, ...servletPaths]).length === 0) {
    throw new BadProperty(required.property, `there is no folder ${required.candidates.join(' or ')}`);
  }
  for (const { value, property } of absent) {
    warn(`${property.key}: ${value} is no folder of templates here, so it is left out`, property);
  }
  const hasFileFolder = paths.some(({ loader, folder }) => loader === 'file' && folder !== undefined);
  const defaults = hasFileFolder ? [] : [resolve(DEFAULT_ROOT)];
  return [...new Set([...foldersOf(paths), ...defaults, ...foldersOf(servletPaths)])];
}

function foldersOf(paths: readonly LoaderPath[]): string[] {
  return paths.flatMap(({ folder }) => folder ?? []);
}

function pathsOf(loader: string, values: PropertyValues, base: string): LoaderPath[] {
  const keysOf = (setting: string): string[] => [
    `${loader}.resource.loader.${setting}`,
    `resource.loader.${loader}.${setting}`,
  ];
  const loaderClass = values.withKeys(keysOf('class')).at(-1)?.value ?? '';
  const isServletLoader = /webapp|servlet/i.test(loader + loaderClass);
  return (values.list(keysOf('path')) ?? []).map((item) => {
    const path = item.value.replaceAll('\\', '/');
    const onDisk = isServletLoader && loader !== 'file' ? [] : diskFolders(path, base, loader);
    const candidates = [...new Set([...onDisk, ...(isServletLoader ? servletFolders(path, base) : [])])];
    return { ...item, loader, candidates, folder: candidates.find(isFolder) };
  });
}

const BARE_SLASH = /^\/+$/;

function diskFolders(path: string, base: string, loader: string): string[] {
  // To a class path loader, `/` is the top of the class path. Here it would make a root of the whole disk.
  return loader !== 'file' && BARE_SLASH.test(path) ? [] : [resolve(base, path), resolve(path)];
}

/** A servlet container's paths start at the folder that holds WEB-INF, even if they start with a slash. */
function servletFolders(path: string, base: string): string[] {
  const [, webapp, below] = /^(.*[\\/])WEB-INF([\\/].*)?$/.exec(base) ?? [];
  const others = BARE_SLASH.test(path) ? [] : [base, '.'];
  // A file that lies deeper in WEB-INF may also name what is beside it.
  const starts = webapp === undefined ? others : others.toSpliced(below ? 1 : 0, 0, webapp);
  return starts.map((start) => resolve(join(start, path)));
}
