// Checks that report.md says what the build declares; with --record, writes it.
//   npm run types:check [-- --record]
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { diff } from 'jest-diff';
import { ROOT } from '../support/sources.js';
import { describeEntries } from './describe.mjs';

const REPORT = new URL('report.md', import.meta.url);
const HEAD = `# Published types

Written by \`npm run types:check -- --record\`. A type that is reached but not exported appears once, named after its first
use, as \`EngineOptions_limits\` is.
`;

const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const entries = Object.entries(manifest.exports)
  .filter(([, { types }]) => types)
  .map(([path, { types }]) => [manifest.name + path.slice(1), join(ROOT, types)]);
const sections = describeEntries(Object.fromEntries(entries)).map(
  ({ name, text }) => `## ${name}\n\n\`\`\`ts\n${text}\n\`\`\`\n`,
);
const built = [HEAD, ...sections].join('\n');

if (process.argv.includes('--record')) writeFileSync(REPORT, built);
const recorded = readFileSync(REPORT, 'utf8');
if (recorded === built) {
  console.log('The published types are those in test/published-types/report.md.');
} else {
  console.log(diff(recorded, built, { aAnnotation: 'report.md', bAnnotation: 'the build', expand: false }));
  console.log('\nThe published types have changed. If that is meant, run: npm run types:check -- --record');
  process.exitCode = 1;
}
