/** Stands in for the directives and the files that only the running application has. */
import { type Directive, raw } from '../../lib';
import { findBlockDirectives } from '../../lib/analysis/block-directives';
import { openSnapshot, treeOf } from '../../lib/analysis/open';
import { findFile, nameUnder } from '../../lib/loader/paths';
import { escapeHtml } from '../../lib/runtime/text/html';
import type { Choices, Project } from '../project';
import { withConventions } from '../project/conventions';
import { callsSpringMacro } from '../project/outline';
import { hasBuildFile } from '../project/repository';
import { usable } from '../project/usable';
import { warnOnce } from '../terminal';
import { FORM_MACROS } from './form-macros';

export function withStandIns(given: Project, choices: Choices): Project {
  // Conventions come first, since they know better what some of the application's directives mean.
  let options = withConventions(given);
  for (const standInsFor of [formMacrosFor, blockDirectivesFor]) {
    const standIns = Object.fromEntries(standInsFor({ ...given, options }));
    options = { ...options, directives: { ...options.directives, ...standIns } };
  }
  const project = usable({ ...given, options }, choices);
  return { ...project, options: withHostFiles(project) };
}

function formMacrosFor({ options, search, survey }: Project): [string, Directive][] {
  const called = Object.entries(FORM_MACROS).filter(([name]) => search && survey?.callsUndefined(name));
  const missing = called.filter(([name]) => !options.directives?.[name]);
  if (missing.length > 0) warnOnce("Spring's form macros need the running application, so they show empty fields");
  return missing;
}

/** A block directive that is written in Java, such as `#cache(…) … #end`, prints its body here. */
function blockDirectivesFor({ options, search, survey }: Project): [string, Directive][] {
  if (!search || !survey) return [];
  const snapshot = openSnapshot(options);
  const names = search.templates.flatMap((path) => nameUnder(options.root, path) ?? []);
  const templates = names.flatMap((name) => treeOf(snapshot, () => snapshot.page(name)).template ?? []);
  const isMacro = (name: string): boolean => survey.definersOf(name).length > 0;
  const blocks = findBlockDirectives(templates, snapshot.cache.settings.syntax, isMacro);
  return [...blocks.keys()].map((name) => {
    warnOnce(`#${name} is taken for a block directive of the application's own, and only prints its body`);
    return [name, { block: true, render: ({ body }) => (name === 'noescape' ? body.text(raw) : body) }];
  });
}

/** A plugin or a theme parses files that come with the application which it is installed in. Each shows as a label. */
function withHostFiles({ options, survey }: Project): Project['options'] {
  if (!survey) return options;
  const { repository } = survey;
  const templates = [...survey.templates.values()];
  const isPlugin = repository.named(/^atlassian-plugin\.xml$/).length > 0;
  const isTheme = templates.some(callsSpringMacro) && !hasBuildFile(repository.top);
  const isAbsent = (name: string): boolean => !name.startsWith('.') && repository.rootsWith(name).length === 0;
  const absent = new Set(isPlugin || isTheme ? templates.flatMap(({ parsed }) => parsed).filter(isAbsent) : []);
  if (absent.size === 0) return options;
  const labelFor = (name: string): string | undefined => {
    if (!absent.has(name) || findFile(options.root, name)) return undefined;
    const reason = `${name} is not in this repository`;
    warnOnce(`${reason}, so it is taken to come with the host application, and a label stands for it`);
    const label = escapeHtml(reason);
    return /\.(?:css|js)$/.test(name) ? `/* ${label} */` : `<p style="padding: 1em; border: 1px dashed">${label}</p>`;
  };
  return { ...options, loader: (name) => labelFor(name) ?? options.loader?.(name) };
}
