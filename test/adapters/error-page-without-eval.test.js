const { join } = require('node:path');
const { DIST, runScript } = require('../support/command');
const { folder } = require('../support/views');

test('where new Function is forbidden, live reload answers with the error and the server goes on', () => {
  const load = (path) => `require(${JSON.stringify(path)})`;
  const script = `
    const root = ${JSON.stringify(folder({ 'page.vm': 'Hi $n' }))};
    const engine = velocity.createEngine({ root, watch: true });
    const app = ${load(require.resolve('express'))}().set('views', root);
    app.engine('vm', ${load(join(DIST, 'adapters/express.js'))}.expressEngine(engine));
    app.use(${load(join(DIST, 'adapters/live-reload.js'))}.liveReload(engine).express);
    app.get('/', (_, res) => res.render('page.vm'));
    const server = app.listen(0, '127.0.0.1', async () => {
      const response = await fetch('http://127.0.0.1:' + server.address().port);
      console.log(response.status, await response.text());
      server.close().closeAllConnections();
    });`;
  const { stdout, status } = runScript(script, ['--disallow-code-generation-from-strings']);
  expect([stdout, status]).toEqual([expect.stringMatching(/^500 <pre>templates are compiled with new Function/), 0]);
});
