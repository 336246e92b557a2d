const { engines } = require('./engines');
const { createEngine } = require('velocity-views');
const { median, ratesOf, ratio } = require('./measure');

const [table, cards] = [require('./pages/table'), require('./pages/cards')];

/** The bytes that what `task` returns keeps alive. */
function heldBy(task) {
  const used = () => (
    globalThis.gc(),
    globalThis.gc(),
    process.memoryUsage().heapUsed + process.memoryUsage().external
  );
  const samples = Array.from({ length: 5 }, () => {
    const held = [];
    const before = used();
    held.push(task());
    const bytes = used() - before;
    held.pop();
    return bytes;
  });
  return median(samples);
}

const flat = (text) => (Buffer.byteLength(text), text);

function rows(page, size, engine = 'velocity-views') {
  const render = engines[engine](page);
  const model = page.model(size);
  // Several pages, since one small page is lost in the noise of the heap.
  return { run: () => render(model), keep: () => Array.from({ length: 20 }, () => flat(render(model))) };
}

let serial = 0;

function source(times) {
  const text = table.velocity['page.vm'].repeat(times);
  const model = table.model(1);
  const compile = (engine) => engine.renderString(`#if(false)${'$a'.repeat(serial++ % 200)}#end${text}`, model);
  return {
    run: () => compile(createEngine({ watch: false })),
    keep() {
      const engine = createEngine({ watch: false });
      return [compile(engine), engine];
    },
  };
}

module.exports = async function scaling() {
  console.log('Ten times the input takes this many times the time and memory:');
  const results = {};
  for (const [name, small, large] of [
    ['table, 20 → 200 rows', rows(table, 20), rows(table, 200)],
    ['table, 200 → 2,000 rows', rows(table, 200), rows(table, 2000)],
    ['the same by hand', rows(table, 200, 'by hand'), rows(table, 2000, 'by hand')],
    ['table, 2,000 → 20,000 rows', rows(table, 2000), rows(table, 20_000)],
    ['cards, 2,000 → 20,000', rows(cards, 2000), rows(cards, 20_000)],
    ['source, 35 → 350 kB, cold', source(100), source(1000)],
  ]) {
    const rates = await ratesOf({ small: small.run, large: large.run }, { rounds: 9, time: 200 });
    results[name] = { time: ratio(rates.small, rates.large), memory: ratio(heldBy(large.keep), heldBy(small.keep)) };
  }
  console.table(results);
};
