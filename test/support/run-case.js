const { mkdirSync, mkdtempSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { dirname, join } = require('node:path');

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

function setUp(
  { createEngine, velocityTools },
  { template, files = {}, properties = {}, tools, dialect, locale = 'en-US' },
  escape,
) {
  const root = mkdtempSync(join(tmpdir(), 'velocity-case-'));
  const tidy = () => rmSync(root, { recursive: true });
  try {
    writeFiles(root, { ...files, 'main.vm': template });
    const all = tools === 'all' && { all: true, bundles: files['resources.properties'] && join(root, 'resources') };
    const globals = tools ? velocityTools({ locale, timeZone: 'UTC', ...all }) : {};
    const logger = { warn() {} };
    return { engine: createEngine({ root, dialect, properties, globals, escape, watch: false, logger }), root, tidy };
  } catch (error) {
    tidy();
    throw error;
  }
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
  const { engine, tidy } = setUp(library, testCase, escape);
  const render = () => engine.render('main.vm', modelOf(testCase));
  const outcomes = [outcomeOf(render), outcomeOf(render)];
  tidy();
  return agreed(testCase, outcomes);
}

/** The same, asynchronously: cold and hot, with the model as it is and with each of its values behind a promise. */
async function runCaseAsync(library, testCase, escape = 'none') {
  const promised = (model) =>
    Object.fromEntries(Object.entries(model).map(([name, value]) => [name, Promise.resolve(value)]));
  const outcomes = [];
  for (const prepare of [(model) => model, promised]) {
    const { engine, root, tidy } = setUp(library, testCase, escape);
    const failure = ({ code, message }) => ({ error: code, message: message.replaceAll(root, '') });
    for (let tier = 0; tier < 2; tier++) {
      const rendering = engine.renderAsync('main.vm', prepare(modelOf(testCase)));
      outcomes.push(await rendering.then((output) => ({ output }), failure));
    }
    tidy();
  }
  return agreed(testCase, outcomes);
}

module.exports = { runCase, runCaseAsync, writeFiles };
