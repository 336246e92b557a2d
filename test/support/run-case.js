const { mkdirSync, mkdtempSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { dirname, join } = require('node:path');

/** Renders a case as test/java/Oracle.java does, with the given build of the library. */
function runCase({ createEngine, velocityTools }, { template, model = {}, files = {}, properties = {}, tools }) {
  const root = mkdtempSync(join(tmpdir(), 'velocity-case-'));
  try {
    for (const [name, text] of Object.entries({ ...files, 'main.vm': template })) {
      mkdirSync(dirname(join(root, name)), { recursive: true });
      writeFileSync(join(root, name), text);
    }
    const globals = tools ? velocityTools({ locale: 'en-US', timeZone: 'UTC' }) : {};
    const engine = createEngine({ root, properties, globals, escape: 'none', watch: false, logger: { warn() {} } });
    return { output: engine.render('main.vm', model) };
  } catch (error) {
    return { error: error.code, message: error.message.split('\n')[0] };
  } finally {
    rmSync(root, { recursive: true });
  }
}

module.exports = { runCase };
