/** Sets up the checks of lib/analysis for a project's files, for `check` and for the editor. */
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { withCommonCauses } from '../lib/analysis/causes';
import { bundleEncoding, propertyFault, toolboxWarnings } from '../lib/analysis/checks/setup';
import { remembering, unique } from '../lib/analysis/collections';
import { type Finding, findingOf, ofCheck } from '../lib/analysis/finding';
import { Inspection, type Subject } from '../lib/analysis/inspection';
import { isFile, nameUnder } from '../lib/loader/paths';
import { jsonMockData } from './mock-files';
import type { Project } from './project';
import { foldersAround } from './project/paths';
import { valuesOf } from './project/properties';
import { isTopOfProject, listFiles } from './project/repository';
import { hasExtension, listTemplates } from './templates';

/** A project, and those of its files that are to be checked. */
export interface Target {
  readonly project: Project;
  readonly files: readonly string[];
}

/** Errors come first, so that no number of warnings can bury one. */
export function findingsOf(targets: readonly Target[], ext: string): Finding[] {
  const projects = targets.map(({ project }) => project);
  const roots = projects.flatMap(({ options }) => options.root);
  const templatesIn = templateLister(projects, ext, roots);
  const findings = withCommonCauses(targets.map((target) => inspectionOf(target, templatesIn)));
  return ['error', 'warning'].flatMap((severity) => findings.filter((finding) => finding.severity === severity));
}

/**
 * Lists the templates under a folder: those with one of the extensions, and those that the search has found. Only
 * `trusted` folders are listed whole. Any other may be huge, or hold the copies that a build made.
 */
export function templateLister(projects: Project[], ext: string, trusted: string[] = []): Subject['templatesIn'] {
  const found = projects.flatMap(({ search }) => search?.templates ?? []);
  return remembering((folder: string) => {
    const nameOf = (path: string): string | [] => nameUnder([folder], path) ?? [];
    const names = trusted.includes(folder) ? listTemplates(folder, ext) : listFiles(folder).flatMap(nameOf);
    return unique([...names.filter((name) => hasExtension(name, ext)), ...found.flatMap(nameOf)]);
  });
}

export function inspectionOf({ project, files }: Target, templatesIn: Subject['templatesIn']): Inspection {
  const { options, propertiesFile, faults, warnings, isGuessed, search, mockFolders } = project;
  const dataFolders = mockFolders.filter((folder) => !options.root.includes(folder));
  const subject: Subject = {
    files: unique(files),
    roots: options.root,
    propertiesFile,
    findings: [
      ...faults.map((fault) => propertyFault(fault, isGuessed ? 'warning' : 'error')),
      ...warnings.map((fault) => findingOf('toolbox', 'warning', fault)),
      ...toolboxWarnings(options.globals),
      ...bundleEncoding(options.globals),
    ],
    wasSearched: search !== undefined,
    mockDataUnder: (roots) => jsonMockData([...dataFolders, ...roots], templatesIn),
    templatesIn,
    nearbyTemplates() {
      const top = projectFolder(options.root[0] ?? resolve());
      return top === undefined ? [] : templatesIn(top).map((name) => join(top, name));
    },
    bytesOf: (path) => (isFile(path) ? readFileSync(path) : Buffer.of()),
  };
  // If one library is absent, its whole property is left out of the options. The others still count here.
  const hasLostLibraries = propertiesFile !== undefined && ofCheck(subject.findings, 'absent-library').length > 0;
  return new Inspection(subject, {
    options: { ...options, properties: options.properties ?? propertiesFile ?? {} },
    roots: unique(options.root),
    libraries: hasLostLibraries ? valuesOf({ properties: propertiesFile }, 'libraries') : [],
  });
}

/** Where to look for files under no root: the outermost project in the working folder, or else the root's nearest. */
function projectFolder(root: string): string | undefined {
  const folders = [root, ...foldersAround(root, resolve())];
  const projects = folders.filter(isTopOfProject);
  return folders.includes(resolve()) ? (projects.at(-1) ?? resolve()) : projects[0];
}
