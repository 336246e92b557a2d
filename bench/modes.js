// What the options cost, as a share of the default's speed.
const assert = require('node:assert');
const { ours } = require('./engines');
const { median, ratio } = require('./measure');

const MODES = {
  default: {},
  'dialect 2.4': { dialect: '2.4' },
  'by context': { escape: 'context' },
  async: { async: true },
};
const pages = ['table', 'cards', 'tiny', 'orders', 'partials', 'long'].map((name) => require(`./pages/${name}`));

async function rateOf(render, models, time) {
  const start = performance.now();
  let count = 0;
  while (performance.now() - start < time) {
    for (const end = count + 20; count < end; count++) {
      const page = render(models[count & 1]);
      Buffer.byteLength(typeof page === 'string' ? page : await page);
    }
  }
  return count / (performance.now() - start);
}

module.exports = async function modes() {
  const table = {};
  for (const page of pages) {
    const models = [page.model(), page.model(undefined, 1)];
    const renderers = Object.values(MODES).map((options) => ours(options)(page));
    for (const render of renderers) {
      assert.strictEqual(await render(models[0]), renderers[0](models[0]));
      await rateOf(render, models, page.name === 'long' ? 5000 : 700);
    }
    const rounds = [];
    while (rounds.length < 25) {
      const rates = [];
      for (const render of renderers) rates.push(await rateOf(render, models, 25));
      rounds.push(rates);
    }
    const shares = Object.keys(MODES).map((mode, at) => [
      mode,
      median(rounds.map((rates) => ratio(rates[at], rates[0]))),
    ]);
    table[page.name] = Object.fromEntries(shares.slice(1));
  }
  console.table(table);
};
