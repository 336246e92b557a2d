// Runs the code of docs/extending.md as it stands there.
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { transformSync } = require('esbuild');

const page = readFileSync(join(__dirname, '../../docs/extending.md'), 'utf8');

function sourceOf(name) {
  return new RegExp(`^\`\`\`[jt]s\\n(// ${name}\\n.*?)^\`\`\``, 'ms').exec(page)[1];
}

function loadRecipe(name) {
  const tsconfigRaw = { compilerOptions: { experimentalDecorators: true } };
  const { code } = transformSync(sourceOf(name), { loader: 'ts', format: 'cjs', target: 'es2022', tsconfigRaw });
  const own = { 'velocity-views': '../../lib', 'velocity-views/express': '../../adapters/express' };
  const module = { exports: {} };
  new Function('require', 'module', code)((path) => require(own[path] ?? path), module);
  return module.exports;
}

module.exports = { loadRecipe, sourceOf };
