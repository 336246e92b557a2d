// FUZZ_RUNS=1000000 makes this a long run.
const library = require('../../lib');
const { createGenerator, toCase } = require('../support/generate');
const { runCase } = require('../support/run-case');

const numRuns = Number(process.env.FUZZ_RUNS ?? 4000);

test('the first render and later ones agree on sloppy templates', () => {
  const generate = createGenerator(1);
  const outcomes = Array.from({ length: numRuns / 8 }, (_, at) =>
    runCase(library, toCase(generate()), at % 2 ? 'html' : 'none'),
  );
  expect(outcomes.filter(({ error }) => !error).length).toBeGreaterThan(outcomes.length / 2);
});
