const { createEngine } = require('velocity-views');
const velocityjs = require('velocityjs');
const { ratesOf, ratio, rounded } = require('./measure');

const [table, cards, tiny] = ['table', 'cards', 'tiny'].map((name) => require(`./pages/${name}`));

module.exports = async function cold() {
  console.log('Cold: parse, compile and first render of a source never seen before, a second:');
  const engine = createEngine({ watch: false, cache: { max: 10 } });
  const rows = {};
  for (const [name, source, model] of [
    ['table', table.velocity['page.vm'], table.model()],
    ['tiny', tiny.velocity['page.vm'], tiny.model()],
    ['cards', cards.velocity['page.vm'], cards.model()],
    ['table × 100, one row', table.velocity['page.vm'].repeat(100), table.model(1)],
  ]) {
    // The text is new each time, and bench/index.js turns off V8's own cache of compiled code.
    let serial = 0;
    const fresh = () => `${serial++} ${source}`;
    const rates = await ratesOf({
      ours: () => engine.renderString(fresh(), model),
      theirs: () => velocityjs.render(fresh(), { ...model }, {}, { escape: true }),
    });
    rows[name] = {
      'velocity-views': rounded(rates.ours),
      velocityjs: rounded(rates.theirs),
      '×': ratio(rates.ours, rates.theirs),
    };
  }
  console.table(rows);
};
