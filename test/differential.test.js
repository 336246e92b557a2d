// FUZZ_RUNS=100000 makes this a long run.
const { optimisationsDuring } = require('./support/compilations');
const { createModel, createPrograms } = require('./support/programs');
const { dialect, views } = require('./support/views');

const ESCAPINGS = ['html', 'none', 'context'];
const RUNS = Number(process.env.FUZZ_RUNS ?? 600);

/** In how many programs of a hundred, at the least. */
const EXPECTED_SHARES = {
  compact: 70,
  inline: 70,
  keepInLocals: 25,
  foldConstants: 3,
  printThrough: 1,
  mergeText: 60,
  addGuards: 70,
  callDirectly: 60,
  'nested macro': 15,
  'parsed file': 8,
  'block macro': 10,
  'route through method': 10,
  'route through field': 5,
  'route through nothing': 3,
  'route through built-in': 4,
  'bare Java method': 20,
  'guard held': 60,
  'guard failed': dialect === '2.4' ? 2 : 3,
};

function outcomeOf(engine, options) {
  const asked = [];
  try {
    return { page: engine.render('page.vm', createModel(asked), options), asked };
  } catch ({ message }) {
    return { message, asked };
  }
}

test('every render of a program prints the same, fails the same, and asks the model the same', () => {
  const generate = createPrograms(Number(process.env.FUZZ_SEED ?? 1), dialect);
  const counts = {};
  let pages = 0;
  for (let run = 0; run < RUNS; run++) {
    const program = generate();
    const { engine } = views(program.files, { properties: program.properties });
    const options = { escape: ESCAPINGS[run % 3] };
    const seen = optimisationsDuring(() => {
      const [first, ...later] = [1, 2, 3].map(() => outcomeOf(engine, options));
      for (const outcome of later) expect({ program, outcome }).toEqual({ program, outcome: first });
      if ('page' in first) pages++;
    });
    for (const name of seen) counts[name] = (counts[name] ?? 0) + 1;
  }
  expect(pages).toBeGreaterThan(RUNS * 0.7);
  const shares = Object.keys(EXPECTED_SHARES).map((name) => [name, ((counts[name] ?? 0) * 100) / RUNS]);
  expect(shares.filter(([name, share]) => share < EXPECTED_SHARES[name]).map(String)).toEqual([]);
}, 1_800_000);

test('an asynchronous render does the same as a synchronous one, also when each value is a promise', async () => {
  const generate = createPrograms(Number(process.env.FUZZ_SEED ?? 1) + 1, dialect);
  const promised = (value) => (value === undefined || typeof value === 'function' ? value : Promise.resolve(value));
  const promising = (model) => new Proxy(model, { get: (target, name) => promised(target[name]) });
  for (let run = 0; run < RUNS / 3; run++) {
    const program = generate();
    const { engine } = views(program.files, { properties: program.properties });
    const options = { escape: ESCAPINGS[run % 3] };
    const expected = outcomeOf(engine, options);
    if (expected.message?.includes('this value is a promise')) continue;
    for (const prepare of [(model) => model, promising]) {
      const asked = [];
      const rendering = engine.renderAsync('page.vm', prepare(createModel(asked)), options);
      const outcome = await rendering.then(
        (page) => ({ page, asked }),
        ({ message }) => ({ message, asked }),
      );
      expect({ program, outcome }).toEqual({ program, outcome: expected });
    }
  }
}, 1_800_000);
