const { renameSync, symlinkSync } = require('node:fs');
const { join } = require('node:path');
const request = require('supertest');
const { FRAMEWORKS } = require('../support/frameworks');
const { errorOf, folder, views } = require('../support/views');

function site(options) {
  const base = folder({
    'secret.vm': 'SECRET',
    'views-private/secret.vm': 'SECRET',
    'views/page.vm': 'page',
    'views/sub/x.vm': 'x',
  });
  const root = join(base, 'views');
  symlinkSync(join(base, 'secret.vm'), join(root, 'link.vm'));
  symlinkSync(join(base, 'views-private'), join(root, 'linked'));
  const names = [
    '../secret.vm',
    'sub/../../secret.vm',
    '/../secret.vm',
    '..\\secret.vm',
    join(base, 'secret.vm'),
    'page.vm\0.vm',
    '../views-private/secret.vm',
    'link.vm',
    'linked/secret.vm',
  ];
  return { ...views({}, { root, ...options }), root, names };
}

test.each([
  ['a view', (engine, name) => engine.render(name)],
  ['#parse', (engine, name) => engine.renderString('#parse($name)', { name })],
  ['#include', (engine, name) => engine.renderString('#include($name)', { name })],
  ['a layout', (engine, name) => engine.render('page.vm', {}, { layout: name })],
  ['$layout', (engine, name) => engine.renderString('#set($layout = $name)', { name }, { layout: 'sub/x.vm' })],
])('%s stays under the root', (_, use) => {
  const { engine, names } = site();
  for (const name of names) expect([name, errorOf(() => use(engine, name)).code]).toEqual([name, 'not-found']);
});

test('a library stays under the root', () => {
  const { root, names } = site();
  for (const name of names)
    expect(errorOf(() => views({}, { root, properties: { 'velocimacro.library': name } })).code).toBe('config');
});

test.each(FRAMEWORKS)('a view name from a request stays under the root on %s', async (_, createApp) => {
  const { engine, root, names } = site();
  for (const view of names)
    expect((await request(createApp(engine, root)).get('/').query({ view })).text).toBe('failed: not-found');
});

test('names and links that stay inside work', () => {
  const { engine, root } = site();
  symlinkSync(join(root, 'sub'), join(root, 'alias'));
  expect(
    ['alias/x.vm', '/sub/x.vm', 'sub\\x.vm', 'sub/../sub/x', './sub//x.vm'].map((name) => engine.render(name)).join(''),
  ).toBe('xxxxx');
});

test('a root that is a link works, also when a deployment swaps it', () => {
  const base = folder({ 'one/page.vm': 'one', 'two/page.vm': 'two' });
  symlinkSync(join(base, 'one'), join(base, 'current'));
  const { engine } = views({}, { root: join(base, 'current'), watch: true });
  expect(engine.render('page')).toBe('one');
  symlinkSync(join(base, 'two'), join(base, 'next'));
  renameSync(join(base, 'next'), join(base, 'current'));
  expect(engine.render('page')).toBe('two');
});

test('the first root that has a file wins, and a miss lists every place', () => {
  const roots = [folder({ 'a.vm': '1#parse("b.vm")' }), folder({ 'a.vm': '2', 'b.vm': 'b' })];
  const { engine } = views({}, { root: roots });
  expect(engine.render('a')).toBe('1b');
  const { message } = errorOf(() => engine.render('c.vm'));
  for (const root of roots) expect(message).toContain(join(root, 'c.vm'));
});
