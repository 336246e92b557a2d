/** Sorts a repository's templates into groups that have the same roots. */
import { basename, dirname, join } from 'node:path';
import { byFrequency, groupBy, remembering, unique } from '../../lib/analysis/collections';
import { findFile, isFile, isFolder, nameUnder } from '../../lib/loader/paths';
import type { Declaration } from './declarations/declaration';
import type { Outline } from './outline';
import { foldersAround, holderOf, holds, nearestFirst, rootWith } from './paths';
import type { Repository } from './repository';
import type { Survey } from './survey';

export interface TemplateGroup {
  readonly survey: Survey;
  readonly roots: readonly [string, ...string[]];
  readonly templates: readonly Outline[];
}

const VIEWS_FOLDER = /^(?:templates?|views?|velocity|vm|vtl|tpl)$/i;

/** Turbine and Webx keep pages in `screen`, beside `layout`. */
export const SCREEN_FOLDER = /^screens?$/;

/** The largest group comes first. */
export function groupByRoots(survey: Survey, declarations: readonly Declaration[]): TemplateGroup[] {
  const { repository } = survey;
  const templates = [...survey.templates.values()];
  const declared = declarations.map(({ roots }) => roots.filter((root) => survey.templatesUnder([root]).length > 0));
  const declaredFor = (path: string): string[] | undefined => declared.find((roots) => holderOf(roots, path));
  const provenRootOf = remembering((template: Outline) => provenRoot(repository, template));
  const proven = new Set(templates.map(provenRootOf));

  /** A declared root counts first, then one that the names in `#parse` prove, and then the conventional one. */
  function firstRootOf(template: Outline): string {
    const { path, parsed } = template;
    const [roots, own] = [declaredFor(path), provenRootOf(template)];
    if (roots && (own === undefined || parsed.some((name) => rootWith(roots, name)))) return rootAmong(roots, path);
    if (own !== undefined) return own;
    const usual = conventionalRoot(repository, path);
    if (SCREEN_FOLDER.test(nameUnder([usual], path)?.split('/')[0] ?? '')) return usual;
    return foldersAround(path, repository.moduleOf(path)).find((folder) => proven.has(folder)) ?? usual;
  }

  const groups = [...groupBy(templates, firstRootOf)].map(([first, members]): TemplateGroup => {
    // A folder whose templates parse their neighbours may still share the layouts of the views folder around it.
    const outer = (root: string): string[] => (holds(root, first) && VIEWS_FOLDER.test(basename(root)) ? [root] : []);
    const others = members.flatMap(({ path }) => declaredFor(path) ?? outer(conventionalRoot(repository, path)));
    const roots = withRootsFor(survey, unique([first, ...others]), members);
    return { survey, roots: [first, ...roots.slice(1)], templates: members };
  });
  return groups.sort((a, b) => b.templates.length - a.templates.length);
}

/** A file that an earlier root hides behind one of the same name needs its own root first. */
function rootAmong(roots: readonly string[], path: string): string {
  const holder = holderOf(roots, path) ?? dirname(path);
  const earlier = roots.slice(0, roots.indexOf(holder));
  return findFile(earlier, nameUnder([holder], path) ?? '') ? holder : (roots[0] ?? holder);
}

/** The folder around a template under which most of the names that it parses resolve. */
function provenRoot(repository: Repository, { path, parsed }: Outline): string | undefined {
  const folders = [conventionalRoot(repository, path), ...foldersAround(path, repository.top)];
  return byFrequency(parsed.flatMap((name) => rootWith(folders, name) ?? []))[0];
}

/** The root that the usual structure of a Java application suggests for a template. */
export function conventionalRoot(repository: Repository, path: string): string {
  const module = repository.moduleOf(path);
  const webapp = repository.webappOf(path);
  const base = webapp ?? holderOf(repository.classPathOf(module), path) ?? module;
  const folders = foldersAround(path, base);
  const hasScreens = (folder: string): boolean => ['screen', 'screens'].some((name) => isFolder(join(folder, name)));
  // Velocity's servlets, whose settings are in WEB-INF, read templates from the top of the web application.
  const hasServlet = webapp && !path.includes('WEB-INF') && isFile(join(webapp, 'WEB-INF/velocity.properties'));
  const views = hasServlet ? webapp : folders.findLast((folder) => VIEWS_FOLDER.test(basename(folder)));
  const theme = folders.find((folder) => basename(dirname(folder)) === 'themes');
  return folders.find(hasScreens) ?? theme ?? views ?? base;
}

/** Adds the roots that these templates need for what they parse, and for what that parses. */
export function withRootsFor(survey: Survey, known: readonly string[], templates: readonly Outline[]): string[] {
  const roots = [...known];
  const reached = new Set(templates);
  for (const { path, parsed } of reached) {
    for (const name of parsed) {
      const root = rootWith(roots, name) ?? nearestFirst(survey.repository.rootsWith(name), path)[0];
      if (root === undefined || !(roots.includes(root) || mayBorrow(survey, path, join(root, name)))) continue;
      if (!roots.includes(root)) roots.push(root);
      const template = survey.templates.get(join(root, name));
      if (template) reached.add(template);
    }
  }
  return roots;
}

/** Modules share their class path. But a file in another site that has the name is not the one that was meant. */
export const mayBorrow = ({ repository }: Survey, from: string, file: string): boolean =>
  repository.areTogether(from, file) || !repository.webappOf(file) || !repository.webappOf(from);
