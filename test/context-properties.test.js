// The judges are parse5, acorn and Node's URL parser.
const { unescape } = require('node:querystring');
const { runInNewContext } = require('node:vm');
const acorn = require('acorn');
const parse5 = require('parse5');
const { createEngine } = require('../lib');
const { hostilePages, modelOf } = require('./support/hostile-pages');

const RUNS = Number(process.env.FUZZ_RUNS ?? 400);
const SEED = Number(process.env.FUZZ_SEED ?? 12);
const HARMLESS = modelOf('har', 'mless');
const engine = createEngine({ watch: false, properties: {}, escape: 'context', logger: { warn: () => undefined } });

/** A number or a boolean may stand where a string would. */
function tokensOf(script) {
  const tokens = [];
  try {
    acorn.parse(script, { ecmaVersion: 'latest', onToken: tokens });
  } catch (cause) {
    throw new Error(`not a script: ${script}`, { cause });
  }
  return tokens.map(({ type, value }) => (type.label === 'name' ? value : type.label.replace(/^num$/, 'string')));
}

/** What the page is made of, and what arrives in it. */
function read(html) {
  const [shape, scripts, arrived] = [[], [], []];
  const script = (source) => {
    scripts.push(source);
    shape.push(tokensOf(source));
  };
  function attribute({ name, value }) {
    shape.push(name);
    if (name === 'title') arrived.push(value);
    if (name === 'srcdoc') visit(parse5.parse(value));
    if (name.startsWith('on')) script(value);
    if (name === 'style') shape.push(value.replace(/\\\w+ |[^;{}]/g, '').replace(/url\(.*\)/s, '') && 'declarations');
    if (!/href|action/.test(name)) return;
    const url = URL.canParse(value, 'http://a/') ? new URL(value, 'http://a/') : new URL('about:invalid');
    if (url.protocol === 'javascript:') script(unescape(url.href.slice('javascript:'.length)));
    else expect(['http:', 'https:', 'mailto:', 'tel:', 'about:']).toContain(url.protocol);
    if (value.startsWith('/a?q=')) arrived.push(url.searchParams.get('q'));
  }
  function visit(node) {
    if (node.nodeName === '#text') return;
    shape.push(node.nodeName);
    node.attrs?.forEach(attribute);
    const type = node.attrs?.find(({ name }) => name === 'type')?.value ?? 'text/javascript';
    const text = node.childNodes?.[0]?.value ?? '';
    if (node.nodeName === 'script' && type === 'text/javascript') script(text);
    if (node.nodeName === 'script' && type === 'application/json') arrived.push(...Object.values(JSON.parse(text)));
    node.childNodes?.forEach(visit);
    shape.push('end');
  }
  visit(parse5.parse(html));
  runInNewContext(scripts.map((source) => `{${source}\n}`).join('\n'), { got: (value) => arrived.push(value) });
  return { shape, arrived: arrived.map(String) };
}

const pages = hostilePages(SEED, RUNS);

test('data changes no element, attribute or script token, and arrives as it is', () => {
  let values = 0;
  for (const { template, models } of pages) {
    const { shape, arrived } = read(engine.renderString(template, HARMLESS));
    values += arrived.length;
    for (const model of models) {
      const html = engine.renderString(template, model);
      expect({ html, ...read(html) }).toEqual({ html, shape, arrived: arrived.map(() => model.x) });
    }
  }
  expect(values).toBeGreaterThan(RUNS / 2);
});

test('with a harmless number, the page is the unescaped one', () => {
  const model = modelOf('4', '5');
  for (const { template } of pages.filter(({ template }) => !/'[%\\]/.test(template.replaceAll('&#39;', "'")))) {
    expect(engine.renderString(template, model)).toBe(engine.renderString(template, model, { escape: 'none' }));
  }
});

test('the judges notice what HTML escaping lets through', () => {
  const isChanged = ({ template, models }) => {
    const [harmless, ...others] = [modelOf('4', '5'), ...models].map((model) => {
      try {
        return JSON.stringify(read(engine.renderString(template, model, { escape: 'html' })).shape);
      } catch {
        return 'broken';
      }
    });
    return others.some((shape) => shape !== harmless);
  };
  expect(pages.slice(0, 50).filter(isChanged).length).toBeGreaterThan(10);
});
