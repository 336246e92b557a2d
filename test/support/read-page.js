// Reads a page as a browser would. The judges are parse5, acorn and Node's URL parser.
const { unescape } = require('node:querystring');
const { createContext, runInContext } = require('node:vm');
const acorn = require('acorn');
const parse5 = require('parse5');

const SAFE_SCHEMES = ['http:', 'https:', 'mailto:', 'tel:', 'about:', 'invalid:'];
const BASE = 'http://a/';

/** A number, with its sign, or a boolean may stand where a string would. Undefined for a syntax error. */
function tokensOf(script) {
  const tokens = [];
  try {
    acorn.parse(script, { ecmaVersion: 'latest', onToken: tokens });
  } catch {
    return undefined;
  }
  return tokens
    .filter(({ type, value }) => type.label !== '+/-' || value !== '-')
    .map(({ type, value }) => (type.label === 'name' ? value : type.label.replace(/^num$/, 'string')));
}

const sandbox = createContext({});

/** What the page is made of, what arrives in it, and what goes wrong in it. */
function readPage(html) {
  const [shape, arrived, harms, broken] = [[], [], [], []];
  Object.assign(sandbox, { got: (value) => void arrived.push(String(value)), attack: () => harms.push('attack()') });

  function script(source) {
    const tokens = tokensOf(source);
    shape.push(tokens);
    try {
      return runInContext(source, sandbox);
    } catch {
      return void broken.push(source);
    }
  }

  function json(source) {
    try {
      arrived.push(...Object.values(JSON.parse(source)).map(String));
    } catch {
      broken.push(source);
    }
  }

  function link(text) {
    const url = URL.canParse(text, BASE) ? new URL(text, BASE) : new URL('about:invalid');
    if (url.protocol === 'javascript:') {
      if (typeof script(unescape(url.href.slice('javascript:'.length))) === 'string') harms.push(`loads ${text}`);
    } else if (!SAFE_SCHEMES.includes(url.protocol)) harms.push(text);
    return url;
  }

  function attribute({ name, value }, tag, attributes) {
    shape.push(name);
    if (name === 'title' || (name === 'content' && !attributes['http-equiv'])) arrived.push(value);
    if (name === 'srcdoc') visit(parse5.parse(value));
    if (name.startsWith('on')) script(value);
    if (name === 'style') shape.push(value.replace(/\\\w+ |[^;{}]/g, '').replace(/url\(.*\)/s, '') && 'declarations');
    if (name === 'content' && attributes['http-equiv']) link(value.replace(/^\d+;\s*(?:url\s*=\s*)?['"]?/i, ''));
    if (name === 'srcset') value.split(/,\s/).forEach((candidate) => link(candidate.replace(/^[\s,]+/, '')));
    if (['from', 'to', 'values'].includes(name)) {
      if (!attributes.attributeName?.endsWith('href')) arrived.push(value);
      else (name === 'values' ? value.split(';') : [value]).forEach(link);
    }
    if (!/href|action|src$/.test(name)) return;
    const url = link(value);
    if (
      (tag === 'script' || attributes.id === 'here') &&
      url.protocol !== 'about:' &&
      !/^a(?:invalid)?$/.test(url.hostname)
    )
      harms.push(`leaves for ${value}`);
    if (value.startsWith('/a?q=')) arrived.push(url.searchParams.get('q'));
    if (attributes.id === 'encoded') arrived.push(decodeURIComponent(value.replace(/^#|^mailto:.*?=/, '')));
  }

  function visit(node) {
    if (node.nodeName === '#text') return;
    shape.push(node.nodeName);
    const attributes = Object.fromEntries(node.attrs?.map(({ name, value }) => [name, value]) ?? []);
    node.attrs?.forEach((one) => attribute(one, node.nodeName, attributes));
    const type = attributes.type?.trim() || 'text/javascript';
    const text = (node.childNodes ?? []).map(({ value }) => value ?? '').join('');
    const isScript = node.nodeName === 'script' && !node.namespaceURI.endsWith('MathML');
    if (isScript && type === 'text/javascript') script(text);
    if (isScript && type === 'application/json') json(text);
    // Where scripts are off, this is markup.
    if (node.nodeName === 'noscript' && text.startsWith('<a ')) visit(parse5.parseFragment(text));
    node.childNodes?.forEach(visit);
    shape.push('end');
  }

  visit(parse5.parse(html));
  return { shape, arrived, harms, broken };
}

module.exports = { readPage };
