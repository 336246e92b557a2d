/** What the settings in one file of the application mean for its templates. */
import { KEYS, scopeControlledBy } from '../../../lib/config/keys';
import type { Repository } from '../repository';
import { pathsMeantBy } from './locations';

/** A name and its value, as some file of the application gives them, such as `layoutUrl` or `input.encoding`. */
export type Setting = readonly [name: string, value: string];

/** Spring's, Struts's and the servlets' names for each thing, in lower case and without dashes. */
const NAMES = {
  roots: /^resourceloaderpath$|resource\.loader\.(?:\w+\.)?path$/,
  propertiesFile: /^(?:configlocation|(?:org\.apache\.velocity\.)?properties|struts\.velocity\.configfile)$/,
  toolbox:
    /^(?:toolboxconfiglocation|org\.apache\.velocity\.tool(?:s|box)|(?:struts\.velocity\.)?toolbox(?:location)?)$/,
  layout: /^layouturl$/,
  screenVariable: /^screencontentkey$/,
  suffix: /^suffix$/,
  bundles: /^(?:basenames?|struts\.custom\.i18n\.resources)$/,
  staticFolders: /^(?:static|resource)locations$/,
};
type Lists = Record<keyof typeof NAMES, string[]>;

/** Locations have become paths in the repository, or are left out. The `properties` are Velocity's own. */
export type Declaration = Readonly<Lists & { file: string; properties: readonly Setting[] }>;

const LOADER_KEYS: readonly string[] = [...KEYS.loaders, ...KEYS.paths, ...KEYS.cache, ...KEYS.checkInterval];

/** Whether a property still matters once the roots are known. */
export function affectsRendering(key: string): boolean {
  const isKnown = Object.values<readonly string[]>(KEYS).some((keys) => keys.includes(key));
  return isKnown ? !LOADER_KEYS.includes(key) : scopeControlledBy(key) !== undefined;
}

/** A value with a placeholder is of no use, since that is filled in when the application is built or started. */
const isProperty = ([key, value]: Setting): boolean => affectsRendering(key) && !/[$#]\{/.test(value);

export const itemsOf = ([, value]: Setting): string[] => value.split(',').flatMap((item) => item.trim() || []);

function listsIn(settings: readonly Setting[]): Lists {
  const named = (pattern: RegExp): string[] =>
    settings.filter(([name]) => pattern.test(name.toLowerCase().replace(/[-_]/g, ''))).flatMap(itemsOf);
  return Object.fromEntries(Object.entries(NAMES).map(([kind, pattern]) => [kind, named(pattern)])) as Lists;
}

export const declaresAnything = (settings: readonly Setting[]): boolean =>
  settings.some(isProperty) || Object.values(listsIn(settings)).flat().length > 0;

export function declarationOf(repository: Repository, file: string, settings: readonly Setting[]): Declaration {
  const written = listsIn(settings);
  const locate = (locations: string[], known: () => Iterable<string>): string[] =>
    locations.flatMap((location) => pathsMeantBy(location, file, repository, [...known()])[0] ?? []);
  const bundles = written.bundles.map((name) => name.replace(/(?<=\w)\.(?=\w)/g, '/'));
  return {
    ...written,
    file,
    properties: settings.filter(isProperty),
    roots: locate(written.roots, () => repository.folders),
    propertiesFile: locate(written.propertiesFile.slice(0, 1), () => repository.named(/\.(?:properties|props)$/)),
    toolbox: locate(written.toolbox, () => repository.named(/\.xml$/)),
    bundles: locate(bundles, () => repository.bundles()),
    staticFolders: locate(written.staticFolders, () => repository.folders),
  };
}
