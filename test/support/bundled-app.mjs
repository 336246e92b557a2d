// An app that uses every entry point, for test/build/entry-points.test.js. It prints what it answered to each of its own requests.
import { once } from 'node:events';
import { get as httpGet } from 'node:http';
import { text } from 'node:stream/consumers';
import express from 'express';
import Koa from 'koa';
import { createEngine, raw, VelocityError } from 'velocity-views';
import { expressEngine } from 'velocity-views/express';
import { koaViews } from 'velocity-views/koa';
import { liveReload } from 'velocity-views/live-reload';
import { velocityTools } from 'velocity-views/tools';

const warnings = [];
const engine = createEngine({
  root: 'views',
  escape: 'context',
  properties: { 'input.encoding': 'windows-1252' },
  globals: velocityTools({ locale: 'de-DE', timeZone: 'UTC' }),
  logger: { warn: (message) => warnings.push(message) },
});
const model = {
  name: '<',
  html: raw('<br>'),
  fail: function failingHelper() {
    throw new Error('no stock');
  },
};
const describe = (error) => `${error instanceof VelocityError} ${error.name} ${error.code}`;

function expressApp() {
  const render = expressEngine(engine);
  const app = express().set('view', render.View).use(liveReload(engine).express);
  app.get('/:page', (request, response) => response.render(request.params.page, model));
  return app.use((error, _request, response, next) => (error ? response.send(describe(error)) : next()));
}

function koaApp() {
  const app = Object.assign(new Koa(), { silent: true });
  app.use((ctx, next) => next().catch((error) => (ctx.body = describe(error))));
  app.use(liveReload(engine).koa).use(koaViews(engine));
  return app.use((ctx) => ctx.render(ctx.path.slice(1), model));
}

async function ask(app) {
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  // Loading `fetch` would take longer than all the rest.
  const get = (page) =>
    once(httpGet(`http://127.0.0.1:${server.address().port}/${page}`), 'response').then(([response]) => text(response));
  const answers = { first: await get('page'), second: await get('page'), broken: await get('broken') };
  server.close().closeAllConnections();
  return answers;
}

Promise.all([expressApp(), koaApp()].map(ask)).then((answers) => console.log(JSON.stringify({ answers, warnings })));
