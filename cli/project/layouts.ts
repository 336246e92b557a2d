/** Finds a project's layouts, and its main one. */
import { unique } from '../../lib/analysis/collections';
import { openSnapshot, unlessBroken } from '../../lib/analysis/open';
import { isDocument, markupOf, pageVariableOf, rolesOf } from '../../lib/analysis/roles';
import { findFile } from '../../lib/loader/paths';
import { withoutWaiting } from '../../lib/runtime/waiting/pending';
import type { Template } from '../../lib/syntax/ast';
import type { Facts } from '../../lib/syntax/facts';
import type { Configuration } from './configuration';
import { nearestLayout } from './layout-choice';
import type { Outline } from './outline';
import { holds, nameUnder } from './paths';
import type { Layout, Options, SearchResult } from './project';
import { valuesOf } from './properties';
import type { Survey } from './survey';

/** Whole documents of these names are layouts if they print a variable such as `$body`, as the site.vm of a Maven skin does. */
const FRAME_NAME = /(?:^|\/)(?:base|default|frame|main|site|template)[^/]*$/i;

export function settleLayout(
  options: Options,
  survey: Survey,
  templates: readonly Outline[],
  { declarations, isBorrowed }: Configuration,
): Pick<SearchResult, 'layouts' | 'layoutChoice'> & { options: Options } {
  const [first = '', ...others] = options.root;
  const around = others.filter((root) => holds(root, first));
  const shared = [...survey.templates.values()].filter(({ path }) => around.some((root) => holds(root, path)));
  const byName = new Map([...shared, ...templates].map((one) => [nameUnder(options.root, one.path) ?? one.path, one]));
  const { layouts, needLayout } = sortTemplates(options, survey, byName);
  const exists = (name: string): boolean => findFile(options.root, name) !== undefined;

  if (options.layout !== undefined) return { options, layouts, layoutChoice: 'engine' };
  const declaration = isBorrowed ? undefined : declarations.find(({ layout }) => layout.some(exists));
  const declared = declaration && findFile(options.root, declaration.layout.find(exists) ?? '')?.name;
  if (declared) {
    const [variable] = declaration.screenVariable;
    const named = variable === undefined ? [] : [{ name: declared, variable, parsesPage: false }];
    return { options: { ...options, layout: declared }, layouts: [...named, ...layouts], layoutChoice: 'framework' };
  }
  const hasProperty = valuesOf(options, 'defaultLayout').length + valuesOf(options, 'layoutDirectory').length > 0;
  const guess = needLayout ? nearestLayout(layouts, '') : undefined;
  // Properties that are left over from another setup may name a layout that is gone.
  if (hasProperty && !isBorrowed && (guess === undefined || defaultLayoutOf(options) !== undefined))
    return { options, layouts, layoutChoice: 'engine' };
  const layout = guess ?? (hasProperty ? false : undefined);
  return { options: layout === undefined ? options : { ...options, layout }, layouts, layoutChoice: 'guess' };
}

/** The layout that an engine with these options wraps pages in. Throws if that layout cannot be loaded. */
export function loadDefaultLayout(options: Options): Template | undefined {
  const snapshot = openSnapshot(options);
  const { layout } = snapshot.cache.settings;
  return layout === undefined ? undefined : withoutWaiting(snapshot.layout(layout, layout, layout)).syntax;
}

export const defaultLayoutOf = (options: Options): Template | undefined =>
  unlessBroken(() => loadDefaultLayout(options));

/** `templates` are by their names under the roots. Pages need a layout if most are no whole documents. */
function sortTemplates(
  options: Options,
  survey: Survey,
  templates: ReadonlyMap<string, Outline>,
): { layouts: Layout[]; needLayout: boolean } {
  const roles = rolesOf(openSnapshot(options), [...templates.keys()]);
  const pages = [...templates].filter(([name]) => roles.get(name)?.kind === 'page');
  const needLayout = pages.filter(([, page]) => !survey.makesDocument(page, options.root)).length * 2 >= pages.length;
  const layouts = [...templates].flatMap(([name, { facts }]): Layout[] => {
    const role = roles.get(name);
    if (role?.kind === 'layout') return [{ name, variable: role.variable, parsesPage: false }];
    if (!isDocument(markupOf(facts))) return [];
    const mayBeFrame = role?.kind === 'page' && FRAME_NAME.test(name) && (needLayout || pages.length === 1);
    const body = mayBeFrame ? pageVariableOf(facts) : undefined;
    if (body !== undefined) return [{ name, variable: body, parsesPage: false }];
    const variable = needLayout ? variableOfPageName(facts) : undefined;
    return variable === undefined ? [] : [{ name, variable, parsesPage: true }];
  });
  return { layouts, needLayout };
}

/** The variable of a template's only `#parse($page)`, if it comes from the model. */
export function variableOfPageName(facts: Facts): string | undefined {
  const names = facts.includes.flatMap(({ node, directive }) => {
    const [only, ...more] = node.kind === 'interpolation' ? node.body : [];
    const name = only?.kind === 'print' && more.length === 0 ? only.reference : node;
    return directive.kind === 'parse' && name.kind === 'reference' && name.members.length === 0 ? name.name : [];
  });
  const [variable, ...others] = unique(names);
  return variable === undefined || others.length > 0 || facts.sets(variable, 'set', 'foreach', 'define')
    ? undefined
    : variable;
}
