/** @slow */
const library = { ...require('../lib'), ...require('../lib/tools') };
const { dialectsOf, IN_TWO, readFixtures, resultOf } = require('./support/fixtures');
const { runCase, runCaseAsync } = require('./support/run-case');

describe.each(readFixtures())('$topic', ({ cases }) => {
  const runs = cases.flatMap((testCase) => dialectsOf(testCase).map((dialect) => ({ ...testCase, dialect })));

  test.each(runs)('$name in $dialect', async (testCase) => {
    const expected = (testCase.dialect === '2.4' && testCase[IN_TWO]) || testCase;
    expect(resultOf(runCase(library, testCase))).toEqual(resultOf(expected));
    expect(resultOf(await runCaseAsync(library, testCase))).toEqual(resultOf(expected));
    if (expected.why) expect(expected.java).not.toEqual(resultOf(expected));
  });
});
