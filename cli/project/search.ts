/** Searches a repository for its projects, and puts together the settings of each. */
import { join, resolve } from 'node:path';
import { unique } from '../../lib/analysis/collections';
import type { DialectName } from '../../lib/config/dialects';
import type { Fault } from '../../lib/errors';
import { type Configuration, configurationFor } from './configuration';
import { readPropertiesFile } from './declarations';
import { dialectOfBuild } from './dialect';
import { commonCharset } from './encoding';
import { settleLayout } from './layouts';
import { findLibraries } from './libraries';
import { parseAs } from './outline';
import type { Choices, Options, Project } from './project';
import { isKeyOf, valuesOf, withDefaults, withMoreLibraries, withSetting, withUsableProperties } from './properties';
import { groupByRoots, type TemplateGroup } from './roots';
import { Survey } from './survey';
import { findTools, withTools } from './tools';

/** The largest comes first. */
export function searchProjects(top: string, choices: Choices): Project[] {
  const survey = new Survey(top, choices.extensions);
  const { frameworks, propertiesFiles } = survey.declarations;
  const { properties } = choices.options;
  const chosen = typeof properties === 'string' ? [readPropertiesFile(resolve(properties))] : [];
  const groups = groupByRoots(survey, [...chosen, ...frameworks, ...propertiesFiles]);
  return groups.map((group, at) => {
    const project = projectOf(survey, group, choices);
    return at === 0 ? { ...project, warnings: [...survey.declarations.faults, ...project.warnings] } : project;
  });
}

function projectOf(survey: Survey, group: TemplateGroup, choices: Choices): Project {
  const { templates, roots } = group;
  const configuration = configurationFor(survey, roots[0]);
  const located = { ...choices.options, properties: choices.options.properties ?? configuration.propertiesFile ?? {} };
  const build = dialectOfBuild(survey.repository, survey.repository.moduleOf(roots[0]));
  const [named] = valuesOf(located, 'dialect');
  const dialect = choices.options.dialect ?? (named ? undefined : (build?.name ?? dialectOfSyntax(group)));
  const libraries = findLibraries(survey, group, { ...located, dialect }, configuration, choices.libraries);

  const faults: Fault[] = [];
  const read = withUsableProperties({ ...located, dialect }, libraries.roots, faults);
  const listed = libraries.names ? withSetting(read.options, 'libraries', libraries.names) : read.options;
  const completed = withUsableProperties(
    withDefaults(listed, defaultsOf(configuration)),
    libraries.roots,
    faults,
  ).options;
  const encoded = withEncoding(withMoreLibraries(completed, choices.libraries), survey, group, choices.encoding);
  const { options, layouts, layoutChoice } = settleLayout(encoded, survey, templates, configuration);
  const { tools, messageCalls, warnings } = findTools(
    survey,
    roots[0],
    configuration.declarations,
    templates,
    choices.tools,
  );

  return {
    options: withTools(options, tools),
    tools,
    propertiesFile: read.propertiesFile,
    isGuessed: choices.options.properties === undefined,
    faults,
    warnings: [...libraries.warnings, ...warnings],
    mockFolders: [choices.data ?? [], options.root].flat(),
    messageCalls,
    survey,
    search: {
      templates: templates.map(({ path }) => path),
      sources: unique([...configuration.declarations.map(({ file }) => file), ...(build ? [build.file] : [])]),
      layouts,
      layoutChoice,
    },
  };
}

/** The libraries have been dealt with, since they may need more roots. */
function defaultsOf({ declarations }: Configuration): Record<string, string> {
  const settings = declarations.flatMap(({ properties }) => properties).filter(([key]) => !isKeyOf('libraries', key));
  return Object.fromEntries(settings.reverse());
}

/** Where no build names a version, templates that only Velocity 2 can read decide. */
function dialectOfSyntax({ templates }: TemplateGroup): DialectName | undefined {
  const brokenIn = (dialect: DialectName): number =>
    templates.filter(({ path, facts }) => parseAs(dialect, path, facts.template.source.text).errors.length > 0).length;
  const broken = brokenIn('1.7');
  return broken > 0 && brokenIn('2.4') < broken ? '2.4' : undefined;
}

function withEncoding(options: Options, { repository }: Survey, group: TemplateGroup, chosen?: string): Options {
  if (chosen === undefined && valuesOf(options, 'encoding').length > 0) return options;
  const pom = repository.text(join(repository.moduleOf(group.roots[0]), 'pom.xml'));
  const charset =
    chosen ??
    commonCharset(
      group.templates.map(({ path }) => repository.bytes(path)),
      pom,
    );
  return charset === undefined ? options : withSetting(options, 'encoding', charset);
}
