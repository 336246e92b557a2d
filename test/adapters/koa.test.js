const mount = require('koa-mount');
const request = require('supertest');
const { koaViews } = require('../../adapters/koa');
const { KOAS } = require('../support/frameworks');
const { folder, sleep } = require('../support/views');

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
