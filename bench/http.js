const assert = require('node:assert');
const { fork } = require('node:child_process');
const { once } = require('node:events');
const autocannon = require('autocannon');
const { median, ratio, rounded } = require('./measure');
const table = require('./pages/table');

const ROUNDS = 9;

async function startServer(framework, engine) {
  const child = fork(require.resolve('./http-server'), [framework, engine], { execArgv: [] });
  const url = `http://127.0.0.1:${(await once(child, 'message'))[0]}/`;
  assert.strictEqual(await (await fetch(url)).text(), table.byHand(table.model()));
  return { child, url, rates: [] };
}

async function load(url) {
  const { requests, duration, non2xx, errors } = await autocannon({ url, connections: 10, duration: 1 });
  assert.strictEqual(non2xx + errors, 0);
  return requests.total / duration;
}

module.exports = async function http() {
  console.log('The table page over HTTP on loopback, requests a second:');
  const results = {};
  for (const framework of ['express', 'koa']) {
    const servers = [await startServer(framework, 'velocity'), await startServer(framework, 'eta')];
    for (let round = -2; round < ROUNDS; round++) {
      for (const { url, rates } of servers) rates[Math.max(round, 0)] = await load(url);
    }
    for (const { child } of servers) child.disconnect();
    const [ours, eta] = servers.map(({ rates }) => median(rates));
    results[framework] = { 'velocity-views': rounded(ours), Eta: rounded(eta), '×': ratio(ours, eta) };
  }
  console.table(results);
};
