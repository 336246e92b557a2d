/** Searches a repository for its projects, and puts together the settings of each. */
import { resolve } from 'node:path';
import { unique } from '../../lib/analysis/collections';
import { type ConfiguredGroup, withConfiguration } from './configuration';
import { readPropertiesFile } from './declarations';
import { dialectOfBuild, dialectOfSyntax } from './dialect';
import { commonCharset } from './encoding';
import { findLayouts } from './layouts';
import { findLibraries } from './libraries';
import type { Choices, Project } from './project';
import { valuesOf, withDefaults, withMoreLibraries, withSetting, withUsableProperties } from './properties';
import { groupByRoots } from './roots';
import { Survey } from './survey';
import { findTools, withTools } from './tools';

/** The largest project comes first, and has the warnings about the repository as a whole. */
export function searchProjects(top: string, choices: Choices): Project[] {
  const survey = new Survey(top, choices.extensions);
  const { frameworks, propertiesFiles, faults } = survey.declarations;
  const { properties } = choices.options;
  const chosen = typeof properties === 'string' ? [readPropertiesFile(survey.repository, resolve(properties))] : [];
  return groupByRoots(survey, [...chosen, ...frameworks, ...propertiesFiles])
    .map((group) => projectOf(withConfiguration(group), choices))
    .map((project, at) => (at === 0 ? { ...project, warnings: [...faults, ...project.warnings] } : project));
}

function projectOf(group: ConfiguredGroup, choices: Choices): Project {
  const { survey, roots, templates, declarations } = group;
  const located = { ...choices.options, properties: choices.options.properties ?? group.propertiesFile ?? {} };
  const build = dialectOfBuild(survey.repository, roots[0]);
  const [named] = valuesOf(located, 'dialect');
  const dialect = choices.options.dialect ?? (named ? undefined : (build?.name ?? dialectOfSyntax(templates)));
  const libraries = findLibraries(group, { ...located, dialect }, choices.libraries);

  const read = withUsableProperties({ ...located, dialect }, libraries.roots);
  const listed = libraries.names ? withSetting(read.options, 'libraries', libraries.names) : read.options;
  const completed = withUsableProperties(withDefaults(listed, declarations), libraries.roots);
  const extended = withMoreLibraries(completed.options, choices.libraries);
  const charset = choices.encoding ?? (valuesOf(extended, 'encoding').length > 0 ? undefined : commonCharset(group));
  const options = charset === undefined ? extended : withSetting(extended, 'encoding', charset);
  const { layout, layouts, layoutChoice } = findLayouts(options, group);
  const { tools, messageCalls, warnings } = findTools(group, choices.tools);
  const sources = unique([...declarations.map(({ file }) => file), ...(build ? [build.file] : [])]);

  return {
    options: withTools({ ...options, layout }, tools),
    tools,
    propertiesFile: read.propertiesFile,
    isGuessed: choices.options.properties === undefined,
    faults: [...read.faults, ...completed.faults],
    warnings: [...libraries.warnings, ...warnings],
    mockFolders: [choices.data ?? [], options.root].flat(),
    messageCalls,
    survey,
    search: { templates: templates.map(({ path }) => path), sources, layouts, layoutChoice },
  };
}
