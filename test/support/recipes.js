// Runs the code of docs/extending.md as it stands there.
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const ts = require('typescript');

const page = readFileSync(join(__dirname, '../../docs/extending.md'), 'utf8');

function sourceOf(name) {
  return new RegExp(`^\`\`\`[jt]s\\n(// ${name}\\n.*?)^\`\`\``, 'ms').exec(page)[1];
}

function loadRecipe(name) {
  const compilerOptions = { module: 'commonjs', target: 'es2022', experimentalDecorators: true, esModuleInterop: true };
  const { outputText } = ts.transpileModule(sourceOf(name), { compilerOptions });
  const own = { 'velocity-views': '../../lib', 'velocity-views/express': '../../adapters/express' };
  const exports = {};
  new Function('require', 'exports', outputText)((path) => require(own[path] ?? path), exports);
  return exports;
}

module.exports = { loadRecipe, sourceOf };
