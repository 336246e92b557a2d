// npm run bench [-- warm modes waits cold later scaling http memory java]
const { spawnSync } = require('node:child_process');

const USUAL = ['warm', 'modes', 'waits', 'cold', 'later', 'scaling', 'http', 'memory'];
const PARTS = [...USUAL, 'java'];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : USUAL;

for (const part of chosen) {
  if (!PARTS.includes(part)) throw new Error(`the parts are ${PARTS.join(', ')}`);
  // A process for each part, so that one's heap and optimised code do not colour the next.
  const { status } = spawnSync(
    process.execPath,
    [part === 'cold' || part === 'later' ? '--no-compilation-cache' : '--expose-gc', '-e', `require('./${part}')()`],
    {
      cwd: __dirname,
      env: { ...process.env, NODE_ENV: 'production' },
      stdio: 'inherit',
    },
  );
  if (status !== 0) process.exit(1);
}
