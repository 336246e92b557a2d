const { mkdtempSync, realpathSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { createEngine } = require('../../lib');
const { IN_MEMORY, writeFiles } = require('./run-case');

/** 2.4 in the second run of a `.both-dialects.test.js` file, and otherwise undefined, which means 1.7. */
const dialect = globalThis.TEST_DIALECT;
const cleanUps = [];

afterEach(async () => {
  jest.restoreAllMocks();
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

const afterTest = (cleanUp) => cleanUps.push(cleanUp);

/** A folder with these files, which goes when the test ends. */
function folder(files = {}, parent = tmpdir()) {
  const root = realpathSync(mkdtempSync(join(parent, 'velocity-test-')));
  afterTest(() => rmSync(root, { recursive: true, force: true }));
  writeFiles(root, files);
  return root;
}

function views(files = {}, options = {}) {
  // A watcher is tested on a real disk, which for one thing gives a new folder the inode of a deleted one.
  const root = folder(files, options.watch ? tmpdir() : IN_MEMORY);
  const warnings = [];
  const engine = createEngine({
    root,
    dialect,
    watch: false,
    logger: { warn: (message) => warnings.push(message) },
    ...options,
  });
  afterTest(() => engine.close());
  return { root, engine, warnings, save: (changed) => writeFiles(root, changed) };
}

/** Renders with cold and then with hot code, which must agree. A model that the template changes is given as a function. */
function render(source, model = {}, options = {}) {
  const engine = createEngine({ dialect, watch: false, properties: {}, ...options });
  const run = () => engine.renderString(source, typeof model === 'function' ? model() : model);
  const cold = run();
  expect(run()).toBe(cold);
  return cold;
}

function errorOf(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error('expected an error');
}

const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Waits for the effect of something that was done once. The limit only keeps a failing test from hanging. */
async function until(isDone) {
  for (let tries = 0; tries < 2000 && !isDone(); tries++) await sleep(5);
  expect(isDone()).toBe(true);
}

module.exports = { afterTest, dialect, errorOf, folder, render, sleep, until, views };
