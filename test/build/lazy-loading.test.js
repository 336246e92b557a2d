const { runScript } = require('../support/command');

test('an app that does not import the tools or use a legacy charset loads none of that', () => {
  const script = `velocity.createEngine({ watch: false }).renderString('$a'); console.log(Object.keys(require.cache).join('\\n'))`;
  const loaded = runScript(script).stdout;
  expect(loaded).toContain('engine.js');
  expect(loaded).not.toMatch(/(?:lib|chunks).(?:tools|analysis)|iconv|levenshtein/);
});
