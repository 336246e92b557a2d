// Runs the grammars as VS Code does: in vscode-textmate, with its HTML, CSS and JavaScript grammars, which Shiki ships.
const { execFileSync } = require('node:child_process');
const { readFileSync } = require('node:fs');
const oniguruma = require('vscode-oniguruma');
const { INITIAL, Registry } = require('vscode-textmate');
const velocityHtml = require('../../syntaxes/velocity-html.tmLanguage.json');
const velocity = require('../../syntaxes/velocity.tmLanguage.json');

/** They are ES modules, which jest cannot load. */
function hostGrammars() {
  const program = "import html from 'shiki/langs/html.mjs'; console.log(JSON.stringify(html));";
  const options = { cwd: __dirname, maxBuffer: 2 ** 24 };
  return JSON.parse(execFileSync(process.execPath, ['--input-type=module', '--eval', program], options));
}

/** A function for each of `velocity`, `velocity-html` and `html`, from a text to its `{ start, end, scopes }` tokens. */
async function loadTokenizers() {
  await oniguruma.loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')));
  const hosts = hostGrammars();
  return {
    velocity: await tokenizerOf([velocity]),
    'velocity-html': await tokenizerOf([...hosts, velocity, velocityHtml]),
    html: await tokenizerOf(hosts),
  };
}

/** The last grammar is the one to run, and may include the others. */
async function tokenizerOf(grammars) {
  const registry = new Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async (scope) => grammars.find(({ scopeName }) => scopeName === scope),
  });
  const grammar = await registry.loadGrammar(grammars.at(-1).scopeName);
  return (text) => {
    let state = INITIAL;
    return [...text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)].flatMap(({ 1: line, index }) => {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
      state = ruleStack;
      return tokens
        .map(({ startIndex, endIndex, scopes }) => ({
          start: index + startIndex,
          end: index + Math.min(endIndex, line.length),
          scopes,
        }))
        .filter(({ start, end }) => start < end);
    });
  };
}

module.exports = { loadTokenizers };
