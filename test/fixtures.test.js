const library = { ...require('../lib'), ...require('../lib/tools') };
const { readFixtures, resultOf } = require('./support/fixtures');
const { runCase } = require('./support/run-case');

describe.each(readFixtures())('$topic', ({ cases }) => {
  test.each(cases)('$name', (testCase) => {
    expect(resultOf(runCase(library, testCase))).toEqual(resultOf(testCase));
    if (testCase.why) expect(testCase.java).not.toEqual(resultOf(testCase));
  });
});
