// Jest loads every module anew for each test file, which for 250 sources takes longer than most tests do. So before a
// run they are bundled, as the build bundles them, into one chunk and a stub for each source that exports its part.
import { join, relative } from 'node:path';
import { build } from 'rolldown';
import config from '../../rolldown.config.mjs';
import { ROOT, sourcesIn } from '../support/sources.js';
import { BUNDLED } from './resolver.js';

export default async function bundleSources() {
  // cli/main.ts runs a command as soon as it is loaded.
  const sources = sourcesIn('lib', 'adapters', 'cli').filter((path) => path !== join(ROOT, 'cli/main.ts'));
  await build({
    ...config,
    cwd: ROOT,
    checks: { ineffectiveDynamicImport: false },
    input: Object.fromEntries(sources.map((path) => [relative(ROOT, path).replace(/\.ts$/, ''), path])),
    plugins: process.env.COVERAGE_COUNTS ? [(await import('../coverage/instrument.mjs')).countingPlugin] : [],
    output: { ...config.output, dir: BUNDLED, sourcemap: true, codeSplitting: { groups: [{ name: 'sources' }] } },
  });
}
