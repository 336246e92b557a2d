const { Readable } = require('node:stream');
const { createEngine, raw } = require('velocity-views');
const { writeViews } = require('./engines');
const orders = require('./pages/orders');

function heapMegabytes() {
  globalThis.gc();
  return Number((process.memoryUsage().heapUsed / 2 ** 20).toFixed(1));
}

module.exports = async function memory() {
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
  const shared = { pending: new Promise(() => undefined), stream: new Readable({ read() {} }) };
  const abortWhileWaiting = () => {
    const controller = new AbortController();
    const rendering = engine.renderStringAsync('$pending', shared, { signal: controller.signal });
    controller.abort();
    return rendering.catch(() => undefined);
  };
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
    [
      '50,000 beside a pending promise and a stream',
      50_000,
      () => engine.renderAsync('page.vm', { ...orders.model(3), ...shared }),
    ],
    ['50,000 aborted waits for that promise', 50_000, abortWhileWaiting],
  ]) {
    let serial = 0;
    results[name] = [];
    for (let fifth = 0; fifth < 5; fifth++) {
      for (let done = 0; done < count / 5; done++) await run(serial++);
      results[name].push(heapMegabytes());
    }
  }
  console.table(results);
};
