/** Gives each template a role: page, partial, macro library or layout. */
import type { Snapshot } from '../engine/snapshot';
import type { Member } from '../syntax/ast';
import { type Facts, factsOf, joinTexts } from '../syntax/facts';
import { remembering, unique } from './collections';
import { treeOf, unlessBroken } from './open';

/** A layout's `variable` is the variable that holds the rendered page, such as `screen_content`. */
export type Role = { kind: 'page' | 'partial' | 'library' } | { kind: 'layout'; variable: string };

/** The names under which frameworks hand a layout its page: VelocityTools, Turbine and Webx, and their imitators. */
const PAGE_VARIABLE = /^(?:screen|layout)_?(?:content|placeholder)$/i;
/** Pages use these variable names too, so they count only in a file named like a layout. SiteMesh has `$body`. */
const POSSIBLE_PAGE_VARIABLE = /^(?:(?:body|page|main|view)_?(?:content|body|html)|body|content|yield|nested|screen)$/i;
const LAYOUT_NAME = /layout|decorator|master|skeleton|wrapper/i;
const PARTIAL_NAME = /(?:^|\/)(?:_[^/]*$|(?:partials?|includes?|inc|fragments?|snippets?|widgets?)\/)/i;
/** Webx keeps its partials in `control`, beside `screen`. Elsewhere such a folder may hold pages about controls. */
const [CONTROL, SCREEN] = [/(?:^|\/)controls?\//i, /(?:^|\/)screens?\//i];
const WHOLE_DOCUMENT = /<(?:!doctype|html|body)\b[^]*<\/(?:html|body)>/i;

export const isDocument = (html: string): boolean => /<(?:!doctype|html|head|body|frameset)[\s>]/i.test(html);

/** The template's literal text, with a NUL wherever a reference, a directive or a comment interrupts it. */
export const markupOf = remembering(({ texts }: Facts) => joinTexts(texts), new WeakMap());

/** `names` are all templates under the roots. An unreadable file defaults to a page, so its preview shows the error. */
export function rolesOf(snapshot: Snapshot, names: readonly string[]): Map<string, Role> {
  const files = names.map((name) => ({ name, template: treeOf(snapshot, () => snapshot.page(name)).template }));
  const libraries = new Set(unlessBroken(() => snapshot.libraryNames())?.map((name) => name.replace(/^\//, '')));
  const included = new Set(files.flatMap(({ template }) => (template ? includedBy(snapshot, factsOf(template)) : [])));
  const hasScreens = names.some((name) => SCREEN.test(name));
  const roleOf = (name: string, facts: Facts | undefined): Role => {
    if (libraries.has(name) || (facts && isLibrary(facts))) return { kind: 'library' };
    const variable = facts && layoutVariableOf(facts);
    if (variable !== undefined) return { kind: 'layout', variable };
    const isPart = included.has(name) || PARTIAL_NAME.test(name) || (hasScreens && CONTROL.test(name));
    return { kind: isPart && !(facts && WHOLE_DOCUMENT.test(markupOf(facts))) ? 'partial' : 'page' };
  };
  return new Map(files.map(({ name, template }) => [name, roleOf(name, template && factsOf(template))]));
}

function includedBy(snapshot: Snapshot, { includes, template: { source } }: Facts): string[] {
  return includes
    .flatMap(({ node }) => (node.kind === 'string' && unlessBroken(() => snapshot.nameOf(node.text, source))) || [])
    .filter((name) => name !== source.name);
}

export const isLibrary = (facts: Facts): boolean => facts.macros.length > 0 && printsNothing(facts);

/** Whether a template has only `#macro`, `#set`, `#define`, blanks and comments, including a licence in `<!-- -->`. */
export const printsNothing = remembering(({ template }: Facts): boolean => {
  const printing = template.body.filter(({ kind }) => kind !== 'macro' && kind !== 'set' && kind !== 'define');
  if (!printing.every((node) => node.kind === 'text')) return false;
  const html = printing.map(({ text }) => text).join('');
  return html.replace(/<!--[^]*?-->/g, '').trim() === '';
}, new WeakMap());

/** The variable that would hold the page if this were a layout. Macros are skipped: `$bodyContent` is a call's body. */
export const possiblePageVariableOf = remembering((facts: Facts): string | undefined => {
  const reads = facts.reads.filter(({ node }) => node.members.every(isTextMethod));
  const used = unique(reads.flatMap(({ node, macro }) => (macro ? [] : node.name)));
  const isPossible = (name: string): boolean =>
    POSSIBLE_PAGE_VARIABLE.test(name) && !facts.sets(name, 'set', 'foreach', 'define');
  return used.find((name) => PAGE_VARIABLE.test(name)) ?? used.find(isPossible);
}, new WeakMap());

/** The variable that holds the page, if its name or the file's name shows that the template is a layout. */
export function layoutVariableOf(facts: Facts): string | undefined {
  const variable = possiblePageVariableOf(facts);
  return PAGE_VARIABLE.test(variable ?? '') || LAYOUT_NAME.test(facts.template.source.name) ? variable : undefined;
}

export const isTextMethod = (member: Member): boolean =>
  member.kind === 'method' && /^(?:replace|trim|toString)/.test(member.name);
