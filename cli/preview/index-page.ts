/** The preview's first page, which lists the templates by their role and their project. */
import { renderOwnPage } from '../../adapters/reloading/page';
import { groupBy } from '../../lib/analysis/collections';
import { openSnapshot, unlessBroken } from '../../lib/analysis/open';
import { type Role, rolesOf } from '../../lib/analysis/roles';
import { shownPath } from '../terminal';
import type { Catalog, Entry } from './catalog';

const INDEX = `<main>
<p class="label">$folder</p>
<h1>Templates</h1>
#foreach($section in $sections)
<h2>$section.title</h2>
#foreach($group in $section.groups)
#if($hasSeveral)<p class="label">$group.root</p>#end
<ul>
#foreach($item in $group.items)
<li><a href="$item.url">$item.name</a> <small>#if($section.note)$section.note#elseif($item.data)$item.data#elseif($invents)invented data#{else}no mock data · <a href="$item.url?_invent">invent some</a>#end</small></li>
#end
</ul>
#end
#end
#if($sections.empty)<p>There are no templates here yet.</p>#end
</main>`;

const SECTIONS: readonly { kind: Role['kind']; title: string; note?: string }[] = [
  { kind: 'page', title: 'Pages' },
  { kind: 'layout', title: 'Layouts' },
  { kind: 'partial', title: 'Partials' },
  { kind: 'library', title: 'Libraries', note: 'only macros' },
];

/** `mockFileOf` gives the name of a template's own mock data. */
export function indexPage(catalog: Catalog, invents: boolean, mockFileOf: (entry: Entry) => unknown): string {
  const projects = [...groupBy(catalog.list(), ({ project }) => project)].map(([{ options, search }, entries]) => {
    const names = entries.map(({ name }) => name);
    const roles = unlessBroken(() => rolesOf(openSnapshot(options), names));
    const items = entries
      .toSorted((a, b) => (a.address < b.address ? -1 : 1))
      .map((entry) => ({
        kind: search?.layouts.some(({ name }) => name === entry.name) ? 'layout' : roles?.get(entry.name)?.kind,
        name: entry.nameInFolder,
        url: `/${entry.address.split('/').map(encodeURIComponent).join('/')}`,
        data: mockFileOf(entry),
      }));
    return { root: shownPath(options.root[0] ?? ''), items };
  });
  const sections = SECTIONS.flatMap((section) => {
    const groups = projects
      .map(({ root, items }) => ({ root, items: items.filter(({ kind = 'page' }) => kind === section.kind) }))
      .filter(({ items }) => items.length > 0);
    return groups.length > 0 ? { ...section, groups } : [];
  });
  const hasSeveral = projects.length > 1;
  return renderOwnPage('Templates', INDEX, { folder: catalog.folder, sections, invents, hasSeveral });
}
