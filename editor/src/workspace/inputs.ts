/** What a project is read from, and which changes there call for a new search. */
import { dirname, extname, resolve } from 'node:path';
import type { Project } from '../../../cli/project';
import { parsedPageVariableOf } from '../../../cli/project/layouts';
import { keyUsesIn } from '../../../cli/project/messages';
import { callsSpringMacro, type Outline, outlineOf } from '../../../cli/project/outline';
import { foldersAround, holds } from '../../../cli/project/paths';
import { propertiesOf } from '../../../cli/project/properties';
import { listTree } from '../../../cli/project/repository';
import { bundlePathsOf } from '../../../lib/analysis/checks/setup';
import { unique } from '../../../lib/analysis/collections';
import { directivesOf } from '../../../lib/analysis/editing/directives';
import { ofCheck } from '../../../lib/analysis/finding';
import type { Inspection } from '../../../lib/analysis/inspection';
import { unlessBroken } from '../../../lib/analysis/open';
import { possiblePageVariableOf } from '../../../lib/analysis/roles';
import { isFolder } from '../../../lib/loader/paths';

const SETTINGS = /\.(?:properties|xml|ya?ml|gradle|kts|sbt)$/;

export const isMockData = (path: string): boolean => path.endsWith('.json');

/** The files that a project's findings depend on, and the folders up to `top` in which a new one would count. */
export function inputsOf(project: Project, templates: readonly string[], top: string): Set<string> {
  const { options, tools, search, survey, mockFolders, propertiesFile } = project;
  const repository = survey?.repository;
  const propertiesPaths = propertiesFile && unlessBroken(() => propertiesOf({ properties: propertiesFile }).paths);
  const paths = [
    ...templates,
    ...[propertiesPaths ?? propertiesFile ?? []].flat(),
    ...(search?.sources ?? []),
    ...[tools.toolbox ?? []].flat().map((path) => resolve(top, path)),
    ...bundlePathsOf(options.globals),
    ...options.root.flatMap((root) => repository?.classPathOf(repository.moduleOf(root)) ?? []),
    ...mockFolders.map(listTree).flatMap(({ folders, files }) => [...folders, ...files.filter(isMockData)]),
  ];
  const foldersOf = (path: string): string[] => (holds(top, path) ? foldersAround(path, top) : [dirname(path)]);
  // A file that says nothing about Velocity today may do so tomorrow.
  return new Set([top, ...paths, ...paths.flatMap(foldersOf), ...(repository?.named(SETTINGS) ?? [])]);
}

/** Whether a change of this path calls for a new search. A name with no extension may be that of a deleted folder. */
export function mayHoldSettings(path: string): boolean {
  return SETTINGS.test(path) || ['', '.java'].includes(extname(path)) || isFolder(path);
}

/** Whether the search has read this template, and would conclude the same from its present text. */
export function meansTheSame(path: string, { survey, search, tools }: Project, inspection: Inspection): boolean {
  const before = survey?.templates.get(path);
  const text = survey?.repository.text(path);
  if (!before || !text) return false;
  const { checker, name } = inspection.checkerOf(path);
  // Where no build names a version, the templates' syntax decides it.
  if (search && ofCheck(checker.checkText({ name, text }), 'dialect').length > 0) return false;
  const libraries = inspection.libraries.flatMap((name) => survey?.templates.get(inspection.pathOf(name)) ?? []);
  const known = new Set([...directivesOf(checker.snapshot).keys(), ...libraries.flatMap(({ defined }) => defined)]);
  const conclusionsFrom = (outline: Outline): string => {
    const { defined, parsed, called } = outline;
    const messages = unique(keyUsesIn(outline).map(({ variable, key }) => (tools.bundles ? variable : key)));
    // If the roots are named, only the messages are searched for.
    if (!search) return JSON.stringify([messages, callsSpringMacro(outline)]);
    const layout = [possiblePageVariableOf(outline.facts), parsedPageVariableOf(outline.facts)];
    return JSON.stringify([messages, defined, parsed, called.filter((name) => !known.has(name)), layout]);
  };
  return conclusionsFrom(before) === conclusionsFrom(outlineOf(path, text));
}
