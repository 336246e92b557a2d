/** Chooses the layout of a page, as the usual frameworks do. */
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { argumentsTo } from './conventions/edits';
import { outlineOf } from './outline';
import { commonLength } from './paths';
import type { Layout, Project } from './project';
import { SCREEN_FOLDER } from './roots';

const MAIN_NAME = /^(?:default|layout|main|base|master|site|template|index)\b/i;
const LAYOUT_FOLDER = /^(?:layouts?|decorators?|common|includes?|shared)$/i;
export const MAIL_FOLDER = /(?:^|\/)e?-?mails?\//i;

const stemOf = (name: string): string => posix.basename(name).replace(/\..*/, '').toLowerCase();

/** The folders that tell which part of a site a template is for: `admin`, of both `screen/admin` and `admin/layout`. */
function sectionOf(name: string): string[] {
  const folders = name.split('/').slice(0, -1);
  return folders.filter((folder) => !LAYOUT_FOLDER.test(folder) && !SCREEN_FOLDER.test(folder));
}

/** The layout of the page's own name, or else the main one of the nearest section. */
export function nearestLayout(layouts: readonly Layout[], page: string): string | undefined {
  const section = sectionOf(page);
  const rankOf = ({ name }: Layout): number => {
    const [own, stem] = [sectionOf(name), stemOf(name)];
    const shared = commonLength(own, section);
    const coversPage = shared === own.length;
    const byName = coversPage && stem === stemOf(page) ? 3 : stem === 'default' ? 2 : Number(MAIN_NAME.test(stem));
    return (coversPage ? 1000 : 0) + (byName > 0 ? 100 : 0) + shared * 4 + byName;
  };
  const suitable = layouts.filter(({ name }) => MAIL_FOLDER.test(name) === MAIL_FOLDER.test(page));
  return suitable.toSorted((a, b) => rankOf(b) - rankOf(a))[0]?.name;
}

/** The layout for the template at `path`. Undefined leaves the choice to the engine's own settings. */
export function chooseLayout(project: Project, page: string, path: string): string | false | undefined {
  const { options, search, survey } = project;
  if (!search || !survey || search.layoutChoice === 'engine') return undefined;
  const outline = outlineOf(path, readFileSync(path, 'latin1'));
  const { facts } = outline;
  // This is how the screens of Turbine and Webx do without a layout, or name one.
  const members = facts.reads.flatMap(({ node }) => node.members);
  const switches = members.flatMap((one) => argumentsTo(/^setLayoutEnabled$/, one));
  const names = members.flatMap((one) => argumentsTo(/^setLayout(?:Template)?$/, one));
  const isTurnedOff = switches.some((one) => one.kind === 'boolean' && !one.value);
  if (isTurnedOff || search.layouts.some(({ name }) => name === page)) return false;
  const named = names.find((one) => one.kind === 'string')?.text;
  const own = named && search.layouts.find(({ name }) => stemOf(name) === stemOf(named));
  if (own) return own.name;
  // The engine heeds `#set($layout = …)` only in a render that has a layout.
  if (facts.sets('layout', 'set')) return options.layout ?? nearestLayout(search.layouts, page);
  if (survey.makesDocument(outline, options.root)) return false;
  if (search.layoutChoice === 'framework') return options.layout;
  const first = facts.template.body.find((node) => (node.kind === 'text' ? node.text.trim() : node.kind !== 'set'));
  return (mayBeHtml(page, first?.kind === 'text' ? first.text : '') && nearestLayout(search.layouts, page)) || false;
}

/** Templates also make feeds, JSON, SQL and code, which names such as `feed.xml.vm` give away. */
export const mayBeHtml = (name: string, start: string): boolean =>
  !/\.(?!html?\.)\w+\.\w+$/.test(name) && !/^\s*(?:<\?xml|<rss|[{[])/.test(start);
