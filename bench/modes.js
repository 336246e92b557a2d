// What the options cost on the benchmark's own pages.
const { ours } = require('./engines');
const { sharesOf } = require('./shares');

const pages = ['portal', 'table', 'cards', 'orders', 'partials', 'long', 'tiny'].map((name) =>
  require(`./pages/${name}`),
);

module.exports = async function modes() {
  const table = {};
  for (const page of pages) {
    table[page.name] = await sharesOf((options) => ours(options)(page), [page.model(), page.model(undefined, 1)], {
      'dialect 2.4': { options: { dialect: '2.4' } },
    });
  }
  console.table(table);
};
