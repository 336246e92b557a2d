/**
 * Many a template makes only a part of a page, which a script, Java code, Tiles or SiteMesh puts into the rest. Shown
 * alone, it borrows the style sheets of a template that makes the rest.
 */
import { basename } from 'node:path';
import { isDocument, markupOf } from '../../lib/analysis/roles';
import { MAIL_FOLDER, mayBeHtml } from '../project/layout-choice';
import { nearestFirst } from '../project/paths';
import { warnOnce } from '../terminal';
import type { Catalog, Entry } from './catalog';

const STYLE_LINK = /<link\b[^<>]*\bstylesheet\b[^<>]*>/gi;
const FRAME_NAME = /layout|head|frame|template|decorator|^(?:index|main|page|base|default|home|common)\b/i;
const SITEMESH_FILE = /^(?:decorators|sitemesh3?)\.xml$/;
const UP_TO_HEAD = /^(?:[^]*?<head\b[^>]*>)?/i;

type Render = (entry: Entry) => Promise<string>;

export async function withBorrowedStyles(html: string, entry: Entry, all: Catalog, render: Render): Promise<string> {
  const path = lacksStyles(html, entry) ? lenderFor(entry) : undefined;
  const lender = path === undefined ? undefined : all.list().find((one) => one.path === path);
  if (!lender) return html;
  // What is wrong with the lender shows on its own page.
  const links = (await render(lender).catch(() => '')).replace(/<!--[^]*?-->/g, '').match(STYLE_LINK);
  if (!links) return html;
  warnOnce(`${entry.name} links no style sheet, and is shown with those of ${lender.name}`);
  return html.replace(UP_TO_HEAD, (start) => (start || '<!doctype html>') + links.join(''));
}

function lacksStyles(html: string, { name, project: { search, survey } }: Entry): boolean {
  if (html.match(STYLE_LINK) || !/^\s*<(?!svg\b)/.test(html) || !mayBeHtml(name, html) || MAIL_FOLDER.test(name))
    return false;
  // SiteMesh puts even a whole document into a layout.
  return !isDocument(html) || Boolean(search?.layouts[0] && survey?.repository.named(SITEMESH_FILE)[0]);
}

/** The path of the nearest template that links a style sheet. One that is named like a layout is preferred. */
function lenderFor({ path, project: { search, survey } }: Entry): string | undefined {
  const outlines = search?.templates.flatMap((one) => survey?.templates.get(one) ?? []) ?? [];
  const linking = outlines.flatMap((one) => (markupOf(one.facts).match(STYLE_LINK) ? one.path : []));
  const nearest = nearestFirst(linking, path);
  return nearest.find((one) => FRAME_NAME.test(basename(one))) ?? nearest[0];
}
