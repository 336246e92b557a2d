// npm run bench [-- warm modes waits startup cold later scaling http memory watching check java]
// npm run build:editor && npm run bench -- editor
// npm run bench -- real FOLDER…
const { spawnSync } = require('node:child_process');

const USUAL = ['warm', 'modes', 'waits', 'startup', 'cold', 'later', 'scaling', 'http', 'memory', 'watching', 'check'];
const PARTS = [...USUAL, 'java', 'editor', 'real'];

/** Without V8's cache of code for what is timed cold, and without its compiler thread for what is timed fully warm. */
const FLAGS = {
  cold: '--no-compilation-cache',
  later: '--no-compilation-cache',
  modes: '--no-concurrent-recompilation',
  real: '--no-concurrent-recompilation',
};

const given = process.argv.length > 2 ? process.argv.slice(2) : USUAL;
// All that follows `real` is for it.
const args = given.includes('real') ? given.splice(given.indexOf('real') + 1) : [];

for (const part of given) {
  if (!PARTS.includes(part)) throw new Error(`the parts are ${PARTS.join(', ')}`);
  // A process for each part, so that one's heap and optimised code do not colour the next.
  const script = `require(${JSON.stringify(require.resolve(`./${part}`))})(${JSON.stringify(args)})`;
  const { status } = spawnSync(
    process.execPath,
    [FLAGS[part] ?? '--expose-gc', '-e', script],
    // npm runs scripts in the package's folder, and says here where the command was typed.
    { cwd: process.env.INIT_CWD, env: { ...process.env, NODE_ENV: 'production' }, stdio: 'inherit' },
  );
  if (status !== 0) process.exit(1);
}
