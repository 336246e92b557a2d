const { join } = require('node:path');
const request = require('supertest');
const { expressEngine } = require('../../adapters/express');
const { DIST, runScript } = require('../support/command');
const { createEngine, useLayout } = require('../../lib');
const { EXPRESSES } = require('../support/frameworks');
const { errorOf, folder } = require('../support/views');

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

describe.each([
  ['Express 4', 'express4'],
  ['Express 5', 'express'],
])('on %s, a name with a leading slash', (_, installed) => {
  /** As in an app that has this version as its `express`. */
  function rendererFor(files, options) {
    let app;
    jest.isolateModules(() => {
      const View = jest.requireActual(`${installed}/lib/view`);
      jest.doMock('express/lib/view', () => View);
      app = require(installed)().engine('vm', require('../../adapters/express').expressEngine(options));
      jest.dontMock('express/lib/view');
    });
    const top = folder(files);
    app.set('views', [join(top, 'theme'), join(top, 'views')]).set('view engine', 'vm');
    app.engine('txt', (_path, _model, callback) => callback(null, 'another engine'));
    return (name) => new Promise((resolve) => app.render(name, (error, html) => resolve(error?.message ?? html)));
  }

  test.each([false, true])('is under the views, with async: %s', async (async) => {
    const render = rendererFor({ 'views/pages/a.vm': 'a', 'views/pages/index.vm': 'index' }, { watch: false, async });
    expect(await Promise.all(['/pages/a.vm', '/pages/a', '/pages'].map(render))).toEqual(['a', 'a', 'index']);
  });

  test('does not lead out of the views, and is left alone for other engines', async () => {
    const render = rendererFor({ 'secret.vm': 'leak', 'views/a.txt': '' }, { watch: false });
    expect(await render('/../secret.vm')).toContain('cannot find');
    for (const name of ['/a.txt', '/missing.vm']) expect(await render(name)).toContain('Failed to lookup view');
  });
});

test('a name with a leading slash is found by another copy of Express than the package resolves', () => {
  const script = `const app = require('express4')().set('views', ${JSON.stringify(folder({ 'pages/a.vm': 'a' }))});
    app.engine('vm', require(${JSON.stringify(join(DIST, 'adapters/express'))}).expressEngine({ watch: false }));
    app.render('/pages/a.vm', (error, html) => console.log(error?.message ?? html));`;
  expect(runScript(script)).toMatchObject({ status: 0, stdout: 'a\n' });
});
