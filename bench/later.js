// What optimising costs: the dearest of a template's later renders against its first.
const { createEngine } = require('velocity-views');
const { writeViews } = require('./engines');
const { median, ratio } = require('./measure');

const RENDERS = 6;
const TRIES = 15;

const branches = Array.from(
  { length: 100 },
  (_, n) => `if($name == "i${n}")<svg><path d="${`M${n} 4l8 8 `.repeat(30)}"/></svg>`,
);
const icons = {
  name: 'icons',
  model: () => ({}),
  velocity: {
    'VM_global_library.vm': `#macro(icon $name)#${branches.join('#else')}#end#end`,
    'page.vm': Array.from({ length: 1000 }, (_, n) => `<li>#icon("i${n % 100}")</li>`).join(''),
  },
};

const pages = [
  ...['table', 'cards', 'tiny', 'orders', 'partials', 'long'].map((name) => require(`./pages/${name}`)),
  icons,
];

function timesOf(page, root) {
  const engine = createEngine({ root, layout: page.layout, watch: false });
  const model = page.model();
  return Array.from({ length: RENDERS }, () => {
    const start = performance.now();
    Buffer.byteLength(engine.render('page.vm', model));
    return performance.now() - start;
  });
}

module.exports = function later() {
  console.log('Milliseconds for the first render on a new engine, and for the dearest later one:');
  const rows = pages.map((page) => {
    const root = writeViews(page.velocity);
    const tries = Array.from({ length: TRIES }, () => timesOf(page, root));
    const first = median(tries.map(([time]) => time));
    const dearest = median(tries.map((times) => Math.max(...times.slice(1))));
    return [page.name, { first: ratio(first, 1), later: ratio(dearest, 1), '×': ratio(dearest, first) }];
  });
  console.table(Object.fromEntries(rows));
};
