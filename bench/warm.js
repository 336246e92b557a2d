const assert = require('node:assert');
const { engines } = require('./engines');
const { ratesOf, ratio, rounded } = require('./measure');

const pages = ['table', 'cards', 'tiny', 'orders'].map((name) => require(`./pages/${name}`));

function tasksFor(page) {
  const model = page.model();
  const renderers = Object.entries(engines).map(([name, prepare]) => [name, prepare(page)]);
  const tasks = renderers.filter(([, render]) => render).map(([name, render]) => [name, () => render(model)]);
  for (const [name, task] of tasks)
    assert.strictEqual(task(), page.byHand(model), `${name} prints another ${page.name} page`);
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
      '× by hand': ratio(ours, rates['by hand']),
    };
  }
  console.table(table);
};
