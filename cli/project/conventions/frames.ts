/**
 * Layouts that do not take their page as `$screen_content`. Some have another name for it.
 *
 * A layout that parses its page, as in `#parse($path)`, runs before it, where the engine's layouts run after. So the
 * engine renders a made-up page, which sets the variable and parses the layout, as the application's controller would.
 */
import type { Fix } from '../../../lib/analysis/finding';
import { isTextMethod, pageVariableOf } from '../../../lib/analysis/roles';
import { SCREEN_VARIABLE } from '../../../lib/runtime/slips/lost-screen';
import { type Facts, factsOf } from '../../../lib/syntax/facts';
import { defaultLayoutOf } from '../layouts';
import type { Layout, Project } from '../project';
import { quoted, replacePrinted } from './edits';

export interface Rendering {
  readonly name: string;
  readonly layout: string | false | undefined;
}

const endingFor = (layout: Layout): string => ` in ${layout.name}`;

/** Those that the search has found, and the one that a flag or the properties name. */
export function layoutsOf({ options, search }: Project): readonly Layout[] {
  const found = search?.layouts ?? [];
  const chosen = defaultLayoutOf(options);
  const variable = chosen && !found.some(({ name }) => name === chosen.source.name) && pageVariableOf(factsOf(chosen));
  return variable ? [...found, { name: chosen.source.name, variable, parsesPage: false }] : found;
}

/** Makes a layout print the page where it prints a variable of its own. */
export function screenEdits(facts: Facts, { variable, parsesPage }: Layout): Fix[] {
  if (parsesPage || variable === SCREEN_VARIABLE) return [];
  // Maven's skins touch up the page with `replaceAll`. Its result would be plain text, and so be escaped.
  const plain = replacePrinted(facts, [variable], ({ members }) =>
    members[0] && members.every(isTextMethod) ? `\${${variable}}` : undefined,
  );
  return [{ offset: 0, end: 0, text: `#set($${variable} = $${SCREEN_VARIABLE})` }, ...plain];
}

export function framesOf({ search }: Project): Layout[] {
  return search?.layouts.filter(({ parsesPage }) => parsesPage) ?? [];
}

/** What to ask the engine for, to get a page in a layout. Undefined is the project's own layout. */
export function renderingOf(project: Project, page: string, layout: Rendering['layout']): Rendering {
  const { options } = project;
  const frames = framesOf(project);
  // A flag or the properties may leave out the layout's folder or extension.
  const chosen = frames.length > 0 ? defaultLayoutOf({ ...options, layout: layout ?? options.layout }) : undefined;
  const frame = frames.find(({ name }) => name === chosen?.source.name);
  return frame ? { name: page + endingFor(frame), layout: false } : { name: page, layout };
}

/** What a name that `renderingOf` has made up stands for. */
function partsOf(project: Project, name: string): { page: string; frame: Layout } | undefined {
  const frame = framesOf(project).find((one) => name.endsWith(endingFor(one)));
  return frame && { page: name.slice(0, -endingFor(frame).length), frame };
}

/** The text for a made-up name. */
export function framedPage(project: Project, name: string): string | undefined {
  const parts = partsOf(project, name);
  return parts && `#set($${parts.frame.variable} = ${quoted(parts.page)})#parse(${quoted(parts.frame.name)})`;
}

/** An `escape` that goes by the page's name must not see the made-up one. */
export function escapeByRealName(project: Project): Project['options']['escape'] {
  const { escape } = project.options;
  return typeof escape === 'function' ? (name) => escape(partsOf(project, name)?.page ?? name) : escape;
}
