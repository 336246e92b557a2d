// Jest loads every module anew for each test file, which for 250 sources takes longer than most tests do. So before a
// run they are bundled, as the build bundles them, into one chunk and a stub for each source that exports its part.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'rolldown';
import config from '../../rolldown.config.mjs';
import { BUNDLED, ROOT } from './resolver.js';

const sourcesIn = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith('.ts') && !name.endsWith('.d.ts'))
    .map((name) => join(folder, name));

export default async function bundleSources() {
  const sources = ['lib', 'adapters'].flatMap(sourcesIn);
  await build({
    ...config,
    cwd: ROOT,
    input: Object.fromEntries(sources.map((source) => [source.slice(0, -3), source])),
    output: {
      ...config.output,
      dir: BUNDLED,
      sourcemap: true,
      codeSplitting: { groups: [{ name: 'sources' }] },
    },
  });
}
