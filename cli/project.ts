/**
 * Works out which properties, roots and libraries a command uses. Where an engine would find no properties, it also
 * looks for a Java web app's WEB-INF/velocity.properties, so that the commands work on such a project without flags.
 */
import { dirname, join, resolve } from 'node:path';
import type { EngineOptions } from '../lib';
import { openSnapshot } from '../lib/analysis/open';
import { interpolatedValues } from '../lib/config/interpolation';
import { KEYS } from '../lib/config/keys';
import { resolveOptions } from '../lib/config/options';
import { DEFAULT_ROOT, hasProperties, PROPERTIES_FILE, readProperties } from '../lib/config/properties-file';
import type { ConfigProperty } from '../lib/config/properties-syntax';
import { readRoots } from '../lib/config/roots';
import type { Snapshot } from '../lib/engine/snapshot';
import { describePlace, type Fault, toFault } from '../lib/errors';
import { foldersAbove, isFile, pathWithinAny, statIfPresent } from '../lib/loader/paths';
import { withoutWaiting } from '../lib/runtime/waiting/pending';
import { shownPath } from './terminal';

export interface Project {
  readonly options: EngineOptions & { readonly root: readonly string[] };
  readonly propertiesFile: string | undefined;
  /** Whether the file was found in a WEB-INF. The user did not ask for it, so its errors are only warnings. */
  readonly isGuessed: boolean;
  /** What is wrong with the properties that were left out. */
  readonly faults: readonly Fault[];
}

function findInWebInf(roots: readonly string[]): string | undefined {
  const webapps = [
    ...roots.flatMap((root) => [root, ...foldersAbove(root)]),
    ...[...roots, '.'].flatMap((folder) => [resolve(folder), resolve(folder, 'src/main/webapp')]),
  ];
  return webapps.map((folder) => join(folder, 'WEB-INF', PROPERTIES_FILE)).find(isFile);
}

function propertiesOf(options: EngineOptions): ReturnType<typeof readProperties> {
  return readProperties(resolveOptions(options));
}

/** The roots that the properties name, without those that do not exist on this machine. */
function declaredRoots(options: EngineOptions): string[] {
  try {
    const { properties, file } = propertiesOf(options);
    const ignore = (): void => undefined;
    return readRoots(interpolatedValues(properties, ignore), file, ignore).filter((root) => statIfPresent(root));
  } catch {
    return [];
  }
}

/** `roots` are those that the command was given, if any. */
export function findProject(
  given: EngineOptions,
  roots: readonly string[],
  libraries: readonly string[] = [],
): Project {
  const named = roots.length > 0 ? roots : [given.root ?? []].flat().map((root) => resolve(root));
  const rooted = { ...given, root: named.length > 0 ? named : undefined };
  const guess = hasProperties(resolveOptions(rooted)) ? undefined : findInWebInf(named);
  const located = { ...rooted, properties: given.properties ?? guess };
  const declared = guess !== undefined || named.length === 0 ? declaredRoots(located) : [];
  const all = [...new Set([...named, ...declared])];
  const root = all.length > 0 ? all : [guess === undefined ? resolve(DEFAULT_ROOT) : dirname(dirname(guess))];
  const faults: Fault[] = [];
  const { options, propertiesFile } = withUsableProperties(located, root, faults);
  return {
    options: { ...withLibraries(options, libraries, root), root },
    propertiesFile,
    isGuessed: guess !== undefined,
    faults,
  };
}

/** Drops bad properties one at a time until the rest load, and adds the error of each to `faults`. */
function withUsableProperties(
  located: EngineOptions,
  root: readonly string[],
  faults: Fault[],
): Pick<Project, 'propertiesFile'> & { options: EngineOptions } {
  let properties: readonly ConfigProperty[] = [];
  let propertiesFile: string | undefined;
  let options: EngineOptions = { ...located, root };
  try {
    ({ properties, file: propertiesFile } = propertiesOf(located));
    options.properties ??= located.root ? undefined : propertiesFile;
  } catch (thrown) {
    faults.push(toFault(thrown));
    options.properties = {};
  }
  for (let fault = faultOf(options); fault; fault = faultOf(options)) {
    const { message } = fault;
    const rest = properties.filter(({ key }) => !message.startsWith(`${key}:`));
    fault.place ??= properties.find((property) => !rest.includes(property))?.place;
    if (properties.length === 0 && faults.length > 0) throw fault;
    faults.push(fault);
    properties = rest.length < properties.length ? rest : [];
    options = { ...options, properties: toObject(properties) };
  }
  return { options, propertiesFile };
}

function faultOf(options: EngineOptions): Fault | undefined {
  try {
    return void openSnapshot(options).libraryNames();
  } catch (thrown) {
    return toFault(thrown);
  }
}

function toObject(properties: readonly ConfigProperty[]): Record<string, string> {
  const object: Record<string, string> = {};
  for (const { key, value } of properties)
    object[key] = isLibraryKey(key) && key in object ? `${object[key]},${value}` : value;
  return object;
}

const isLibraryKey = (key: string): boolean => (KEYS.libraries as readonly string[]).includes(key);

function withLibraries(options: EngineOptions, libraries: readonly string[], roots: readonly string[]): EngineOptions {
  if (libraries.length === 0) return options;
  const names = libraries.map((name) => (statIfPresent(name) && pathWithinAny(roots, resolve(name))) || name);
  const others = propertiesOf(options).properties.filter(({ key }) => !isLibraryKey(key));
  return {
    ...options,
    properties: {
      ...toObject(others),
      'velocimacro.library': [...withoutWaiting(openSnapshot(options).libraryNames()), ...names],
    },
  };
}

/** For the commands that render: bad properties are an error, unless the file was only guessed. */
export function usable(project: Project): Project {
  const { options, faults, isGuessed, propertiesFile } = project;
  if (faults[0] && !isGuessed) throw faults[0];
  const failure = isGuessed ? failureToLoad(openSnapshot(options)) : undefined;
  for (const { message, place } of failure ? [failure] : faults) {
    const outcome = failure ? `${propertiesFile} is not used` : 'the property is left out';
    process.stderr.write(
      `velocity-views: warning: ${place ? `${describePlace(place)}: ` : ''}${message}; ${outcome}\n`,
    );
  }
  return failure ? { ...project, options: { ...options, properties: {} }, propertiesFile: undefined } : project;
}

function failureToLoad(snapshot: Snapshot): Fault | undefined {
  const { layout } = snapshot.cache.settings;
  try {
    snapshot.loadLibraries();
    return void (layout && snapshot.layout(layout, layout, layout));
  } catch (thrown) {
    return toFault(thrown);
  }
}

/** Prints the "Using …" line at exit, so that an error stays the first thing that a command says. */
export function describeAtExit(project: Project): void {
  const description = describe(project);
  process.once('exit', () => process.stderr.write(description));
}

export function describe({ options, propertiesFile }: Project): string {
  const snapshot = openSnapshot(options);
  const facts = [
    `properties: ${propertiesFile === undefined ? 'none' : shownPath(propertiesFile)}`,
    `roots: ${options.root.map(shownPath).join(', ')}`,
    `libraries: ${withoutWaiting(snapshot.libraryNames()).join(', ') || 'none'}`,
    `dialect: ${snapshot.cache.settings.dialect.name}`,
  ];
  return `Using ${facts.join('; ')}\n`;
}
