const assert = require('node:assert');
const { engines } = require('./engines');
const { ratesOf, ratio, rounded } = require('./measure');

const pages = ['table', 'cards', 'tiny', 'orders', 'partials', 'long'].map((name) => require(`./pages/${name}`));

function tasksFor(page) {
  const model = page.model();
  // Renders take turns over two models, so that a place outside a loop does not always print the same string.
  const models = [model, page.model(undefined, 1)];
  const renderers = Object.entries(engines).map(([name, prepare]) => [name, prepare(page)]);
  const expected = engines.Pug(page)(model);
  const tasks = renderers
    .filter(([, render]) => render)
    .map(([name, render]) => {
      for (let tier = 0; tier < 2; tier++)
        assert.strictEqual(render(model), expected, `${name}: another ${page.name} page`);
      let turn = 0;
      return [name, () => render(models[(turn ^= 1)])];
    });
  return Object.fromEntries(tasks);
}

module.exports = async function warm() {
  const checked = pages.map((page) => [page.name, tasksFor(page)]);
  console.log('All engines print the same pages. Renders a second:');
  const table = {};
  for (const [name, tasks] of checked) {
    const rates = await ratesOf(tasks, { batch: name === 'tiny' ? 200 : 10 });
    const ours = rates['velocity-views'];
    table[name] = {
      ...Object.fromEntries(Object.entries(rates).map(([engine, rate]) => [engine, rounded(rate)])),
      '× Eta or Pug': ratio(ours, Math.max(rates.Eta, rates.Pug)),
      '× Eta': ratio(ours, rates.Eta),
    };
  }
  console.table(table);
};
