const assert = require('node:assert');
const { createEngine } = require('velocity-views');
const { expressEngine } = require('velocity-views/express');
const { koaViews } = require('velocity-views/koa');
const { liveReload } = require('velocity-views/live-reload');
const { velocityTools } = require('velocity-views/tools');

const engine = createEngine({ globals: velocityTools() });
assert.strictEqual(engine.render('page.vm', { name: 'CommonJS' }), 'Hi CommonJS');
for (const made of [expressEngine(engine), koaViews(engine), liveReload(engine).koa])
  assert.strictEqual(typeof made, 'function');
