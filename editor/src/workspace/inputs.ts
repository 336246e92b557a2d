import { dirname, resolve } from 'node:path';
import type { Project } from '../../../cli/project';
import { foldersAround, holds } from '../../../cli/project/paths';
import { propertiesOf } from '../../../cli/project/properties';
import { listFiles } from '../../../cli/project/repository';
import { messageVariables } from '../../../lib/analysis/message-uses';
import { bundleFiles } from '../../../lib/loader/bundles';

/** The files that a project's findings depend on, and the folders in which a new one would count. */
export function inputsOf(project: Project, templates: readonly string[]): Set<string> {
  const { options, tools, search, mockFolders, propertiesFile } = project;
  const bundles = [...messageVariables(options.globals).values()].flatMap((variable) => variable.bundles);
  const settings = [
    ...propertiesPaths(propertiesFile),
    ...(search?.sources ?? []),
    ...[tools.toolbox ?? []].flat().map((path) => resolve(path)),
    ...bundles.flatMap((base) => [...bundleFiles(base).values()]),
  ];
  const mocks = mockFolders.flatMap(listFiles).filter((path) => path.endsWith('.json'));
  const top = process.cwd();
  const foldersOf = (path: string): string[] => (holds(top, path) ? foldersAround(path, top) : [dirname(path)]);
  const files = [...templates, ...settings, ...mocks];
  return new Set([top, ...mockFolders, ...files, ...files.flatMap(foldersOf)]);
}

/** With the files that it includes. */
function propertiesPaths(file: string | undefined): readonly string[] {
  try {
    return file === undefined ? [] : propertiesOf({ properties: file }).paths;
  } catch {
    return [file ?? []].flat();
  }
}
