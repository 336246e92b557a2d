/**
 * The part of the standard's tree builder that steers the tokenizer: which tags start raw text, and where SVG and
 * MathML end. HTML elements around these are not kept, so a tag whose effect depends on them has several outcomes.
 */
import { names, TEXT_ELEMENTS } from './elements';
import type { References } from './references';

interface Element {
  readonly space: 'html' | 'svg' | 'math';
  readonly name: string;
  /** Whether start tags in it are HTML's, as in `foreignObject`. */
  readonly holdsHtml: boolean;
  /** For a script or style of SVG: its text so far. */
  readonly code?: References | undefined;
}

export interface Tree {
  /** The open elements, from the outermost `svg` or `math` on. */
  readonly open: readonly Element[];
  readonly isInSelect: boolean;
}

export interface StartTag {
  readonly name: string;
  readonly isSelfClosing: boolean;
  /** The start of its text, should it be a script or style of SVG. */
  readonly code: References | undefined;
}

export interface Outcome {
  readonly tree: Tree;
  readonly startsRawText?: boolean;
}

export const EMPTY_TREE: Tree = { open: [], isInSelect: false };

const MAX_DEPTH = 64;

const HTML_HOLDERS = { svg: names('foreignobject desc title'), math: names('mi mo mn ms mtext') };

/** These end SVG and MathML that was left open. */
const ONLY_HTML = names(
  'b big blockquote body br center code dd div dl dt em embed h1 h2 h3 h4 h5 h6 head hr i img li listing menu meta ' +
    'nobr ol p pre ruby s small span strike strong sub sup table tt u ul var',
);

const VOID = names('area base br col embed hr image img input keygen link meta param source track wbr');

/** An end tag of these is more likely left over than meant for an element around the `svg`. */
const SHAPES = names('circle defs ellipse g line path polygon polyline rect stop text tspan use');

/** Whether the outcome of a tag depends on its name, even for an ordinary element. */
export function needsName({ open }: Tree, name: string): boolean {
  return open.length > 0 || name === 'select';
}

export function withCode(tree: Tree, code: References): Tree {
  const current = tree.open.at(-1);
  return current ? { ...tree, open: tree.open.with(-1, { ...current, code }) } : tree;
}

/** Depth is limited by dropping inner elements, never the outermost, so that its end tag still finds it. */
function opening(tree: Tree, element: Element): Tree {
  const { open } = tree;
  return { ...tree, open: [...(open.length < MAX_DEPTH ? open : open.toSpliced(1, 1)), element] };
}

const closing = (tree: Tree, at: number): Tree => ({ ...tree, open: tree.open.slice(0, at) });
const backInHtml = (tree: Tree): Tree => closing(tree, tree.open.findLastIndex(({ holdsHtml }) => holdsHtml) + 1);

/** The likeliest outcome comes first. */
export function afterStartTag(tree: Tree, tag: StartTag): Outcome[] {
  const { name } = tag;
  const parent = tree.open.at(-1);
  if (!parent || parent.space === 'html' || isHtmlIn(parent, name)) return startInHtml(tree, tag);
  if (ONLY_HTML.has(name)) return startInHtml(backInHtml(tree), tag);
  const { space } = parent;
  const element = {
    space,
    name,
    holdsHtml: HTML_HOLDERS[space].has(name),
    code: tag.code,
  };
  const foreign = { tree: tag.isSelfClosing ? tree : opening(tree, element) };
  // What these two do depends on their attributes.
  if (name === 'font') return [...startInHtml(backInHtml(tree), tag), foreign];
  if (space === 'math' && name === 'annotation-xml' && !tag.isSelfClosing)
    return [{ tree: opening(tree, { ...element, holdsHtml: true }) }, foreign];
  return [foreign];
}

function isHtmlIn({ space, name, holdsHtml }: Element, child: string): boolean {
  if (space === 'svg') return holdsHtml;
  return name === 'annotation-xml' ? holdsHtml || child === 'svg' : holdsHtml && !/^m(?:glyph|alignmark)$/.test(child);
}

function startInHtml(tree: Tree, { name, isSelfClosing }: StartTag): Outcome[] {
  // Older browsers ignore most tags in a `select`.
  const ignored = tree.isInSelect && name !== 'script' && name !== 'textarea' ? [{ tree }] : [];
  if (name === 'svg' || name === 'math')
    return [{ tree: isSelfClosing ? tree : opening(tree, { space: name, name, holdsHtml: false }) }, ...ignored];
  const isKept = tree.open.length > 0 && !VOID.has(name);
  const next = isKept ? opening(tree, { space: 'html', name, holdsHtml: true }) : tree;
  if (TEXT_ELEMENTS.has(name)) return [{ tree: next, startsRawText: true }, ...ignored];
  return [{ tree: name === 'select' ? { ...next, isInSelect: true } : next }];
}

/** The likeliest outcome comes first. */
export function afterEndTag(before: Tree, name: string): Tree[] {
  const breaksOut = name === 'p' || name === 'br';
  const tree = breaksOut ? backInHtml(before) : name === 'select' ? { ...before, isInSelect: false } : before;
  const { open } = tree;
  const at = open.findLastIndex((element) => element.name === name);
  const outside = closing(tree, 0);
  if (at < 0) {
    if (open.length === 0 || breaksOut || name === 'body' || name === 'html') return [tree];
    // The tag closes the whole `svg` if an element of its name is open around that, which is not known, and else
    // nothing.
    return SHAPES.has(name) || open.some(({ holdsHtml }) => holdsHtml) ? [tree, outside] : [outside, tree];
  }
  const unclosed = open.slice(at + 1);
  const isHtml = open[at]?.space === 'html';
  if (isHtml && unclosed.some(({ space, holdsHtml }) => space !== 'html' && holdsHtml))
    return [tree, closing(tree, at)];
  if (!unclosed.some(({ space }) => space === 'html')) return [closing(tree, at)];
  // An unclosed HTML element may keep the end tag from counting. If it is the last, the rest of the page is HTML.
  return [closing(tree, at), unclosed.at(-1)?.space === 'html' ? outside : tree];
}
