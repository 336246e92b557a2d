const { resolveOptions } = require('../../lib/config/options');
const { RootSet } = require('../../lib/engine/root-set');
const { errorOf, sleep, views } = require('../support/views');

const TEMPLATES = {
  'page.vm': '#parse("/parts/a.vm")#include("b.txt")#m($x)#parse("disk.vm")#if(false)#parse("unused.vm")#end',
  'parts/a.vm': 'a#parse("./c.vm")',
  'parts/c.vm': 'c',
  'b.txt': '$b',
  'lib.vm': '#macro(m $v)($v)#end',
  'layout.vm': '[$screen_content]',
};
const OPTIONS = { layout: 'layout.vm', properties: { 'velocimacro.library': 'lib.vm' } };
const FILES = { 'disk.vm': 'disk', 'b.txt': 'hidden' };

test('it supplies every kind of file before the roots, once a render, and may be asynchronous', async () => {
  const loader = jest.fn((name) => TEMPLATES[name]);
  const { engine } = views(FILES, { ...OPTIONS, loader });
  const { engine: slow } = views(FILES, { ...OPTIONS, loader: (name) => sleep(1).then(() => TEMPLATES[name]) });
  for (let tier = 0; tier < 3; tier++) {
    loader.mockClear();
    expect(engine.render('page', { x: '<' })).toBe('[ac$b(&lt;)disk]');
    expect(loader.mock.calls.flat().sort()).toEqual([...Object.keys(TEMPLATES), 'page', 'c.vm', 'disk.vm'].sort());
    expect(await slow.renderAsync('page', { x: '<' })).toBe('[ac$b(&lt;)disk]');
  }
  expect(errorOf(() => slow.render('page')).message).toMatch(/the loader gave a promise.*async: true/);
});

test('templates are kept by their text, whatever their version says', () => {
  let answer;
  const { engine } = views({}, { loader: (name) => (name === 'a.vm' ? answer : undefined) });
  const shown = (next) => ((answer = next), [engine.render('a.vm'), engine.stats().misses]);
  expect(['one', 'one', 'two'].map(shown)).toEqual([['one', 1], ['one', 1], ['two', 2]]); // prettier-ignore
  const versions = [['a', 1], ['b', 1], ['a', 1], ['b', 2]].map(([source, time]) => ({ source, version: new Date(time) })); // prettier-ignore
  expect(versions.map(shown)).toEqual([['a', 3], ['b', 4], ['a', 4], ['b', 4]]); // prettier-ignore
});

test('tenants whose pages have one name and one version each get their own, from the cache', () => {
  let tenant;
  const loader = (name) => (name.startsWith('p') ? { source: `${tenant}#parse("same.vm")`, version: 1 } : '');
  const { engine } = views({}, { loader, properties: { 'velocimacro.library': 'empty.vm' } });
  const pages = [...'abab'].map((next) => ((tenant = next), engine.render('page.vm')));
  expect([pages.join(''), engine.stats().misses]).toEqual(['abab', 4]);
});

test('texts with many names of their own stay in the cache, and so do the files', () => {
  const { engine } = views({ 'page.vm': '$a' });
  const namesOf = (text) => Array.from({ length: 10 }, (_, at) => `n${text}x${at}`);
  for (let round = 0; round < 2; round++) {
    for (let text = 0; text < 250; text++) {
      const source = namesOf(text).map((name) => `#set($${name} = $a + 1)$${name}`);
      expect(engine.renderString(source.join(''), { a: 1 }) + engine.render('page.vm', { a: 1 })).toBe('22222222221');
    }
  }
  expect(engine.stats().misses).toBe(251);
});

test("the names of a loader's old versions are freed", () => {
  let version = 0;
  const source = () => Array.from({ length: 30_000 }, (_, at) => `$!v${version}n${at}`).join(' ');
  const loader = (name) => (name === 'page.vm' ? `#if(false)${source()}#end$a` : undefined);
  const options = resolveOptions({ loader, watch: false, properties: {} });
  const rootSet = new RootSet(options, { counts: { hits: 0, misses: 0 }, warn() {}, changed() {} });
  const counts = [];
  for (; version < 5; version++) {
    const snapshot = rootSet.current();
    expect(snapshot.page('page.vm').code.tree).toHaveLength(2);
    counts.push(Math.floor(snapshot.slots.names.length / 30_000));
  }
  expect(counts).toEqual([1, 2, 3, 4, 1]);
});

test.each([
  ['../secret', 'not-found', /not a name under/],
  ['constructor', 'not-found', /asked the loader/],
  ['bad.vm', 'parse', /^bad.vm:1:/],
  ['number.vm', 'config', /must give a string/],
  ['long.vm', 'limit', /sourceSize/],
  ['calls.vm', 'render', /^calls.vm:2:1: the loader failed for "down.vm": no database/],
])('%s is a %s error', async (name, code, message) => {
  const templates = {
    'bad.vm': '#if(',
    'number.vm': 1,
    'long.vm': 'a'.repeat(99),
    'calls.vm': '\n#parse("down.vm")',
    '../secret': 'a',
  };
  const loader = (asked) => {
    if (asked === 'down.vm') throw new Error('no database');
    return templates[asked];
  };
  const expected = { code, message: expect.stringMatching(message) };
  const limits = { sourceSize: 50 };
  expect(errorOf(() => views({}, { loader, limits }).engine.render(name))).toMatchObject(expected);
  const { engine } = views({}, { loader: async (asked) => loader(asked), limits });
  await expect(engine.renderAsync(name)).rejects.toMatchObject(expected);
});
