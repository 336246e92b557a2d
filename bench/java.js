// The long page on Apache Velocity 1.7, which escapes nothing. Needs Java; see docs/architecture.md.
const assert = require('node:assert');
const { spawn } = require('node:child_process');
const { join } = require('node:path');
const { createInterface } = require('node:readline');
const { createEngine } = require('velocity-views');
const { classPathOf } = require('../test/java/class-path');
const { writeViews } = require('./engines');
const { median, ratio, rounded } = require('./measure');
const page = require('./pages/long');

const WARM_UP = 10_000;
const ROUND = 200;
const ROUNDS = 21;

function rateOf(render, milliseconds) {
  const start = performance.now();
  let count = 0;
  for (; performance.now() - start < milliseconds; count++) Buffer.byteLength(render());
  return (count * 1000) / (performance.now() - start);
}

module.exports = async function java() {
  const model = page.model();
  const root = writeViews({ ...page.velocity, 'model.json': JSON.stringify(model) });
  const timer = spawn('java', ['-cp', classPathOf('1.7'), join(__dirname, 'Timer.java'), root]);
  const lines = createInterface({ input: timer.stdout })[Symbol.asyncIterator]();
  const answer = async () => JSON.parse((await lines.next()).value);
  const ours = (escape) => {
    const engine = createEngine({ root, escape, watch: false });
    return () => engine.render('page.vm', model);
  };
  const [plain, escaped] = [ours('none'), ours('html')];
  assert.strictEqual(plain(), await answer(), 'Java prints another page');

  const round = async (milliseconds) => {
    timer.stdin.write(`${milliseconds}\n`);
    return [await answer(), rateOf(plain, milliseconds), rateOf(escaped, milliseconds)];
  };
  await round(WARM_UP);
  const rounds = [];
  while (rounds.length < ROUNDS) rounds.push(await round(ROUND));
  timer.stdin.end();
  const rates = [0, 1, 2].map((at) => median(rounds.map((rates) => rates[at])));
  const names = ['Java 1.7', "escape: 'none'", "escape: 'html'"];
  console.log('The long page, renders a second:');
  console.table(
    Object.fromEntries(
      names.map((name, at) => [name, { rate: rounded(rates[at]), '× Java': ratio(rates[at], rates[0]) }]),
    ),
  );
};
