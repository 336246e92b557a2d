// Runs the tests, and reports what they ran of lib/, adapters/ and cli/. Arguments go to jest.
//   npm run coverage [-- test/loader]
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import coverage from 'istanbul-lib-coverage';
import report from 'istanbul-lib-report';
import reports from 'istanbul-reports';
import { build } from 'rolldown';
import config from '../../rolldown.config.mjs';
import { ROOT } from '../support/sources.js';
import { countingPlugin, instrumented } from './instrument.mjs';

const { resolve } = createRequire(import.meta.url);
const REPORT = join(ROOT, 'coverage');
const COUNTS = join(REPORT, 'counts');

function runJest() {
  const NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ''} --require ${JSON.stringify(resolve('./save-counts.js'))}`;
  const env = { ...process.env, NODE_OPTIONS, COVERAGE_COUNTS: COUNTS };
  const args = [resolve('jest/bin/jest'), '--testTimeout=300000', ...process.argv.slice(2)];
  return spawnSync(process.execPath, args, { env, stdio: 'inherit' }).status ?? 1;
}

function addUpCounts() {
  // Every source starts at zero, so that one that no test loads is reported too.
  const total = coverage.createCoverageMap();
  for (const { places } of instrumented.values()) total.addFileCoverage(structuredClone(places));
  for (const name of readdirSync(COUNTS)) {
    for (const { path, s, f, b } of JSON.parse(readFileSync(join(COUNTS, name), 'utf8'))) {
      const sum = total.fileCoverageFor(path);
      for (const id in s) sum.s[id] += s[id];
      for (const id in f) sum.f[id] += f[id];
      for (const id in b) b[id].forEach((count, arm) => (sum.b[id][arm] += count));
    }
  }
  return total;
}

rmSync(REPORT, { recursive: true, force: true });
mkdirSync(COUNTS, { recursive: true });
await build({ ...config, plugins: [countingPlugin], logLevel: 'silent' });
process.exitCode = runJest();
// No counters are left in dist/, where a benchmark might find them.
await build(config);

const context = report.createContext({ dir: REPORT, coverageMap: addUpCounts() });
rmSync(COUNTS, { recursive: true });
for (const format of ['text', 'html', 'json']) reports.create(format, { skipFull: true }).execute(context);
console.log(`Line by line: ${join(REPORT, 'index.html')}`);
