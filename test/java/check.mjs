// Checks that the fixtures hold what Java really prints; with --record, writes Java's results into them.
//   npm run java:check [-- --record]
import { writeFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import fixtures from '../support/fixtures.js';
import { startOracle } from './oracle.mjs';

const { dialectsOf, formatFixtures, IN_TWO, readFixtures, resultOf } = fixtures;
const record = process.argv.includes('--record');
const oracles = { 1.7: startOracle('1.7'), 2.4: startOracle('2.4') };
let [passed, failed] = [0, 0];

/** A deliberate difference keeps our result in `output`, and Java's in `java`. */
function compare(label, expected, actual) {
  const holder = expected.why ? (expected.java ??= {}) : expected;
  if (record) {
    delete holder.output;
    delete holder.error;
    Object.assign(holder, actual);
  }
  const agrees = isDeepStrictEqual(resultOf(holder), actual);
  if (!agrees) console.log(`${label}: Java gives ${JSON.stringify(actual)}`);
  [passed, failed] = [passed + Number(agrees), failed + Number(!agrees)];
}

for (const { topic, path, cases } of readFixtures()) {
  for (const testCase of cases) {
    const ask = async (dialect) => resultOf(await oracles[dialect].ask(testCase));
    const [dialect, ...others] = dialectsOf(testCase);
    compare(`${topic}: ${testCase.name}`, testCase, await ask(dialect));
    if (others.length === 0) continue;
    const inTwo = await ask('2.4');
    // A case has a result of its own for 2.4 only where that differs.
    if (record && !testCase[IN_TWO]?.why) {
      if (isDeepStrictEqual(inTwo, resultOf(testCase))) delete testCase[IN_TWO];
      else testCase[IN_TWO] = { ...inTwo };
    }
    compare(`${topic}: ${testCase.name} in 2.4`, testCase[IN_TWO] ?? resultOf(testCase), inTwo);
  }
  if (record) writeFileSync(path, formatFixtures(cases));
}
for (const oracle of Object.values(oracles)) oracle.close();
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
