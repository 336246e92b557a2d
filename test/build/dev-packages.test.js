// test/package/check.sh makes a real install from git.
const { execFileSync } = require('node:child_process');
const { join } = require('node:path');
const { ROOT } = require('../support/sources');
const { folder } = require('../support/views');

test('an install from git takes only what the build needs', () => {
  expect(Object.keys(require('../../package.json').devDependencies)).toEqual(['@types/node', 'rolldown', 'typescript']);
});

test.each([
  ['npm ci in a clone', true, { npm_command: 'ci' }],
  ['npm install in a clone', true, { npm_command: 'install' }],
  ['npm ci --omit=dev in a clone', false, { npm_command: 'ci', NODE_ENV: 'production' }],
  ['npm ci --include=dev', true, { npm_command: 'ci', NODE_ENV: 'production', npm_config_include: 'dev' }],
  ['npm pack in a clone', false, { npm_command: 'pack' }],
  ["the install in npm's copy", false, { npm_command: 'install', _PACOTE_NO_PREPARE_: 'git+file:///a' }],
  ["the install in pnpm's copy", false, { npm_command: 'install', PNPM_SCRIPT_SRC_DIR: '/a' }],
  ['npm ci in an app that depends on this package', false, { npm_command: 'ci', npm_config_local_prefix: '/app' }],
])('%s adds the packages of dev/: %s', (_, adds, given) => {
  const cwd = folder({ 'npm.js': 'console.log(process.argv.join(" "))' });
  const env = { npm_execpath: join(cwd, 'npm.js'), npm_config_local_prefix: cwd, ...given };
  const printed = execFileSync(process.execPath, [join(ROOT, 'scripts/install-dev-packages.js')], { cwd, env });
  expect(printed.includes('install --workspaces')).toBe(adds);
});
