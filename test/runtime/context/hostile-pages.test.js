/** @slow */
const { createEngine } = require('../../../lib');
const { SLASHES, directives, hostilePages, literal, modelOf } = require('../../support/hostile-pages');
const { readPage } = require('../../support/read-page');

const RUNS = Number(process.env.FUZZ_RUNS ?? 400);
const SEED = Number(process.env.FUZZ_SEED ?? 12);
const HARMLESS = modelOf('har', 'mless');
const logger = { warn: () => undefined };
const loader = (name) => (name === 'layout.vm' ? '$screen_content' : undefined);
const engine = createEngine({ watch: false, properties: {}, escape: 'context', directives, loader, logger });

const pages = hostilePages(SEED, RUNS);

/** Returns how many values arrive. */
function expectSameAsHarmless(template, models) {
  const { shape, arrived } = readPage(engine.renderString(template, HARMLESS));
  for (const model of models) {
    const html = engine.renderString(template, model);
    const expected = { shape, arrived: arrived.map(() => model.x), harms: [], broken: [] };
    expect({ template, html, ...readPage(html) }).toEqual({ template, html, ...expected });
  }
  return arrived.length;
}

test('data changes no element, attribute or script token, and arrives as it is', () => {
  const values = pages.reduce((sum, { template, models }) => sum + expectSameAsHarmless(template, models), 0);
  expect(values).toBeGreaterThan(RUNS / 2);
});

test('a page is the same as a screen', () => {
  for (const { template, models } of pages) {
    const [model] = models;
    expect(engine.renderString(template, model, { layout: 'layout.vm' })).toBe(engine.renderString(template, model));
  }
});

test('no slash is misread', () => {
  for (const script of SLASHES) {
    const template = `<script>${script.split('§').map(literal).join('${x}')}</script>`;
    expect(expectSameAsHarmless(template, [modelOf('+attack()+', '"\'`/')])).toBe(1);
  }
});

test('after sloppy markup, data does no harm', () => {
  for (const { template, models } of hostilePages(SEED, RUNS, { isSloppy: true })) {
    for (const model of [modelOf('', 'attack()'), modelOf('javascript:', 'attack()'), models[0]]) {
      const html = renderUnlessRefused(template, model);
      expect({ template, html, harms: readPage(html).harms }).toEqual({ template, html, harms: [] });
    }
  }
});

/** Sloppy markup can make a value the name of a tag or attribute. */
function renderUnlessRefused(template, model) {
  try {
    return engine.renderString(template, model);
  } catch (error) {
    expect(error.message).toContain('cannot be the name of');
    return '';
  }
}

test('with a harmless number, the page is the unescaped one', () => {
  const model = modelOf('4', '5');
  // After `%` or a backslash, in a `javascript:` URL that has a result, and after a host.
  const mayDiffer = /'[%\\]|javascript:(?:\]|i=|\()|http:\/\/a\]/;
  for (const { template } of pages.filter(({ template }) => !mayDiffer.test(template.replaceAll('&#39;', "'")))) {
    expect(engine.renderString(template, model)).toBe(engine.renderString(template, model, { escape: 'none' }));
  }
});

test('the judges notice what HTML escaping lets through', () => {
  const isChanged = ({ template, models }) => {
    const [harmless, ...others] = [modelOf('4', '5'), ...models].map((model) => {
      try {
        return JSON.stringify(readPage(engine.renderString(template, model, { escape: 'html' })).shape);
      } catch {
        return 'broken';
      }
    });
    return others.some((shape) => shape !== harmless);
  };
  expect(pages.slice(0, 50).filter(isChanged).length).toBeGreaterThan(10);
});
