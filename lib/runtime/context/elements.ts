/** What the names of elements and attributes mean for the text inside them. */
export type AttributeKind = 'script' | 'style' | 'url' | 'url-list' | 'document' | 'refresh';

const names = (list: string): ReadonlySet<string> => new Set(list.split(' '));

const URL_ATTRIBUTES = names(
  'action archive background cite classid codebase dynsrc formaction href icon longdesc lowsrc manifest ping poster ' +
    'profile src usemap xml:base',
);

/** Elements whose content has no tags. */
export const TEXT_ELEMENTS = names('iframe noembed noframes plaintext script style textarea title xmp');

export const FOREIGN_ROOTS = names('svg math');

/** Inside SVG and MathML, these hold HTML again. */
export const HTML_HOLDERS = names('foreignobject desc title mi mo mn ms mtext');

/** These end SVG and MathML that was left open. */
export const ONLY_HTML = names(
  'b big blockquote body br center code dd div dl dt em embed h1 h2 h3 h4 h5 h6 head hr i img li listing menu meta ' +
    'nobr ol p pre ruby s small span strike strong sub sup table tt u ul var',
);

const LOADING_ELEMENTS = names('animate applet base embed frame frameset link meta noscript object set template');

/** The attribute that decides what the rest of an element means. */
export const DECIDING_ATTRIBUTES: ReadonlyMap<string, string> = new Map([
  ['script', 'type'],
  ['meta', 'http-equiv'],
  ['animate', 'attributename'],
  ['set', 'attributename'],
]);

export function isOrdinaryElement(tag: string): boolean {
  return !TEXT_ELEMENTS.has(tag) && !FOREIGN_ROOTS.has(tag) && !LOADING_ELEMENTS.has(tag);
}

/** `decider` is the value of the element's deciding attribute, if that has been seen. */
export function attributeKind(tag: string, name: string, decider = ''): AttributeKind | undefined {
  if (name.startsWith('on')) return 'script';
  if (name === 'style') return 'style';
  if (name === 'srcdoc') return 'document';
  if (name === 'srcset' || name === 'imagesrcset') return 'url-list';
  if (name === 'content' && tag === 'meta') return 'refresh';
  const animatesUrl = decider.endsWith('href') && ['from', 'to', 'values'].includes(name);
  const isUrl = URL_ATTRIBUTES.has(name) || name.endsWith(':href') || (name === 'data' && tag === 'object');
  return isUrl || animatesUrl ? 'url' : undefined;
}

/** JSON is read as script too. */
export function isScriptType(type = ''): boolean {
  return /^\s*$|script|module|json|importmap|speculationrules|babel|jsx/.test(type);
}
