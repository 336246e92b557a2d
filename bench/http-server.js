// One app on loopback: node http-server.js <express|koa> <velocity|eta>
const { join } = require('node:path');
const { Eta } = require('eta');
const express = require('express');
const Koa = require('koa');
const { expressEngine } = require('velocity-views/express');
const { koaViews } = require('velocity-views/koa');
const { writeViews } = require('./engines');
const table = require('./pages/table');

const [framework, engine] = process.argv.slice(2);
const root = writeViews({ ...table.velocity, 'page.eta': table.eta.page });
const eta = new Eta({ views: root, cache: true });
const model = table.model();

function expressApp() {
  const app = express().set('views', root);
  app.engine('vm', expressEngine());
  app.engine('eta', (path, data, done) => done(null, eta.render(path.slice(join(root, '/').length), data)));
  return app.get('/', (_req, res) => res.render(engine === 'eta' ? 'page.eta' : 'page.vm', model));
}

function koaApp() {
  const app = new Koa();
  if (engine !== 'eta') return app.use(koaViews({ root })).use((ctx) => ctx.render('page.vm', model));
  const etaViews = (ctx, next) => {
    ctx.render = async (name, data) =>
      Object.assign(ctx, { type: 'html', body: eta.render(name, { ...ctx.state, ...data }) });
    return next();
  };
  return app.use(etaViews).use((ctx) => ctx.render('page.eta', model));
}

const server = (framework === 'koa' ? koaApp() : expressApp()).listen(0, '127.0.0.1', () =>
  process.send(server.address().port),
);
process.on('disconnect', () => process.exit());
