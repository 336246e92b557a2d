/** What the names of elements and attributes mean for the text inside them. */
export type AttributeKind = 'script' | 'style' | 'url' | 'srcset' | 'animated-urls' | 'document' | 'refresh';

export const names = (list: string): ReadonlySet<string> => new Set(list.split(' '));

const URL_ATTRIBUTES = names(
  'action archive background cite classid codebase dynsrc formaction href icon longdesc lowsrc manifest ping poster ' +
    'profile src usemap xml:base',
);

/** Elements whose content has no tags. That goes for `noscript` wherever scripts run. */
export const TEXT_ELEMENTS = names('iframe noembed noframes noscript plaintext script style textarea title xmp');

const LOADING_ELEMENTS = names('animate applet base embed frame frameset link meta object set template');

/** The attribute that decides what the rest of an element means. It may come after the attributes that it decides. */
export const DECIDING_ATTRIBUTES: ReadonlyMap<string, string> = new Map([
  ['script', 'type'],
  ['meta', 'http-equiv'],
  ['animate', 'attributename'],
  ['set', 'attributename'],
]);

/** The value of the deciding attribute that makes URLs of others. A namespace may come before it. */
export const URL_DECIDERS: ReadonlyMap<string, string> = new Map([
  ['meta', 'refresh'],
  ['animate', 'href'],
  ['set', 'href'],
]);

export function decidesForUrls(tag: string, decider: string): boolean {
  return decider.split(':').at(-1) === URL_DECIDERS.get(tag);
}

export function isOrdinaryElement(tag: string): boolean {
  return !TEXT_ELEMENTS.has(tag) && tag !== 'svg' && tag !== 'math' && !LOADING_ELEMENTS.has(tag);
}

export function attributeKind(tag: string, name: string): AttributeKind | undefined {
  if (name.startsWith('on')) return 'script';
  if (name === 'style') return 'style';
  if (name === 'srcdoc') return 'document';
  if (name === 'srcset' || name === 'imagesrcset') return 'srcset';
  const isUrl = URL_ATTRIBUTES.has(name) || name.endsWith(':href') || (name === 'data' && tag === 'object');
  return isUrl ? 'url' : undefined;
}

/** What the attribute is if the deciding one says that it holds URLs. */
export function decidedKind(tag: string, name: string): AttributeKind | undefined {
  if (tag === 'meta') return name === 'content' ? 'refresh' : undefined;
  if (!URL_DECIDERS.has(tag)) return undefined;
  return name === 'values' ? 'animated-urls' : ['from', 'to', 'by'].includes(name) ? 'url' : undefined;
}

/** Every type that a browser runs is code, and so are those that a library compiles, such as `text/babel`. */
export function scriptKind(type = ''): 'code' | 'json' | undefined {
  if (/json|importmap|speculationrules/.test(type)) return 'json';
  return /^$|script(?![a-z])|module|babel|jsx/.test(type) ? 'code' : undefined;
}
