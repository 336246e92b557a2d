// A package manager that installs this package from git runs `npm install` in a copy of it, only to build it. So .npmrc
// keeps the workspace dev/ out of every install, and `prepare` runs this script to add it in a developer's clone.
const { execFileSync } = require('node:child_process');
const { existsSync } = require('node:fs');

const { env } = process;

const isInstall = env.npm_command === 'ci' || env.npm_command === 'install';
const isOwnProject = env.npm_config_local_prefix === process.cwd();
// npm and pnpm each set one of these for the install in their copy. If they ceased to, that would only be slower.
const isCopy = Boolean(env._PACOTE_NO_PREPARE_ || env.PNPM_SCRIPT_SRC_DIR);
// An install with --ignore-scripts has left them out, so `npm test` runs this script too.
const isMissing = env.npm_lifecycle_event === 'pretest' && !existsSync('node_modules/jest');

// npm tells scripts of --omit=dev by this variable. The build still needs the three devDependencies of package.json.
const isBuildOnly = isInstall && env.NODE_ENV === 'production' && !env.npm_config_include?.includes('dev');

if ((isInstall && isOwnProject && !isCopy) || isMissing) {
  const workspaces = isBuildOnly ? [] : ['--workspaces', '--include-workspace-root'];
  const flags = [...workspaces, '--include=dev', '--no-save', '--ignore-scripts'];
  execFileSync(process.execPath, [env.npm_execpath, 'install', ...flags], { stdio: 'inherit' });
}
