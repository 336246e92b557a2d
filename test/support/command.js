const { spawn, spawnSync } = require('node:child_process');
const { once } = require('node:events');
const { join } = require('node:path');
const { ROOT } = require('./sources');
const { afterTest } = require('./views');

const DIST = join(ROOT, 'dist');
const MAIN = join(DIST, 'cli/main.js');

const runCommand = (args, options) => spawnSync(process.execPath, [MAIN, ...args], { encoding: 'utf8', ...options });

/** Runs a script that has the built package as `velocity`, in a process of its own. */
function runScript(script, nodeFlags = []) {
  const source = `const velocity = require(${JSON.stringify(join(DIST, 'lib'))});\n${script}`;
  return spawnSync(process.execPath, [...nodeFlags, '-e', source], { encoding: 'utf8', timeout: 120_000 });
}

/** Starts a server, and resolves once it has printed this many addresses. */
async function startServer(args, { addresses = 1, ...options } = {}) {
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'ignore'], ...options });
  const exited = once(child, 'exit');
  afterTest(() => (child.kill(), exited));
  let printed = '';
  for await (const chunk of child.stdout.iterator({ destroyOnReturn: false })) {
    const urls = (printed += chunk).match(/http:\S+\//g) ?? [];
    if (urls.length === addresses) return { child, exited, urls, url: urls[0] };
  }
  throw new Error(`the server did not start: ${printed}`);
}

const startPreview = (args, options) => startServer([MAIN, 'serve', '--port', '0', ...args], options);
const startExample = () =>
  startServer([join(DIST, 'views-example/start.js')], { addresses: 2, env: { ...process.env, PORT: '0' } });

module.exports = { DIST, runCommand, runScript, startExample, startPreview };
