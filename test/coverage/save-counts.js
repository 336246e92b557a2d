// In `npm run coverage`, every Node process loads this, and each process and test file leaves its counts in a folder.
const { randomUUID } = require('node:crypto');
const { writeFileSync } = require('node:fs');
const { join } = require('node:path');

const { COVERAGE_COUNTS } = process.env;

function saveCounts({ __coverage__: files }) {
  if (!COVERAGE_COUNTS || !files) return;
  const counts = Object.values(files).map(({ path, s, f, b }) => ({ path, s, f, b }));
  writeFileSync(join(COVERAGE_COUNTS, `${randomUUID()}.json`), JSON.stringify(counts));
}

process.on('exit', () => saveCounts(globalThis));

module.exports = { saveCounts };
