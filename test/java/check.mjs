// Checks that the fixtures hold what Java really prints; with --record, writes Java's results into them.
//   npm run java:check [-- --record]
import { writeFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import fixtures from '../support/fixtures.js';
import { startOracle } from './oracle.mjs';

const { formatFixtures, readFixtures, resultOf } = fixtures;
const record = process.argv.includes('--record');
const oracle = startOracle();
let [passed, failed] = [0, 0];

for (const { topic, path, cases } of readFixtures()) {
  for (const testCase of cases) {
    const actual = resultOf(await oracle.ask(testCase));
    // A deliberate difference keeps our result in `output`, and Java's in `java`.
    const holder = testCase.why ? (testCase.java ??= {}) : testCase;
    if (record) {
      delete holder.output;
      delete holder.error;
      Object.assign(holder, actual);
    }
    const agrees = isDeepStrictEqual(resultOf(holder), actual);
    if (!agrees) console.log(`${topic}: ${testCase.name}: Java gives ${JSON.stringify(actual)}`);
    [passed, failed] = [passed + Number(agrees), failed + Number(!agrees)];
  }
  if (record) writeFileSync(path, formatFixtures(cases));
}
oracle.close();
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
