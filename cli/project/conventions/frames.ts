/** Serves layouts that do not take their page as `$screen_content`: they have another name for it, or parse it. */
import type { Fix } from '../../../lib/analysis/finding';
import { isTextMethod, possiblePageVariableOf } from '../../../lib/analysis/roles';
import { SCREEN_VARIABLE } from '../../../lib/runtime/slips/lost-screen';
import { type Facts, factsOf } from '../../../lib/syntax/facts';
import { defaultLayoutOf } from '../layouts';
import type { Layout, Options, Project } from '../project';
import { quoted, replacePrinted } from './edits';

type Rendering = { readonly name: string } & Pick<Options, 'layout'>;

/** For a page in a frame, the engine renders a made-up page, which is called `page.vm in frame.vm`. */
const endingFor = (frame: Layout): string => ` in ${frame.name}`;

/** The layouts that the search has found, and the one that a flag or the properties name. */
export function layoutsOf({ options, search }: Project): readonly Layout[] {
  const found = search?.layouts ?? [];
  const chosen = defaultLayoutOf(options);
  const variable =
    chosen && !found.some(({ name }) => name === chosen.source.name) && possiblePageVariableOf(factsOf(chosen));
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

/** A frame is a layout that parses its page, as in `#parse($path)`, and so runs before the page and not after it. */
export const framesOf = ({ search }: Project): Layout[] => search?.layouts.filter(({ parsesPage }) => parsesPage) ?? [];

/** What to ask the engine for, to get a page in a layout. An undefined `layout` is the project's own. */
export function renderingOf(project: Project, page: string, layout: Rendering['layout']): Rendering {
  const { options } = project;
  const frames = framesOf(project);
  // A flag or the properties may leave out the layout's folder or extension.
  const chosen = frames.length > 0 ? defaultLayoutOf({ ...options, layout: layout ?? options.layout }) : undefined;
  const frame = frames.find(({ name }) => name === chosen?.source.name);
  return frame ? { name: page + endingFor(frame), layout: false } : { name: page, layout };
}

/** A made-up page sets the variable to the real `page` and parses the frame, as the application's controller would. */
export function madeUpPage(project: Project, name: string): { page: string; text: string } | undefined {
  const frame = framesOf(project).find((one) => name.endsWith(endingFor(one)));
  if (!frame) return undefined;
  const page = name.slice(0, -endingFor(frame).length);
  return { page, text: `#set($${frame.variable} = ${quoted(page)})#parse(${quoted(frame.name)})` };
}
