/** Finds which of a project's templates are layouts, and which layout wraps its pages by default. */
import { unique } from '../../lib/analysis/collections';
import { openSnapshot, unlessBroken } from '../../lib/analysis/open';
import { isDocument, markupOf, possiblePageVariableOf, rolesOf } from '../../lib/analysis/roles';
import { findFile, nameUnder } from '../../lib/loader/paths';
import { withoutWaiting } from '../../lib/runtime/waiting/pending';
import type { Template } from '../../lib/syntax/ast';
import type { Facts } from '../../lib/syntax/facts';
import type { ConfiguredGroup } from './configuration';
import { nearestLayout } from './layout-choice';
import { holds } from './paths';
import type { Layout, Options, SearchResult } from './project';
import { valuesOf } from './properties';

/** A whole document with such a name may be a layout if it uses a variable like `$body`, as Maven's site.vm does. */
const SKIN_NAME = /(?:^|\/)(?:base|default|frame|main|site|template)[^/]*$/i;

type FoundLayouts = Pick<SearchResult, 'layouts' | 'layoutChoice'> & Pick<Options, 'layout'>;

export function findLayouts(options: Options, group: ConfiguredGroup): FoundLayouts {
  const { layouts, needLayout } = classifyTemplates(options, group);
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

/** Finds the layouts in the group and in enclosing roots. `needLayout`: half the pages or more are HTML fragments. */
function classifyTemplates(options: Options, group: ConfiguredGroup): { layouts: Layout[]; needLayout: boolean } {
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
    const body = mayBeSkin ? possiblePageVariableOf(facts) : undefined;
    if (body !== undefined) return [{ name, variable: body, parsesPage: false }];
    const variable = needLayout ? parsedPageVariableOf(facts) : undefined;
    return variable === undefined ? [] : [{ name, variable, parsesPage: true }];
  });
  return { layouts, needLayout };
}

/** `page` for `#parse($page)`. Undefined if the template parses several variables, or sets that variable itself. */
export function parsedPageVariableOf(facts: Facts): string | undefined {
  const names = facts.includes.flatMap(({ node, directive }) => {
    const [only, ...more] = node.kind === 'interpolation' ? node.body : [];
    const name = only?.kind === 'print' && more.length === 0 ? only.reference : node;
    return directive.kind === 'parse' && name.kind === 'reference' && name.members.length === 0 ? name.name : [];
  });
  const [variable, ...others] = unique(names);
  return variable && others.length === 0 && !facts.sets(variable, 'set', 'foreach', 'define') ? variable : undefined;
}
