/** Stands in for the directives and the files that only the running application has. */
import { type Directive, raw } from '../../lib';
import { findBlockDirectives } from '../../lib/analysis/block-directives';
import { openSnapshot, treeOf } from '../../lib/analysis/open';
import { findFile } from '../../lib/loader/paths';
import { SPRING_MACROS } from '../../lib/runtime/flow/spring';
import { escapeHtml } from '../../lib/runtime/text/html';
import type { Project } from '../project';
import { nameUnder } from '../project/paths';
import { hasBuildFile } from '../project/repository';
import { warnOnce } from '../terminal';

/** A block directive that is written in Java, such as `#cache(…) … #end`, prints its body here. */
export function withBlockDirectives({ options, search, survey }: Project): Project['options'] {
  if (!search || !survey) return options;
  const snapshot = openSnapshot(options);
  const names = search.templates.flatMap((path) => nameUnder(options.root, path) ?? []);
  const templates = names.flatMap((name) => treeOf(snapshot, () => snapshot.page(name)).template ?? []);
  const blocks = findBlockDirectives(
    templates,
    snapshot.cache.settings.syntax,
    (name) => survey.definersOf(name).length > 0,
  );
  const standIns = [...blocks.keys()].map((name): [string, Directive] => {
    warnOnce(`#${name} is taken for a block directive of the application's own, and only prints its body`);
    return [name, { block: true, render: ({ body }) => (name === 'noescape' ? body.text(raw) : body) }];
  });
  return blocks.size === 0
    ? options
    : { ...options, directives: { ...options.directives, ...Object.fromEntries(standIns) } };
}

/** A plugin or a theme parses files that come with the application which it is installed in. Each shows as a label. */
export function withHostFiles({ options, survey }: Project): Project['options'] {
  if (!survey) return options;
  const templates = [...survey.templates.values()];
  const isPlugin = survey.repository.named(/^atlassian-plugin\.xml$/).length > 0;
  const isTheme =
    !hasBuildFile(survey.repository.top) &&
    templates.some(({ called }) => called.some((name) => SPRING_MACROS.has(name)));
  const isAbsent = (name: string): boolean => !name.startsWith('.') && survey.repository.rootsWith(name).length === 0;
  const absent = new Set(isPlugin || isTheme ? templates.flatMap(({ parsed }) => parsed).filter(isAbsent) : []);
  if (absent.size === 0) return options;
  const labelFor = (name: string): string | undefined => {
    if (!absent.has(name) || findFile(options.root, name)) return undefined;
    warnOnce(
      `${name} is not in this repository, so it is taken to come with the host application, and a label stands for it`,
    );
    const label = escapeHtml(`${name} is not in this repository`);
    return /\.(?:css|js)$/.test(name) ? `/* ${label} */` : `<p style="padding: 1em; border: 1px dashed">${label}</p>`;
  };
  return { ...options, loader: (name) => labelFor(name) ?? options.loader?.(name) };
}
