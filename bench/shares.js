// What the options cost on one page, as shares of the default's speed. `modes` and `real` both measure with this.
const assert = require('node:assert');
const { median, ratio, rounded } = require('./measure');

const ROUNDS = 25;
const ROUND_TIME = 12;
/** V8 optimises a long function after about a thousand calls. */
const WARM_UP = { renders: 2500, time: 300 };

/** Each is compared with the default, unless it names another. */
const MODES = {
  default: {},
  'context + async': { options: { escape: 'context', async: true } },
  context: { options: { escape: 'context' } },
  async: { options: { async: true } },
  'one promise': { options: { async: true }, hasPromise: true, against: 'async' },
};

/** The model with a promise for the first value that the page reads. */
function withPromise(model, render) {
  let first;
  render(
    new Proxy(model, {
      get: (target, name) => ((first ??= Object.hasOwn(target, name) ? name : undefined), target[name]),
    }),
  );
  return first === undefined ? Promise.resolve(model) : { ...model, [first]: Promise.resolve(model[first]) };
}

/** Renders a millisecond. */
async function rateOf({ render, models }, { time, renders = 0 }) {
  const start = performance.now();
  let count = 0;
  while (performance.now() - start < time || count < renders) {
    for (const end = count + 10; count < end; count++) {
      const page = render(models[count % models.length]);
      Buffer.byteLength(typeof page === 'string' ? page : await page);
    }
  }
  return count / (performance.now() - start);
}

/** `rendererFor` takes engine options, and gives a function from a model to the page. Renders take turns over `models`. */
async function sharesOf(rendererFor, models, more = {}) {
  const tasks = Object.entries({ ...MODES, ...more }).map(
    ([name, { options = {}, hasPromise, against = 'default' }]) => {
      const renderSync = rendererFor({ ...options, async: false });
      const given = hasPromise ? models.map((model) => withPromise(model, renderSync)) : models;
      return { name, against, renderSync, render: rendererFor(options), models: given, rates: [] };
    },
  );
  for (const task of tasks) {
    // Pages may print the time, so only their lengths are compared.
    assert.strictEqual((await task.render(task.models[0])).length, task.renderSync(models[0]).length, task.name);
    await rateOf(task, WARM_UP);
  }
  for (let round = 0; round < ROUNDS; round++)
    for (const task of tasks) task.rates.push(await rateOf(task, { time: ROUND_TIME }));
  const [usual, ...others] = tasks;
  const shares = others.map(({ name, against, rates }) => {
    const base = tasks.find((task) => task.name === against).rates;
    return [name, median(rates.map((rate, round) => ratio(rate, base[round])))];
  });
  return { 'default, µs': rounded(1000 / median(usual.rates)), ...Object.fromEntries(shares) };
}

module.exports = { sharesOf };
