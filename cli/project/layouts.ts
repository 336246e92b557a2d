/** Finds a project's layouts, and its main one. */
import { unique } from '../../lib/analysis/collections';
import { openSnapshot, unlessBroken } from '../../lib/analysis/open';
import { isDocument, markupOf, pageVariableOf, rolesOf } from '../../lib/analysis/roles';
import { findFile } from '../../lib/loader/paths';
import { withoutWaiting } from '../../lib/runtime/waiting/pending';
import type { Template } from '../../lib/syntax/ast';
import type { Facts } from '../../lib/syntax/facts';
import type { ConfiguredGroup } from './configuration';
import { nearestLayout } from './layout-choice';
import { holds, nameUnder } from './paths';
import type { Layout, Options, SearchResult } from './project';
import { valuesOf } from './properties';

/** A whole document of such a name is a layout if it prints a variable like `$body`, as a Maven skin's site.vm does. */
const SKIN_NAME = /(?:^|\/)(?:base|default|frame|main|site|template)[^/]*$/i;

type FoundLayouts = Pick<SearchResult, 'layouts' | 'layoutChoice'> & Pick<Options, 'layout'>;

export function findLayouts(options: Options, group: ConfiguredGroup): FoundLayouts {
  const { layouts, needLayout } = sortTemplates(options, group);
  if (options.layout !== undefined) return { layout: options.layout, layouts, layoutChoice: 'engine' };
  for (const { layout, screenVariable } of group.isBorrowed ? [] : group.declarations) {
    const [name] = layout.flatMap((written) => findFile(options.root, written)?.name ?? []);
    if (name === undefined) continue;
    const named = screenVariable.slice(0, 1).map((variable) => ({ name, variable, parsesPage: false }));
    return { layout: name, layouts: [...named, ...layouts], layoutChoice: 'framework' };
  }
  const hasProperty = valuesOf(options, 'defaultLayout').length + valuesOf(options, 'layoutDirectory').length > 0;
  const guess = needLayout ? nearestLayout(layouts, '') : undefined;
  // Properties that are left over from another setup may name a layout that is gone.
  const isEnginesChoice = hasProperty && !group.isBorrowed && (!guess || defaultLayoutOf(options));
  if (isEnginesChoice) return { layouts, layoutChoice: 'engine' };
  return { layout: guess ?? (hasProperty ? false : undefined), layouts, layoutChoice: 'guess' };
}

/** The layout that an engine with these options wraps pages in. Throws if that layout cannot be loaded. */
export function loadDefaultLayout(options: Options): Template | undefined {
  const snapshot = openSnapshot(options);
  const { layout } = snapshot.cache.settings;
  return layout === undefined ? undefined : withoutWaiting(snapshot.layout(layout, layout, layout)).syntax;
}

export const defaultLayoutOf = (options: Options): Template | undefined =>
  unlessBroken(() => loadDefaultLayout(options));

/** Picks the layouts from the group and from the roots around it. Pages need one if most are no whole documents. */
function sortTemplates(options: Options, group: ConfiguredGroup): { layouts: Layout[]; needLayout: boolean } {
  const { survey, templates: own } = group;
  const [first = '', ...others] = options.root;
  const shared = survey.templatesUnder(others.filter((root) => holds(root, first)));
  const templates = new Map([...shared, ...own].map((one) => [nameUnder(options.root, one.path) ?? one.path, one]));
  const roles = rolesOf(openSnapshot(options), [...templates.keys()]);
  const pages = [...templates].filter(([name]) => roles.get(name)?.kind === 'page');
  const needLayout = pages.filter(([, page]) => !survey.makesDocument(page, options.root)).length * 2 >= pages.length;
  const layouts = [...templates].flatMap(([name, { facts }]): Layout[] => {
    const role = roles.get(name);
    if (role?.kind === 'layout') return [{ name, variable: role.variable, parsesPage: false }];
    if (!isDocument(markupOf(facts))) return [];
    const mayBeSkin = role?.kind === 'page' && SKIN_NAME.test(name) && (needLayout || pages.length === 1);
    const body = mayBeSkin ? pageVariableOf(facts) : undefined;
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
  return variable && others.length === 0 && !facts.sets(variable, 'set', 'foreach', 'define') ? variable : undefined;
}
