const { createEngine, raw } = require('velocity-views');
const { writeViews } = require('./engines');
const orders = require('./pages/orders');

function heapMegabytes() {
  globalThis.gc();
  return Number((process.memoryUsage().heapUsed / 2 ** 20).toFixed(1));
}

module.exports = function memory() {
  console.log('Heap in MB after each fifth of a long run:');
  const engine = createEngine({ root: writeViews(orders.velocity), layout: orders.layout, watch: false });
  const model = orders.model(3);
  const renderMissing = (serial) => {
    try {
      engine.render(`missing-${serial}.vm`);
    } catch (error) {
      if (error.code !== 'not-found') throw error;
    }
  };
  // The sources differ in their code, and not only in their text.
  const sourceFor = (serial) => `#if($v${serial} == ${serial})a#end`;
  const excerptOf = (serial) => raw(`${serial}${'text '.repeat(2000)}`.slice(0, 100));
  const results = {};
  for (const [name, count, run] of [
    ['1,000,000 renders', 1_000_000, () => engine.render('page.vm', model)],
    ['100,000 renderString sources', 100_000, (serial) => engine.renderString(sourceFor(serial))],
    [
      '100,000 #evaluate sources',
      100_000,
      (serial) => engine.renderString('#evaluate($text)', { text: sourceFor(-serial) }),
    ],
    ['100,000 missing names', 100_000, renderMissing],
    [
      '100,000 raw() excerpts',
      100_000,
      (serial) => engine.renderString('$text', { text: excerptOf(serial) }, { escape: 'context' }),
    ],
  ]) {
    let serial = 0;
    results[name] = Array.from({ length: 5 }, () => {
      for (let done = 0; done < count / 5; done++) run(serial++);
      return heapMegabytes();
    });
  }
  console.table(results);
};
