const request = require('supertest');
const { expressEngine } = require('../../adapters/express');
const { EXPRESSES } = require('../support/frameworks');
const { dialect, folder } = require('../support/views');

const ON_DISK = {
  'x.pug': 'p= 1 + 1',
  'users/index.vm': 'users $a',
  'plain.html': 'html $a',
  'both.vm': 'disk',
  'mail.txt.vm': 'mail $a',
};
const SUPPLIED = { 'both.vm': 'loader', 'own.vm': 'own $a', 'own.html': 'own html', 'shop/index.vm': 'shop' };

describe.each(EXPRESSES)('%s with render.View', (_, express) => {
  describe.each([false, true])('and async: %s', (async) => {
    function setUp(viewEngine = 'vm', options = {}) {
      const root = folder(ON_DISK);
      const loader = jest.fn((name) => (async ? Promise.resolve(SUPPLIED[name]) : SUPPLIED[name]));
      const render = expressEngine({ loader, async, dialect, watch: false, ...options });
      const app = express().set('views', root).set('view', render.View).set('view engine', viewEngine);
      app.enable('view cache').engine('html', render);
      app.get('/', (req, res) => res.render(req.query.view, { a: 1 }));
      // eslint-disable-next-line no-unused-vars -- Express knows an error handler by its four parameters.
      app.use((error, _req, res, _next) => res.status(500).send(error.message));
      const show = async (view) => (await request(app).get('/').query({ view })).text;
      return { app, root, loader, show };
    }

    test.each([
      ['vm', 'own', 'own 1'],
      ['vm', '/own.vm', 'own 1'],
      ['vm', 'both', 'loader'],
      ['vm', 'shop', 'shop'],
      ['vm', 'x.pug', '<p>2</p>'],
      ['vm', 'users', 'users 1'],
      ['vm', 'ROOT/users/index.vm', 'users 1'],
      ['vm', 'mail.txt', 'mail 1'],
      ['html', 'plain', 'html 1'],
      ['html', 'own.html', 'own html'],
      ['pug', 'x', '<p>2</p>'],
      ['pug', 'own', 'own 1'],
    ])('where the view engine is %s, %s is found, and the loader is asked once a name', async (engine, view, page) => {
      const { root, loader, show } = setUp(engine);
      for (let pass = 0; pass < 2; pass++) {
        loader.mockClear();
        expect(await show(view.replace('ROOT', root))).toBe(page);
        expect(loader.mock.calls.flat()).toEqual([...new Set(loader.mock.calls.flat())]);
      }
    });

    test("the engine's own root counts too", async () => {
      expect(await setUp('vm', { root: folder({ 'apart.vm': 'apart' }) }).show('apart')).toBe('apart');
    });

    test('a missing view is reported as Express does, and is not cached', async () => {
      const { app, show } = setUp();
      for (const name of ['a', 'b.vm', 'c/d']) expect(await show(name)).toContain(`Failed to lookup view "${name}"`);
      expect(await show('a.unknown')).toContain("Cannot find module 'unknown'");
      await show('own');
      expect(Object.keys(app.cache)).toEqual(['own']);
    });

    test("a loader that fails is the request's error", async () => {
      const fail = () => {
        throw new Error('no database');
      };
      const { app, show } = setUp('vm', { loader: async ? async () => fail() : fail });
      expect(await show('a.vm')).toBe('the loader failed for "a.vm": no database');
      expect(Object.keys(app.cache)).toEqual([]);
    });
  });
});
