/** Writes the options that give an application's engine the settings that were found. The library never guesses. */
import { extname } from 'node:path';
import { inspect } from 'node:util';
import { unique } from '../../lib/analysis/collections';
import { SCREEN_VARIABLE } from '../../lib/runtime/slips/lost-screen';
import { shownPath } from '../terminal';
import { framesOf } from './conventions/frames';
import { affectsRendering } from './declarations/declaration';
import { slashed } from './paths';
import type { Layout, Project } from './project';

/** The name of a layout that the loader makes up, to hand the page to one that expects another variable. */
const ADAPTING_LAYOUT = 'adapting-layout.vm';

const code = (value: unknown): string =>
  inspect(value, { breakLength: Infinity, compact: Infinity, maxArrayLength: null, maxStringLength: null });

const portable = (path: string): string => slashed(shownPath(path));

export function expressOptions(projects: readonly Project[]): string {
  const title = 'For Express, with expressEngine of velocity-views/express and velocityTools of velocity-views/tools:';
  const labelFor = (at: number): string =>
    projects.length > 1 ? `  // Project ${at + 1} of ${projects.length}. Each needs an Express app of its own.\n` : '';
  return `${title}\n${projects.map((project, at) => labelFor(at) + statementsFor(project)).join('')}`;
}

function statementsFor(project: Project): string {
  const { root, dialect } = project.options;
  const options = {
    root: code(root.map(portable)),
    properties: code(propertiesOf(project)),
    dialect: dialect && code(dialect),
    ...layoutOptions(project),
    globals: `velocityTools(${toolOptions(project)})`,
  };
  const written = Object.entries(options).flatMap(([name, value]) => (value ? `    ${name}: ${value},\n` : []));
  const engine = `${registration(project)}, expressEngine({\n${written.join('')}  }));`;
  return `  app.set('views', ${options.root});\n  ${engine}\n${framesOf(project).map(frameAdvice).join('')}`;
}

const frameAdvice = ({ name, variable }: Layout): string =>
  `  // This layout parses its page: res.render(${code(name)}, { ...model, ${variable}: 'page.vm' })\n`;

/** Express chooses the engine by a template's extension. */
function registration({ search }: Project): string {
  const extensions = unique(search?.templates.map((path) => extname(path).slice(1)) ?? []);
  if (extensions.length > 1) return `for (const extension of ${code(extensions)}) app.engine(extension`;
  return `app.engine(${code(extensions[0] ?? 'vm')}`;
}

/** The path of the properties' file, or else the properties that still matter and those that their values name. */
function propertiesOf({ options: { properties = {} } }: Project): string | object {
  if (typeof properties === 'string') return portable(properties);
  const values = Object.values(properties).join();
  const matters = (key: string): boolean => affectsRendering(key) || values.includes(`\${${key}}`);
  return Object.fromEntries(Object.entries(properties).filter(([key]) => matters(key)));
}

function layoutOptions({ options: { layout }, search }: Project): { layout?: string; loader?: string } {
  const found = search?.layouts.find(({ name }) => name === layout);
  if (layout === undefined || found?.parsesPage) return {};
  if (!found || found.variable === SCREEN_VARIABLE) return { layout: code(layout) };
  const adapter = `#set($${found.variable} = $${SCREEN_VARIABLE})#parse("${found.name}")`;
  const loader = `(name) => (name === ${code(ADAPTING_LAYOUT)} ? ${code(adapter)} : undefined)`;
  return { layout: code(ADAPTING_LAYOUT), loader };
}

function toolOptions({ tools }: Project): string {
  const { toolbox, bundles } = tools;
  const all = { ...tools, toolbox: toolbox && portable(toolbox), bundles: bundles && [bundles].flat().map(portable) };
  const given = Object.entries(all).filter(([, value]) => value !== undefined);
  return given.length > 0 ? code(Object.fromEntries(given)) : '';
}
