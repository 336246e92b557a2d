const { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { dirname, join } = require('node:path');

// Thousands of tests each make a folder, which is much quicker in memory, where Linux offers that.
const IN_MEMORY = existsSync('/dev/shm') ? '/dev/shm' : tmpdir();

function writeFiles(root, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
}

function outcomeOf(render) {
  try {
    return { output: render() };
  } catch (error) {
    return { error: error.code, message: error.message };
  }
}

/** Writes a case's files to a new folder, which the caller removes. */
function writeCase({ template, files }) {
  const root = mkdtempSync(join(IN_MEMORY, 'velocity-case-'));
  writeFiles(root, { ...files, 'main.vm': template });
  return root;
}

function engineFor({ createEngine, velocityTools }, testCase, root, escape) {
  const { files = {}, properties = {}, tools, dialect, locale = 'en-US' } = testCase;
  const all = tools === 'all' && { all: true, bundles: files['resources.properties'] && join(root, 'resources') };
  const globals = tools ? velocityTools({ locale, timeZone: 'UTC', ...all }) : {};
  const logger = { warn() {} };
  return createEngine({ root, dialect, properties, globals, escape, watch: false, logger });
}

const modelOf = ({ model = {} }) => JSON.parse(JSON.stringify(model));

function agreed(testCase, [first, ...others]) {
  // Where exactly a limit is noticed may differ.
  const isSame = (other) =>
    first.error === 'limit' ? other.error === 'limit' : JSON.stringify(other) === JSON.stringify(first);
  if (others.every(isSame)) return first;
  const { template, files, properties } = testCase;
  throw new Error(`renders disagree: ${JSON.stringify({ template, files, properties, first, others })}`);
}

/**
 * Renders a case as test/java/Oracle.java does, with the given build of the library. It renders twice, because
 * the first render runs cold code and the second hot code, and throws if the two disagree.
 */
function runCase(library, testCase, escape = 'none') {
  const root = writeCase(testCase);
  try {
    const engine = engineFor(library, testCase, root, escape);
    const render = () => engine.render('main.vm', modelOf(testCase));
    return agreed(testCase, [outcomeOf(render), outcomeOf(render)]);
  } finally {
    rmSync(root, { recursive: true });
  }
}

/** The same, asynchronously: cold and hot, with the model as it is and with each of its values behind a promise. */
async function runCaseAsync(library, testCase, escape = 'none') {
  const promised = (model) =>
    Object.fromEntries(Object.entries(model).map(([name, value]) => [name, Promise.resolve(value)]));
  const root = writeCase(testCase);
  const failure = ({ code, message }) => ({ error: code, message: message.replaceAll(root, '') });
  const outcomes = [];
  try {
    for (const prepare of [(model) => model, promised]) {
      const engine = engineFor(library, testCase, root, escape);
      for (let tier = 0; tier < 2; tier++) {
        const rendering = engine.renderAsync('main.vm', prepare(modelOf(testCase)));
        outcomes.push(await rendering.then((output) => ({ output }), failure));
      }
    }
  } finally {
    rmSync(root, { recursive: true });
  }
  return agreed(testCase, outcomes);
}

module.exports = { IN_MEMORY, runCase, runCaseAsync, writeFiles };
