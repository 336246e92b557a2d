// What it costs when many watched templates change at once, as on a switch of branches.
const { utimesSync } = require('node:fs');
const { join } = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { createEngine } = require('velocity-views');
const { writeViews } = require('./engines');
const { rounded } = require('./measure');

const FILES = 1800;

module.exports = async function watching() {
  const names = Array.from({ length: FILES }, (_, at) => `page-${at}.vm`);
  const root = writeViews(Object.fromEntries(names.map((name) => [name, name])));
  const engine = createEngine({ root, watch: true });
  let changes = 0;
  engine.onChange(() => changes++);
  for (const name of names) engine.render(name);
  await sleep(1000);

  for (const name of names) utimesSync(join(root, name), new Date(), new Date());
  const start = performance.eventLoopUtilization();
  let longest = 0;
  while (changes < FILES) {
    const before = performance.now();
    await sleep(1);
    longest = Math.max(longest, performance.now() - before);
  }
  const { active } = performance.eventLoopUtilization(start);
  console.log(`Touching ${FILES} cached templates:`);
  console.table({ ms: { 'a file': rounded(active / FILES), 'longest block': rounded(longest) } });
  await engine.close();
};
