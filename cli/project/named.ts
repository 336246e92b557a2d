/** Makes the project whose roots are named: by a flag, by the properties, or by being `views`. */
import { dirname, join, resolve } from 'node:path';
import type { EngineOptions } from '../../lib';
import { unique } from '../../lib/analysis/collections';
import { unlessBroken } from '../../lib/analysis/open';
import { resolveOptions } from '../../lib/config/options';
import { DEFAULT_ROOT, hasProperties, PROPERTIES_FILE } from '../../lib/config/properties-file';
import { interpolatedValues } from '../../lib/config/property-values';
import { readRoots } from '../../lib/config/roots';
import { foldersAbove, isFile, pathWithin, statIfPresent } from '../../lib/loader/paths';
import type { ConfiguredGroup } from './configuration';
import type { Choices, Project } from './project';
import { propertiesOf, withMoreLibraries, withSetting, withUsableProperties } from './properties';
import { applicationAround, isTopOfProject } from './repository';
import { Survey } from './survey';
import { findTools, withTools } from './tools';

/** Finds a Java web application's WEB-INF/velocity.properties, for which an engine would not look. */
function findInWebInf(roots: readonly string[]): string | undefined {
  const above = roots.flatMap((root) => [root, ...foldersAbove(root)]);
  const below = [...roots, '.'].flatMap((folder) => [resolve(folder), resolve(folder, 'src/main/webapp')]);
  return [...above, ...below].map((folder) => join(folder, 'WEB-INF', PROPERTIES_FILE)).find(isFile);
}

/** The roots that the properties name, without those that do not exist on this machine. */
export function declaredRoots(options: EngineOptions): string[] {
  const ignore = (): void => undefined;
  const set = unlessBroken(() => propertiesOf(options));
  const roots = set && unlessBroken(() => readRoots(interpolatedValues(set.properties, ignore), set.file, ignore));
  return roots?.filter((root) => statIfPresent(root)) ?? [];
}

/** `roots` are those that the command was given, if any. */
export function findProject(base: EngineOptions, roots: readonly string[], libraries: readonly string[] = []): Project {
  const named = roots.length > 0 ? roots : [base.root ?? []].flat().map((root) => resolve(root));
  const rooted = { ...base, root: named.length > 0 ? named : undefined };
  const guess = hasProperties(resolveOptions(rooted)) ? undefined : findInWebInf(named);
  const isGuessed = guess !== undefined;
  const located = { ...rooted, properties: base.properties ?? guess };
  const all = unique([...named, ...(isGuessed || named.length === 0 ? declaredRoots(located) : [])]);
  const root = all.length > 0 ? all : [isGuessed ? dirname(dirname(guess)) : resolve(DEFAULT_ROOT)];
  const read = withUsableProperties(located, root);
  const options = withMoreLibraries(read.options, libraries);
  return { ...read, options, isGuessed, mockFolders: root, tools: {}, warnings: [], messageCalls: [] };
}

/** The roots of the web application in the working folder, if it has a WEB-INF/velocity.properties. */
export function rootsInWebInf(options: EngineOptions): string[] {
  const properties = findInWebInf([]);
  if (properties === undefined) return [];
  const declared = declaredRoots({ ...options, properties });
  return declared.length > 0 ? declared : [dirname(dirname(properties))];
}

/** With `looksAround`, the project gets the toolbox and the messages of the application around its roots. */
export function namedProject(choices: Choices, roots: readonly string[], looksAround = true): Project {
  const project = findProject(choices.options, roots, choices.libraries);
  const { root } = project.options;
  const options = choices.encoding ? withSetting(project.options, 'encoding', choices.encoding) : project.options;
  const group = looksAround ? groupUnder(root, choices.extensions) : undefined;
  const found = group ? { ...findTools(group, choices.tools), survey: group.survey } : { tools: choices.tools };
  const mockFolders = [choices.data ?? [], root].flat();
  return { ...project, ...found, options: withTools(options, found.tools), mockFolders };
}

/** The templates under named roots, with what the application around them declares. */
function groupUnder(roots: readonly string[], extensions: string | undefined): ConfiguredGroup {
  const [first = ''] = roots;
  const survey = new Survey(surroundingsOf(first), extensions);
  const declarations = survey.declarations.frameworks.filter(({ file }) => survey.repository.areTogether(first, file));
  return { survey, roots: [first], templates: survey.templatesUnder(roots), declarations, declaredRoots: roots };
}

/** The folder in which to look for the toolbox and the messages of a root. */
function surroundingsOf(root: string): string {
  const application = applicationAround(root);
  if (application !== undefined || pathWithin(process.cwd(), root) === undefined) return application ?? root;
  return isTopOfProject(process.cwd()) ? process.cwd() : dirname(root);
}
