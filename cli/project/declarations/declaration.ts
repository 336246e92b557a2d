/** What the settings in one file of the application mean for its templates. */
import { dirname, resolve } from 'node:path';
import { KEYS, scopeControlledBy } from '../../../lib/config/keys';
import { nearestFirst, slashed } from '../paths';
import type { Repository } from '../repository';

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
export type Declaration = Readonly<Lists & { file: string; properties: readonly Setting[]; isEmpty: boolean }>;

const LOADER_KEYS: readonly string[] = [...KEYS.loaders, ...KEYS.paths, ...KEYS.cache, ...KEYS.checkInterval];

/** Whether a property still matters once the roots are known. */
export function affectsRendering(key: string): boolean {
  const isKnown = Object.values<readonly string[]>(KEYS).some((keys) => keys.includes(key));
  return isKnown ? !LOADER_KEYS.includes(key) : scopeControlledBy(key) !== undefined;
}

export const itemsOf = ([, value]: Setting): string[] => value.split(',').flatMap((item) => item.trim() || []);

export function declarationOf(repository: Repository, file: string, settings: readonly Setting[]): Declaration {
  const named = (pattern: RegExp): string[] =>
    settings.filter(([name]) => pattern.test(name.toLowerCase().replace(/[-_]/g, ''))).flatMap(itemsOf);
  const written = Object.fromEntries(Object.entries(NAMES).map(([kind, pattern]) => [kind, named(pattern)])) as Lists;
  const bundles = written.bundles.map((name) => name.replace(/(?<=\w)\.(?=\w)/g, '/'));
  // A value with a placeholder is of no use, since that is filled in when the application is built or started.
  const properties = settings.filter(([key, value]) => affectsRendering(key) && !/[$#]\{/.test(value));
  const locate = (locations: string[], known: () => Iterable<string>): string[] =>
    locations.flatMap((location) => pathsMeantBy(location, file, repository, [...known()])[0] ?? []);
  return {
    ...written,
    file,
    properties,
    isEmpty: properties.length + Object.values(written).flat().length === 0,
    roots: locate(written.roots, () => repository.folders),
    propertiesFile: locate(written.propertiesFile.slice(0, 1), () => repository.named(/\.(?:properties|props)$/)),
    toolbox: locate(written.toolbox, () => repository.named(/\.xml$/)),
    bundles: locate(bundles, () => repository.bundles()),
    staticFolders: locate(written.staticFolders, () => repository.folders),
  };
}

/** Those of the `known` paths that a file may mean by a location such as `classpath:/views/`, the likeliest first. */
function pathsMeantBy(location: string, from: string, repository: Repository, known: string[]): string[] {
  // What stands for the place of installation, such as `${webapp.root}`, is not known here.
  const path = location.replaceAll('\\', '/').replace(/^(?:classpath\*?:|file:|.*\$\{[^}]*\})/, '');
  const exact = basesOf(location, from, repository).map((base) => resolve(base, `./${path}`));
  // The location may also be in another module, or be the absolute path on someone else's machine.
  const steps = path.split('/').filter((step) => !/^\.*$/.test(step));
  const endings = steps.map((_, dropped) => `/${steps.slice(dropped).join('/')}`);
  const tried = /^(?:file:|\/|[A-Z]:)/i.test(location) ? endings : endings.slice(0, 1);
  const endingIn = (ending: string): string[] => known.filter((one) => slashed(one).endsWith(ending));
  return [...exact.filter((one) => known.includes(one)), ...tried.flatMap((one) => nearestFirst(endingIn(one), from))];
}

/** The folders that the application would read the location from. */
function basesOf(location: string, from: string, repository: Repository): string[] {
  const module = repository.moduleOf(from);
  const classPath = repository.classPathOf(module);
  if (location.startsWith('classpath')) return classPath;
  const beside = /^[\w.]/.test(location) && /velocity[^\\/]*\.properties$/i.test(from) ? [dirname(from)] : [];
  return [...beside, ...nearestFirst(repository.webappsIn(module), from), ...classPath, module, repository.top];
}
