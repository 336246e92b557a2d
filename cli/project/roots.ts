/**
 * Sorts a repository's templates by their roots. A template's first root is, in this order: the one that the
 * configuration declares, the folder under which its `#parse` names resolve, or the one that convention suggests.
 */
import { basename, dirname, join } from 'node:path';
import { byFrequency, groupBy, unique } from '../../lib/analysis/collections';
import { findFile, isFile, isFolder } from '../../lib/loader/paths';
import type { Declaration } from './declarations';
import type { Outline } from './outline';
import { foldersAround, holds, nameUnder, nearestFirst } from './paths';
import type { Survey } from './survey';

export interface TemplateGroup {
  readonly roots: readonly [string, ...string[]];
  readonly templates: readonly Outline[];
}

const VIEWS_FOLDER = /^(?:templates?|views?|velocity|vm|vtl|tpl)$/i;

/** Turbine and Webx keep pages in `screen`, beside `layout`. */
export const SCREEN_FOLDER = /^screens?$/;

/** The largest group comes first. */
export function groupByRoots(survey: Survey, declarations: readonly Declaration[]): TemplateGroup[] {
  const templates = [...survey.templates.values()];
  const declared = declarations
    .map((declaration) => survey.rootsOf(declaration).filter((root) => templates.some(({ path }) => holds(root, path))))
    .filter((roots) => roots.length > 0);
  const declaredFor = (path: string): string[] | undefined =>
    declared.find((roots) => roots.some((root) => holds(root, path)));
  const provenBy = new Map(templates.map((template) => [template, provenRoot(survey, template)]));
  const proven = unique(templates.flatMap((template) => provenBy.get(template) ?? []));

  function firstRootOf(template: Outline): string {
    const { path, parsed } = template;
    const [roots, own] = [declaredFor(path), provenBy.get(template)];
    if (roots && (own === undefined || parsed.some((name) => isUnder(roots, name)))) return rootAmong(roots, path);
    if (own !== undefined) return own;
    const usual = conventionalRoot(survey, path);
    if (SCREEN_FOLDER.test(nameUnder([usual], path)?.split('/')[0] ?? '')) return usual;
    return foldersAround(path, survey.repository.moduleOf(path)).find((folder) => proven.includes(folder)) ?? usual;
  }

  const groups = [...groupBy(templates, firstRootOf)].map(([first, members]): TemplateGroup => {
    const others = members.flatMap(({ path }) => declaredFor(path) ?? outerRoot(survey, first, path));
    const roots = withRootsFor(survey, unique([first, ...others]), members);
    return { roots: [first, ...roots.slice(1)], templates: members };
  });
  return groups.sort((a, b) => b.templates.length - a.templates.length);
}

const isUnder = (roots: readonly string[], name: string): boolean => roots.some((root) => isFile(join(root, name)));

/** A file that an earlier root hides behind one of the same name needs its own root first. */
function rootAmong(roots: readonly string[], path: string): string {
  const holder = roots.find((root) => holds(root, path)) ?? dirname(path);
  const earlier = roots.slice(0, roots.indexOf(holder));
  return findFile(earlier, nameUnder([holder], path) ?? '') ? holder : (roots[0] ?? holder);
}

/** The folder around a template under which most of the names that it parses resolve. */
function provenRoot(survey: Survey, { path, parsed }: Outline): string | undefined {
  const folders = [conventionalRoot(survey, path), ...foldersAround(path, survey.repository.top)];
  return byFrequency(parsed.flatMap((name) => folders.find((folder) => isUnder([folder], name)) ?? []))[0];
}

export function conventionalRoot({ repository }: Survey, path: string): string {
  const module = repository.moduleOf(path);
  const webapp = repository.webappOf(path);
  const base = webapp ?? repository.classPathOf(module).find((folder) => holds(folder, path)) ?? module;
  const folders = foldersAround(path, base);
  const hasScreens = (folder: string): boolean => ['screen', 'screens'].some((name) => isFolder(join(folder, name)));
  // Velocity's servlets, whose settings are in WEB-INF, read templates from the top of the web application.
  const hasServlet =
    webapp !== undefined && !path.includes('WEB-INF') && isFile(join(webapp, 'WEB-INF/velocity.properties'));
  return (
    folders.find(hasScreens) ??
    folders.find((folder) => basename(dirname(folder)) === 'themes') ??
    (hasServlet ? webapp : folders.findLast((folder) => VIEWS_FOLDER.test(basename(folder)))) ??
    base
  );
}

/** A folder whose templates parse their neighbours may still share the layouts of the folder around it. */
function outerRoot(survey: Survey, first: string, path: string): string[] {
  const usual = conventionalRoot(survey, path);
  return holds(usual, first) && VIEWS_FOLDER.test(basename(usual)) ? [usual] : [];
}

/** Adds the roots that these templates need for what they parse, and for what that parses. */
export function withRootsFor(survey: Survey, known: readonly string[], templates: readonly Outline[]): string[] {
  const roots = [...known];
  const reached = new Set(templates);
  for (const { path, parsed } of reached) {
    for (const name of parsed) {
      const root =
        roots.find((one) => isUnder([one], name)) ?? nearestFirst(survey.repository.rootsWith(name), path)[0];
      if (root === undefined || !(roots.includes(root) || mayBorrow(survey, path, join(root, name)))) continue;
      if (!roots.includes(root)) roots.push(root);
      const template = survey.templates.get(join(root, name));
      if (template) reached.add(template);
    }
  }
  return roots;
}

/** Modules share their class path. But a file in another site that has the name is not the one that was meant. */
export function mayBorrow(survey: Survey, from: string, file: string): boolean {
  const { repository } = survey;
  return (
    survey.areTogether(from, file) || repository.webappOf(file) === undefined || repository.webappOf(from) === undefined
  );
}
