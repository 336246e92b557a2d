const { execFileSync } = require('node:child_process');
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { ROOT } = require('../support/sources');
const { folder } = require('../support/views');

test('the architecture page shows what `npm run explain` prints for its template', () => {
  const page = readFileSync(join(ROOT, 'docs/architecture.md'), 'utf8').split('## One template')[1];
  const [template, ...stages] = [...page.matchAll(/^```\w+\n([^]*?)\n```/gm)].map(([, block]) => block);
  const cwd = folder({ 'page.vm': template, 'model.json': /`(\{ "user".*?)`/.exec(page)[1] });
  const printed = execFileSync(process.execPath, [join(ROOT, 'scripts/explain.js'), 'page.vm', 'model.json'], { cwd });
  expect(stages).toHaveLength(4);
  for (const stage of stages) expect(String(printed)).toContain(`\n${stage}\n`);
});
