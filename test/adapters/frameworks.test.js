const mount = require('koa-mount');
const request = require('supertest');
const { expressEngine } = require('../../adapters/express');
const { koaViews } = require('../../adapters/koa');
const { createEngine, useLayout } = require('../../lib');
const { EXPRESSES, FRAMEWORKS, KOAS } = require('../support/frameworks');
const { errorOf, folder, sleep, views } = require('../support/views');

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

describe.each(EXPRESSES)('%s', (_, express) => {
  const appWith = (views, engine = expressEngine({ watch: false })) =>
    express().engine('vm', engine).set('view engine', 'vm').set('views', views);
  const renderOn = (app, name) => new Promise((resolve) => app.render(name, (error, html) => resolve(error ?? html)));

  test('takes a views array, app.locals and res.locals, and writes to neither', async () => {
    const app = appWith([folder({ 'page.vm': '$a$b$c#parse("part.vm")#set($a = 0)' }), folder({ 'part.vm': '!' })]);
    app.locals.a = 1;
    app.get('/', (_req, res) => Object.assign(res.locals, { b: 2 }) && res.render('page', { c: 3 }));
    expect([(await request(app).get('/')).text, app.locals.a]).toEqual(['123!', 1]);
    expect(await renderOn(app, 'page')).toBe('1$b$c!');
  });

  test.each([
    ['options', () => ({ watch: false })],
    ['an engine without a root', () => createEngine({ watch: false })],
  ])('given %s, gives each sub-app its own views and properties', async (_kind, given) => {
    const filesOf = (name) => ({
      'page.vm': '#m()',
      'lib.vm': `#macro(m)${name}#end`,
      'velocity.properties': 'velocimacro.library = lib.vm',
    });
    const app = appWith(folder(filesOf('main')), expressEngine(given()));
    const admin = express().set('views', folder(filesOf('admin')));
    app
      .use(
        '/admin',
        admin.get('/', (_req, res) => res.render('page')),
      )
      .get('/', (_req, res) => res.render('page'));
    expect([(await request(app).get('/admin')).text, (await request(app).get('/')).text]).toEqual(['admin', 'main']);
  });

  test('a request cannot hide the useLayout in res.locals', async () => {
    const app = appWith(folder({ 'page.vm': 'x', 'print.vm': '{$screen_content}' }));
    app.get(
      '/',
      (req, res) => Object.assign(res.locals, { layout: useLayout('print') }) && res.render('page', { ...req.query }),
    );
    expect((await request(app).get('/?layout=a&_locals=b')).text).toBe('{x}');
  });

  test.each([false, true])('with a root, a mounted app gets its own pages (listed as a root: %s)', async (isListed) => {
    const main = folder({
      'index.vm': 'main',
      'part.vm': '!',
      'velocity.properties': 'directive.foreach.maxloops = 1',
    });
    const own = folder({ 'index.vm': 'admin#foreach($i in [1, 2])#parse("part.vm")#end' });
    const app = appWith(main, expressEngine({ root: isListed ? [main, own] : main, watch: false }));
    const page = (_req, res) => res.render('index');
    app.use('/admin', express().set('views', own).get('/', page)).get('/', page);
    expect([(await request(app).get('/admin')).text, (await request(app).get('/')).text]).toEqual(['admin!', 'main']);
  });

  test("Express's own settings and cache hide no global, but the model's do", async () => {
    const root = folder({ 'page.vm': '$settings.env $cache' });
    const pageOf = async (globals, model) => {
      const app = appWith(root, expressEngine({ globals, watch: false })).set('env', 'own');
      return (await request(app.get('/', (_req, res) => res.render('page', model))).get('/')).text;
    };
    const globals = { settings: { env: 'global' }, cache: 'global' };
    expect(await pageOf(globals, {})).toBe('global global');
    expect(await pageOf(globals, { settings: { env: 'model' }, cache: false })).toBe('model false');
    expect(await pageOf({}, {})).toBe('own false');
  });

  test("finds a library of the given properties in the app's views", async () => {
    const engine = expressEngine({ watch: false, properties: { 'velocimacro.library': 'lib.vm' } });
    expect(await renderOn(appWith(folder({ 'page.vm': '#m()', 'lib.vm': '#macro(m)m#end' }), engine), 'page')).toBe(
      'm',
    );
  });
});

test('expressEngine checks its options at start-up', () => {
  expect(errorOf(() => expressEngine({ escap: 'none' })).code).toBe('config');
  expect(errorOf(() => expressEngine({ properties: { 'velocimacro.max.depth': 'x' } })).code).toBe('config');
});

test('expressEngine calls back once, even if the callback throws', () => {
  const root = folder({ 'page.vm': 'x' });
  const callback = jest.fn(() => {
    throw new Error('from the callback');
  });
  expect(() => expressEngine({ watch: false }).call({ root }, `${root}/page.vm`, {}, callback)).toThrow(
    'from the callback',
  );
  expect(callback.mock.calls).toEqual([[null, 'x']]);
});

describe.each(KOAS)('%s', (_, Koa) => {
  const appWith = (route) =>
    new Koa()
      .use(koaViews({ root: folder({ 'page.vm': '$a$b#set($a = 0)' }), watch: false }))
      .use(route)
      .callback();

  test('resolves to the HTML, lets the model win over ctx.state, and keeps a type that the route set', async () => {
    const app = appWith(async (ctx) => {
      Object.assign(ctx.state, { a: 1, b: 1 });
      ctx.type = 'xml';
      ctx.set('X-Page', await ctx.render('page', new Map([['b', 2]])));
      ctx.set('X-State', String(ctx.state.a));
    });
    const { text, type, headers } = await request(app).get('/');
    expect([text, type.endsWith('/xml'), headers['x-page'], headers['x-state']]).toEqual(['12', true, '12', '1']);
  });

  test.each([[{ a: 1 }], [Buffer.from('x')], ['text']])('a page after the body %j is HTML', async (body) => {
    const app = appWith((ctx) => Object.assign(ctx, { body }).render('page'));
    expect((await request(app).get('/')).type).toBe('text/html');
  });

  test('a mounted app has its own views, and leaves the outer app its own', async () => {
    const withViews = (text) => new Koa().use(koaViews({ root: folder({ 'page.vm': text }), watch: false }));
    const inner = withViews('inner').use((ctx, next) => {
      if (ctx.path === '/fails') throw new Error('no');
      return ctx.path === '/' ? ctx.render('page') : next();
    });
    const app = withViews('outer').use((ctx, next) => next().catch(() => ctx.render('page')));
    app.use(mount('/in', inner)).use((ctx) => ctx.render('page'));
    const pages = ['/in', '/in/fails', '/in/passes', '/'].map((path) => request(app.callback()).get(path));
    expect((await Promise.all(pages)).map(({ text }) => text)).toEqual(['inner', 'outer', 'outer', 'outer']);
  });

  test('with writeResp: false only returns the page', async () => {
    const app = appWith(async (ctx) =>
      ctx.set('X-Page', await ctx.render('page', { a: '<' }, { writeResp: false, escape: 'none' })),
    );
    const { status, headers } = await request(app).get('/');
    expect([status, headers['x-page']]).toEqual([404, '<$b']);
  });

  test("keeps concurrent requests out of each other's state", async () => {
    const app = appWith(async (ctx) => {
      ctx.state.a = ctx.query.n;
      await sleep(20 - ctx.query.n * 2);
      await ctx.render('page', { b: ctx.query.n });
    });
    const pages = await Promise.all([...'0123456789'].map((n) => request(app).get(`/?n=${n}`)));
    expect(pages.map(({ text }) => text).join('')).toBe('00112233445566778899');
  });
});
