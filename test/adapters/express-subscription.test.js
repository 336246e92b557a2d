// These run in a process of their own, where no other test's adapter has subscribed.
const { join } = require('node:path');
const { DIST, runScript } = require('../support/command');

const LOAD = `const load = () => {
  for (const path of Object.keys(require.cache)) delete require.cache[path];
  return require(${JSON.stringify(join(DIST, 'adapters/express'))}).expressEngine({ async: true, watch: false });
};`;

test('the adapter listens to requests only while one of its engines is in use', () => {
  const script = `${LOAD}
    const requests = require('node:diagnostics_channel').channel('http.server.request.start');
    async function report() {
      for (let tries = 0; tries < 10; tries++) await new Promise((resolve) => (gc(), setTimeout(resolve, 1)));
      console.log(requests.hasSubscribers);
    }
    const engines = [load(), load()];
    engines.pop(), report()
      .then(() => (engines.pop(), report()))
      .then(() => (engines.push(load()), report()));`;
  expect(runScript(script, ['--expose-gc']).stdout).toBe('true\nfalse\ntrue\n');
});

test('copies of the adapter, such as jest makes for each test file, add no listeners of their own', () => {
  const script = `${LOAD}
    const engines = [load()];
    const server = require('node:http').createServer((_, response) => response.end('' + response.listenerCount('close')));
    const count = async () => (await fetch('http://127.0.0.1:' + server.address().port)).text();
    server.listen(0, '127.0.0.1', async () => {
      const first = await count();
      while (engines.length < 12) engines.push(load());
      console.log((await count()) - first);
      server.close().closeAllConnections();
    });`;
  expect(runScript(script)).toMatchObject({ stdout: '0\n', stderr: '' });
});
