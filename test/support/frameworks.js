const { createServer } = require('node:http');
const { expressEngine } = require('../../adapters/express');
const { koaViews } = require('../../adapters/koa');
const { liveReload } = require('../../adapters/live-reload');

// Each makes the same app: GET /?view=name renders that view with `modelFor(query)`, and an error answers with its code.
function onExpress(express) {
  return (engine, root, { modelFor = (query) => query, live = false, headers = {} } = {}) => {
    const app = express().set('views', root).engine('vm', expressEngine(engine));
    if (live) app.use(liveReload(engine).express);
    app.get('/', (req, res) => res.set(headers).render(req.query.view ?? 'page.vm', modelFor(req.query)));
    // eslint-disable-next-line no-unused-vars -- Express knows an error handler by its four parameters.
    app.use((error, _req, res, _next) =>
      res
        .status(500)
        .type('text')
        .send(`failed: ${error.code ?? 'not-found'}`),
    );
    return createServer(app);
  };
}

function onKoa(Koa) {
  return (engine, _root, { modelFor = (query) => query, live = false, headers = {} } = {}) => {
    const app = Object.assign(new Koa(), { silent: true });
    app.use((ctx, next) => next().catch((error) => Object.assign(ctx, { status: 500, body: `failed: ${error.code}` })));
    if (live) app.use(liveReload(engine).koa);
    app.use(koaViews(engine)).use((ctx) => {
      ctx.set(headers);
      return ctx.path === '/' ? ctx.render(ctx.query.view ?? 'page.vm', modelFor(ctx.query)) : undefined;
    });
    return createServer(app.callback());
  };
}

const EXPRESSES = [
  ['Express 4', require('express4')],
  ['Express 5', require('express')],
];
const KOAS = [
  ['Koa 2', require('koa2')],
  ['Koa 3', require('koa')],
];
const FRAMEWORKS = [
  ...EXPRESSES.map(([name, express]) => [name, onExpress(express)]),
  ...KOAS.map(([name, Koa]) => [name, onKoa(Koa)]),
];

module.exports = { EXPRESSES, FRAMEWORKS, KOAS };
