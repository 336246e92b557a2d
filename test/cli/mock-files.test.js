const { runCommand, startPreview } = require('../support/command');
const { folder } = require('../support/views');

test('shared data joins a class instance, which keeps its methods, and an invented image is served', async () => {
  const cwd = folder({
    'views/_shared.json': '{ "site": "Shop", "name": "shared" }',
    'views/a.vm': '$site $name $secret',
    'views/a.mock.js': 'module.exports = new (class { #s = 7; name = "own"; getSecret() { return this.#s; } })();',
    'views/b.vm': '$logo',
  });
  const { url } = await startPreview(['views'], { cwd });
  const load = async (path) => (await fetch(new URL(path, url))).text();
  expect(await load('a.vm')).toMatch(/^Shop own 7</);
  const [image] = (await load('b.vm?_invent')).split('<');
  expect(await load(image)).toMatch(/^<svg/);
});

test('data may be an ES module with named exports', () => {
  const cwd = folder({ 'a.vm': '$a', 'model.mjs': 'export const a = 1;' });
  expect(runCommand(['render', 'a.vm', '--data', 'model.mjs'], { cwd }).stdout).toBe('1');
});
