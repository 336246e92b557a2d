// What waiting costs, and that it does not depend on data which the page never reads.
const { createEngine } = require('velocity-views');
const { median, rounded } = require('./measure');

const rowsOf = (length) => Array.from({ length }, (_, id) => ({ id, name: `row ${id}` }));
const LOOK_UPS = '#foreach($i in $ids)$shop().products[$i].name#end';

function lookUps(length, wrap) {
  const products = rowsOf(length);
  return [LOOK_UPS, { ids: products.map(({ id }) => id), shop: () => wrap({ products }) }];
}

const promised = (value) => Promise.resolve(value);
const besideRows = (length) => ['$a', { a: promised(1), rows: rowsOf(length) }];

module.exports = async function waits() {
  const cases = {
    '2,000 calls of a plain helper': lookUps(2000, (value) => value),
    '2,000 calls of an async helper': lookUps(2000, promised),
    '20,000 calls of an async helper': lookUps(20_000, promised),
    'one promise': besideRows(0),
    'one promise, 2,000 unread rows': besideRows(2000),
    'one promise, 200,000 unread rows': besideRows(200_000),
  };
  const engine = createEngine({ watch: false, properties: {} });
  const table = {};
  for (const [name, [source, model]] of Object.entries(cases)) {
    const times = [];
    for (const end = performance.now() + 2000; performance.now() < end;) {
      const start = performance.now();
      await engine.renderStringAsync(source, model);
      times.push(performance.now() - start);
    }
    table[name] = { ms: rounded(median(times)) };
  }
  console.table(table);
};
