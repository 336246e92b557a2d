const request = require('supertest');
const { useLayout } = require('../../lib');
const { FRAMEWORKS } = require('../support/frameworks');
const { folder, views } = require('../support/views');

describe.each(FRAMEWORKS)('%s', (_, createApp) => {
  test('sends the page as HTML, escaped', async () => {
    const { engine, root } = views({ 'page.vm': 'Hi $name' });
    const { type, text } = await request(createApp(engine, root)).get('/?name=<b>');
    expect([type, text]).toEqual(['text/html', 'Hi &lt;b&gt;']);
  });

  test('hands an error to the error handler, and sends no half page', async () => {
    const { engine, root } = views({ 'page.vm': `${'x'.repeat(50_000)}$name.substring(9)` });
    const { status, text } = await request(createApp(engine, root)).get('/?name=a');
    expect([status, text]).toEqual([500, 'failed: render']);
  });

  test('takes its layout from useLayout, and warns of a plain one', async () => {
    const files = { 'page.vm': 'x', 'frame.vm': '[$screen_content]', 'print.vm': '{$screen_content}' };
    const { engine, root, warnings } = views(files, { layout: 'frame.vm' });
    const pageWith = async (layout) =>
      (await request(createApp(engine, root, { modelFor: () => ({ layout }) })).get('/')).text;
    expect([await pageWith(useLayout('print')), await pageWith(useLayout(false)), warnings]).toEqual(['{x}', 'x', []]);
    expect([await pageWith(false), await pageWith('print.vm')]).toEqual(['[x]', '[x]']);
    expect(warnings).toEqual([expect.stringContaining('useLayout')]);
  });

  test('lets nothing in the model configure the engine', async () => {
    const other = folder({ 'part.vm': 'OTHER', 'page.vm': 'OTHER' });
    const { engine, root } = views(
      { 'page.vm': '$x#parse("part.vm")', 'part.vm': '.', 'frame.vm': '[$screen_content]', 'evil.vm': 'EVIL' },
      { layout: 'frame.vm' },
    );
    const options = {
      root: other,
      views: other,
      layout: 'evil.vm',
      escape: 'none',
      cache: false,
      properties: { 'directive.parse.max.depth': 1 },
    };
    const modelFor = () => ({
      x: '<',
      ...options,
      settings: { ...options, 'view options': options },
      _locals: options,
    });
    const app = createApp(engine, root, { modelFor });
    for (let pass = 0; pass < 2; pass++) expect((await request(app).get('/')).text).toBe('[&lt;.]');
    expect(engine.stats().misses).toBe(3);
  });
});
