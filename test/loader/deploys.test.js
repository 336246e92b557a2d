const fs = require('node:fs');
const { join } = require('node:path');
const request = require('supertest');
const { velocityTools } = require('../../lib/tools');
const { FRAMEWORKS } = require('../support/frameworks');
const { errorOf, folder, until, views } = require('../support/views');

/** Every part of the page prints the number of its release. `$pause()` is where a deploy may come in. */
const filesOf = (number) => ({
  'views/page.vm': `${number}$!pause()#if($all)#parse("parts/a.vm")#include("parts/b.txt")#m()$text.n#foreach($i in [1..9])#set($last = $i)#end$last#end`,
  'views/parts/a.vm': `${number}#parse("shared.vm")`,
  'views/parts/b.txt': number,
  'views/layout.vm': `\${screen_content}${number}`,
  'views/VM_global_library.vm': `#macro(m)${number}#end`,
  'views/velocity.properties': `directive.foreach.maxloops = ${number}`,
  [`views/only-${number}.vm`]: number,
  'base/shared.vm': number,
  'i18n/m.properties': `n = ${number}`,
});
const whole = (number) => number.repeat(8);

function link(target, path) {
  fs.symlinkSync(target, `${path}.new`, 'junction');
  fs.renameSync(`${path}.new`, path);
}

/** Each makes `current` lead to the release. */
const byLink = (top, number) => link(join(top, number), join(top, 'current'));
function byRenaming(top, number) {
  if (number !== '1') fs.renameSync(join(top, 'current'), join(top, 'old'));
  fs.renameSync(join(top, number), join(top, 'current'));
}

function site(options, install = byLink) {
  const entries = ['1', '2'].flatMap((number) =>
    Object.entries(filesOf(number)).map(([name, text]) => [`${number}/${name}`, text]),
  );
  const top = folder(Object.fromEntries(entries));
  install(top, '1');
  const clock = jest.spyOn(Date, 'now').mockReturnValue(Date.now());
  const root = ['views', 'base'].map((name) => join(top, 'current', name));
  const globals = { ...velocityTools({ bundles: join(top, 'current/i18n/m') }), pause: () => null };
  const { engine } = views({}, { root, globals, layout: 'layout.vm', ...options });
  const wait = (seconds) => clock.mockReturnValue(Date.now() + seconds * 1000);
  return { top, root, engine, wait, deploy: () => install(top, '2') };
}

describe.each([
  ['in production', {}],
  ['with the watcher', { watch: true }],
  ['with a cache that holds next to nothing', { cache: { max: 1 } }],
  ['with a loader', { loader: () => undefined }],
])('%s', (_, options) => {
  test.each(['cold', 'warm'])('a %s render keeps its release when the link is swapped', (state) => {
    const { engine, deploy, wait } = site(options);
    if (state === 'warm') for (let done = 0; done < 3; done++) engine.render('page', { all: true });
    expect(engine.render('page', { all: true, pause: deploy })).toBe(whole('1'));
    wait(2);
    expect(engine.render('page', { all: true })).toBe(whole('2'));
  });

  test('a cached page is not joined with parts that are read after the swap', () => {
    const { engine, deploy } = site(options);
    engine.render('page');
    deploy();
    expect([whole('1'), whole('2')]).toContain(engine.render('page', { all: true }));
  });

  test('a render that waits keeps its release while later ones show the next', async () => {
    const { engine, deploy, wait } = site(options);
    let resume;
    const waiting = engine.renderAsync('page', { all: true, pause: () => new Promise((go) => (resume = go)) });
    deploy();
    wait(2);
    expect(engine.render('page', { all: true })).toBe(whole('2'));
    resume();
    expect([await waiting, engine.render('page', { all: true })]).toEqual([whole('1'), whole('2')]);
  });

  test.each([
    ['deleted', byLink, (top) => fs.rmSync(join(top, '1'), { recursive: true })],
    ['renamed', byRenaming, () => undefined],
  ])('a render needs a file of a release that was %s, and the next is whole', (_, install, cleanUp) => {
    const { top, engine, deploy } = site(options, install);
    const run = () => engine.render('page', { all: true, pause: () => (deploy(), cleanUp(top)) });
    const isReadAhead = install === byLink && !options.watch;
    if (isReadAhead) expect(run()).toBe(whole('1'));
    else expect(errorOf(run).message).toContain('cannot read "parts/a.vm": a deploy has removed the');
    expect(engine.render('page', { all: true })).toBe(whole('2'));
  });

  test('a render that starts after the release was deleted answers, and calls a helper once', () => {
    const { top, engine, deploy } = site(options);
    const pause = jest.fn();
    engine.render('page');
    deploy();
    fs.rmSync(join(top, '1'), { recursive: true });
    expect([whole('1'), whole('2')]).toContain(engine.render('page', { all: true, pause }));
    expect(pause).toHaveBeenCalledTimes(1);
    expect(engine.render('page', { all: true })).toBe(whole('2'));
  });
});

describe('while the old release is being deleted', () => {
  /** Renders `source` in release 1, and deletes one file of that release on the way. */
  function renderWithout(deleted, source, watch) {
    const top = folder({
      '1/views/a.vm': `$!pause()${source}`,
      '1/views/b': 'own',
      '1/views/b.vm': 'other',
      '1/views/p.vm': 'own',
      '1/i18n/m.properties': 'k = base',
      '1/i18n/m_de.properties': 'k = de',
      '2/views/a.vm': '',
      'base/p.vm': 'base',
    });
    byLink(top, '1');
    const globals = velocityTools({ bundles: join(top, 'current/i18n/m'), locale: 'de' });
    const { engine } = views({}, { root: [join(top, 'current/views'), join(top, 'base')], globals, watch });
    const pause = () => (byLink(top, '2'), fs.rmSync(join(top, '1', deleted), { recursive: true }));
    return engine.render('a', { pause }, { layout: source ? false : 'b' });
  }

  test.each([
    ['the file of a later root', 'views/p.vm', '#parse("p.vm")'],
    ['a layout with another ending', 'views/b', ''],
  ])('%s does not stand in for a deleted file', (_, deleted, source) => {
    expect(() => renderWithout(deleted, source, true)).toThrow('a deploy has removed the release');
  });

  test('a partial comes from memory in production', () => {
    expect(renderWithout('views/p.vm', '#parse("p.vm")', false)).toBe('own');
  });

  test('a file that the release never had is missing', () => {
    expect(errorOf(() => renderWithout('views/p.vm', '#parse("x/y.vm")', false)).code).toBe('not-found');
  });

  test.each(['i18n', 'i18n/m_de.properties'])('messages do not change when %s goes', (deleted) => {
    expect([false, true].map((watch) => renderWithout(deleted, '$text.k', watch))).toEqual(['de', 'de']);
  });
});

test('a large tree is read ahead in slices', async () => {
  const parts = Array.from({ length: 250 }, (_, at) => [`1/parts/${1000 + at}.vm`, '1']);
  const top = folder({ ...Object.fromEntries(parts), '1/a.vm': '1#if($p)#parse($p)#end', '2/a.vm': '2' });
  byLink(top, '1');
  jest.spyOn(Date, 'now').mockReturnValue(Date.now());
  const readFileSync = jest.spyOn(fs, 'readFileSync');
  const partsRead = () => readFileSync.mock.calls.filter(([path]) => String(path).includes('parts')).length;
  const { engine } = views({}, { root: join(top, 'current') });
  engine.render('a');
  expect(partsRead()).toBeLessThan(100);
  await until(() => partsRead() === parts.length);
  byLink(top, '2');
  fs.rmSync(join(top, '1'), { recursive: true });
  expect(engine.render('a', { p: 'parts/1249.vm' })).toBe('11');
});

test.each([
  ['is empty', true],
  ['is gone', false],
])("a bundle whose folder %s in the new release does not keep the old release's messages", (_, exists) => {
  const top = folder({
    '1/views/a.vm': '1$text.k',
    '1/old/m.properties': 'k = 1',
    '1/new/m.properties': 'other = 1',
    '2/views/a.vm': '2$text.k',
    '2/new/m.properties': 'k = 2',
  });
  if (exists) fs.mkdirSync(join(top, '2/old'));
  byLink(top, '1');
  const globals = velocityTools({ bundles: ['old', 'new'].map((name) => join(top, 'current', name, 'm')) });
  const { engine } = views({}, { root: join(top, 'current/views'), globals, watch: true });
  expect(engine.render('a')).toBe('11');
  byLink(top, '2');
  expect(engine.render('a')).toBe('22');
});

test('with the cache off, a render keeps its release, and the very next shows the new one', () => {
  const { engine, deploy } = site({ properties: { 'file.resource.loader.cache': false } });
  expect(engine.render('page', { all: true, pause: deploy })).toBe('11111191');
  expect(engine.render('page', { all: true })).toBe('22222292');
});

test.each([1, 2, 1000])('templates stay together if %d deploys come while the properties are read', (count) => {
  const { top, engine } = site({ watch: true });
  const { readFileSync } = fs;
  let deploys = 0;
  const deploy = () => byLink(top, String((++deploys % 2) + 1));
  jest.spyOn(fs, 'readFileSync').mockImplementation((path, options) => {
    const read = readFileSync(path, options);
    if (path.endsWith('velocity.properties') && deploys < count) deploy();
    return read;
  });
  // The seventh digit comes from the properties, which cannot keep up with deploys that never end.
  expect(engine.render('page', { all: true, pause: deploy })).toMatch(count < 10 ? /^(.)\1{7}$/ : /^(.)\1{5}.\1$/);
});

test('what is cached serves a render whose release is deleted', () => {
  const { top, engine, deploy } = site({ watch: true });
  engine.render('page', { all: true });
  const pause = () => (deploy(), fs.rmSync(join(top, '1'), { recursive: true }));
  expect(engine.render('page', { all: true, pause })).toBe(whole('1'));
});

test('a page that only the new release has shows at once, and with it all others', () => {
  const { engine, deploy } = site();
  engine.render('page');
  deploy();
  expect(['page', 'only-2', 'page'].map((name) => engine.render(name))).toEqual(['11', '22', '22']);
});

test('the links of a Kubernetes volume, which are inside the root, count too', () => {
  const root = folder({ '..1/a.vm': '1$!pause()#parse("b.vm")', '..1/b.vm': '1', '..2/a.vm': '2', '..2/b.vm': '2' });
  link('..1', join(root, '..data'));
  for (const name of ['a.vm', 'b.vm']) fs.symlinkSync(`..data/${name}`, join(root, name));
  const { engine } = views({}, { root, watch: true });
  expect(engine.render('a', { pause: () => link('..2', join(root, '..data')) })).toBe('11');
  expect(engine.render('a')).toBe('2');
});

test('a render that starts after Kubernetes has swapped and deleted a volume answers', () => {
  const root = folder({ '..1/a.vm': '1#if($p)#parse($p)#end', '..1/x/b.vm': '1', '..2/a.vm': '2', '..2/x/b.vm': '2' });
  link('..1', join(root, '..data'));
  for (const name of ['a.vm', 'x']) fs.symlinkSync(`..data/${name}`, join(root, name));
  jest.spyOn(Date, 'now').mockReturnValue(Date.now());
  const { engine } = views({}, { root });
  engine.render('a');
  link('..2', join(root, '..data'));
  fs.rmSync(join(root, '..1'), { recursive: true });
  expect([engine.render('a', { p: 'x/b.vm' }), engine.render('a')]).toEqual(['11', '2']);
});

test('the work of a render does not grow with the links that others have followed', () => {
  const { engine, root } = views({ 'theme/page.vm': '' }, { watch: true });
  const statSync = jest.spyOn(fs, 'statSync');
  const callsAfter = (from, to) => {
    for (let at = from; at < to; at++) {
      link('theme', join(root, `tenant-${at}`));
      statSync.mockClear();
      engine.render(`tenant-${at}/page`);
    }
    return statSync.mock.calls.length;
  };
  expect(callsAfter(0, 40)).toBe(callsAfter(40, 80));
});

test('a name that passes no link is not looked at part by part', () => {
  const { engine } = views({ 'a/b/page.vm': '' }, { watch: true });
  engine.render('a/b/page.vm');
  const lstatSync = jest.spyOn(fs, 'lstatSync');
  engine.render('a/b/page.vm');
  expect(lstatSync).not.toHaveBeenCalled();
});

test('live reload hears of a deploy', async () => {
  const { engine, deploy } = site({ watch: true });
  const changed = jest.fn();
  engine.onChange(changed);
  engine.render('page');
  deploy();
  await until(() => changed.mock.calls.length > 0);
});

test.each(FRAMEWORKS)('on %s, requests get one release or the other', async (_, createApp) => {
  const { engine, root, deploy, wait } = site();
  const app = createApp(engine, root);
  const textOf = async (url) => (await request(app).get(url)).text;
  expect(await textOf('/')).toBe('11');
  deploy();
  expect(await textOf('/?all=1')).toBe(whole('1'));
  wait(2);
  expect(await textOf('/?all=1')).toBe(whole('2'));
});
