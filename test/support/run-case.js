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

/**
 * Renders a case as test/java/Oracle.java does, with the given build of the library. It renders twice, because
 * the first render runs cold code and the second hot code, and throws if the two disagree.
 */
function runCase(
  { createEngine, velocityTools },
  { template, model = {}, files = {}, properties = {}, tools, dialect },
  escape = 'none',
) {
  const root = mkdtempSync(join(tmpdir(), 'velocity-case-'));
  try {
    writeFiles(root, { ...files, 'main.vm': template });
    const globals = tools ? velocityTools({ locale: 'en-US', timeZone: 'UTC' }) : {};
    const engine = createEngine({ root, dialect, properties, globals, escape, watch: false, logger: { warn() {} } });
    const render = () => engine.render('main.vm', JSON.parse(JSON.stringify(model)));
    const [cold, hot] = [outcomeOf(render), outcomeOf(render)];
    // Where exactly a limit is noticed may differ.
    if (cold.error === 'limit' && hot.error === 'limit') return cold;
    if (JSON.stringify(cold) === JSON.stringify(hot)) return cold;
    throw new Error(`cold and hot code disagree: ${JSON.stringify({ template, files, properties, cold, hot })}`);
  } finally {
    rmSync(root, { recursive: true });
  }
}

module.exports = { runCase, writeFiles };
