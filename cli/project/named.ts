/**
 * The project whose roots are named: by a flag, by the properties, or by being `views`. Where an engine would find no
 * properties, it also looks for a Java web app's WEB-INF/velocity.properties.
 */
import { dirname, join, resolve } from 'node:path';
import type { EngineOptions } from '../../lib';
import { resolveOptions } from '../../lib/config/options';
import { DEFAULT_ROOT, hasProperties, PROPERTIES_FILE } from '../../lib/config/properties-file';
import { interpolatedValues } from '../../lib/config/property-values';
import { readRoots } from '../../lib/config/roots';
import type { Fault } from '../../lib/errors';
import { foldersAbove, isFile, pathWithin, statIfPresent } from '../../lib/loader/paths';
import { holds } from './paths';
import type { Choices, Project } from './project';
import { propertiesOf, withMoreLibraries, withSetting, withUsableProperties } from './properties';
import { applicationAround, isTopOfProject } from './repository';
import { Survey } from './survey';
import { findTools, withTools } from './tools';

function findInWebInf(roots: readonly string[]): string | undefined {
  const webapps = [
    ...roots.flatMap((root) => [root, ...foldersAbove(root)]),
    ...[...roots, '.'].flatMap((folder) => [resolve(folder), resolve(folder, 'src/main/webapp')]),
  ];
  return webapps.map((folder) => join(folder, 'WEB-INF', PROPERTIES_FILE)).find(isFile);
}

/** The roots that the properties name, without those that do not exist on this machine. */
export function declaredRoots(options: EngineOptions): string[] {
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
    options: withMoreLibraries(options, libraries),
    tools: {},
    propertiesFile,
    isGuessed: guess !== undefined,
    faults,
    warnings: [],
    mockFolders: root,
    messageCalls: [],
  };
}

/** The roots of the web application in the working folder, if it has a WEB-INF/velocity.properties. */
export function rootsInWebInf(options: EngineOptions): string[] {
  const properties = findInWebInf([]);
  if (properties === undefined) return [];
  const declared = declaredRoots({ ...options, properties });
  return declared.length > 0 ? declared : [dirname(dirname(properties))];
}

/** With `looksAround`, it gets the toolbox and the messages of the application around its roots. */
export function namedProject(choices: Choices, roots: readonly string[], looksAround = true): Project {
  const project = findProject(choices.options, roots, choices.libraries);
  const { root } = project.options;
  const options = choices.encoding ? withSetting(project.options, 'encoding', choices.encoding) : project.options;
  const mockFolders = [choices.data ?? [], root].flat();
  const [first] = root;
  if (!looksAround || first === undefined) {
    return { ...project, options: withTools(options, choices.tools), tools: choices.tools, mockFolders };
  }
  const survey = new Survey(surroundingsOf(first), choices.extensions);
  const templates = [...survey.templates.values()].filter(({ path }) => root.some((folder) => holds(folder, path)));
  const declarations = survey.declarations.frameworks.filter(({ file }) => survey.areTogether(first, file));
  const { tools, messageCalls, warnings } = findTools(survey, first, declarations, templates, choices.tools);
  return { ...project, options: withTools(options, tools), tools, mockFolders, messageCalls, survey, warnings };
}

function surroundingsOf(root: string): string {
  const application = applicationAround(root);
  if (application !== undefined || pathWithin(process.cwd(), root) === undefined) return application ?? root;
  return isTopOfProject(process.cwd()) ? process.cwd() : dirname(root);
}
