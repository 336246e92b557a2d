const fs = require('node:fs');
const { basename, join } = require('node:path');
const { LRUCache } = require('lru-cache');
const request = require('supertest');
const { runScript } = require('../support/command');
const { FRAMEWORKS } = require('../support/frameworks');
const { afterTest, errorOf, folder, sleep, until, views } = require('../support/views');

describe('with watch on', () => {
  const FILES = {
    'page.vm': 'p1 #parse("part.vm") #include("note.txt") #foreach($i in [1..9])#m()#end',
    'part.vm': 'q1',
    'note.txt': 'n1',
    'VM_global_library.vm': '#macro(m)m1#end',
    'velocity.properties': 'directive.foreach.maxloops = 1',
  };

  test.each([
    ['page.vm', 'p2 q1 n1 m1'],
    ['part.vm', 'p1 q2 n1 m1'],
    ['note.txt', 'p1 q1 n2 m1'],
    ['VM_global_library.vm', 'p1 q1 n1 m2'],
    ['velocity.properties', 'p1 q1 n1 m1m1'],
  ])('the very next render shows a save of %s, in place or by renaming', (name, changed) => {
    const { engine, root, save } = views(FILES, { watch: true });
    for (let warm = 0; warm < 3; warm++) expect(engine.render('page')).toBe('p1 q1 n1 m1');
    save({ [name]: FILES[name].replace('1', '2') });
    expect(engine.render('page')).toBe(changed);
    save({ draft: FILES[name] });
    fs.renameSync(join(root, 'draft'), join(root, name));
    expect(engine.render('page')).toBe('p1 q1 n1 m1');
  });

  test('saves in quick succession all show, even if the stats do not change', async () => {
    const { engine, root, save } = views({ 'page.vm': '0' }, { watch: true });
    const [stats, statSync] = [fs.statSync(join(root, 'page.vm')), fs.statSync];
    jest
      .spyOn(fs, 'statSync')
      .mockImplementation((path, options) => (path.endsWith('page.vm') ? stats : statSync(path, options)));
    for (const text of '123') {
      save({ 'page.vm': text });
      expect(engine.render('page')).toBe(text);
      await sleep(20);
    }
  });

  test('files come and go, and a broken save is an error until it is fixed', () => {
    const { engine, root, save } = views({}, { watch: true });
    const outcome = () => errorOf(() => engine.render('page')).code;
    expect(outcome()).toBe('not-found');
    save({ 'page.vm': '#if(' });
    expect(outcome()).toBe('parse');
    save({ 'page.vm': '#m()', 'velocity.properties': 'velocimacro.max.depth = x' });
    expect(outcome()).toBe('config');
    fs.rmSync(join(root, 'velocity.properties'));
    expect(engine.render('page')).toBe('#m()');
    save({ 'VM_global_library.vm': '#macro(m)new#end' });
    expect(engine.render('page')).toBe('new');
    fs.rmSync(join(root, 'page.vm'));
    expect(outcome()).toBe('not-found');
  });

  test('the watcher drops a deleted file from the cache, and keeps out of node_modules', async () => {
    const watch = jest.spyOn(fs, 'watch');
    const { engine, root, save } = views({ 'page.vm': 'x', 'node_modules/a/b.vm': '' }, { watch: true });
    engine.render('page');
    save({ 'other.vm': '' });
    fs.rmSync(join(root, 'page.vm'));
    await until(() => engine.stats().entries === 0);
    expect(watch.mock.calls.filter(([path]) => path.includes('node_modules'))).toEqual([]);
  });

  test('only files that matter count as changes, even if saved right after the first render', async () => {
    const { engine, save } = views({ 'page.vm': '#include("note.txt")', 'note.txt': '' }, { watch: true });
    const [changed, seen] = [jest.fn(), []];
    engine.onChange(changed, (path) => void seen.push(basename(path)));
    engine.render('page');
    save({ 'note.txt': 'early' });
    await until(() => changed.mock.calls.length > 0);
    changed.mockClear();
    save({ 'access.log': 'GET /' });
    await until(() => seen.includes('access.log'));
    expect(changed).not.toHaveBeenCalled();
  });

  test('a watcher that fails is one warning, and pages stay fresh', async () => {
    jest.spyOn(fs, 'watch').mockImplementation(() => {
      throw Object.assign(new Error('ENOSPC: no inotify watches left'), { code: 'ENOSPC' });
    });
    const { engine, warnings, save } = views({ 'page.vm': '1', 'other.vm': '' }, { watch: true });
    engine.render('page');
    save({ 'page.vm': '2' });
    expect([engine.render('page'), warnings]).toEqual(['2', [expect.stringContaining('ENOSPC')]]);
  });

  test('an error that the system reports later, as Windows does for a deleted folder, is that warning too', async () => {
    const watch = jest.spyOn(fs, 'watch');
    const { engine, warnings } = views({ 'sub/page.vm': '' }, { watch: true });
    engine.render('sub/page');
    for (const { value } of watch.mock.results) value.emit('error', new Error('EPERM: operation not permitted, watch'));
    expect(warnings).toEqual([expect.stringContaining('EPERM')]);
  });

  test('the watcher does not keep the process alive', () => {
    const { root } = views({ 'page.vm': 'x' });
    const script = `velocity.createEngine({ root: ${JSON.stringify(root)}, watch: true }).render('page'); setTimeout(() => {}, 300)`;
    expect(runScript(script).status).toBe(0);
  });

  test('an engine that is dropped without close() stops watching and polling, and one that is kept does not', () => {
    const { root } = views({ 'a/page.vm': 'x' });
    const script = `const open = new Set();
      require('node:async_hooks').createHook({
        init: (id, type, _, resource) => (type === 'FSEVENTWRAP' || resource._repeat > 100) && open.add(id),
        destroy: (id) => open.delete(id),
      }).enable();
      const start = () => {
        const engine = velocity.createEngine({ root: ${JSON.stringify(root)}, watch: true });
        return engine.render('a/page'), engine;
      };
      globalThis.kept = start();
      const forOne = open.size;
      for (let made = 0; made < 9; made++) start();
      console.log(open.size / forOne);
      let tries = 0;
      const timer = setInterval(() => {
        gc();
        if (open.size > forOne && ++tries < 300) return;
        console.log(open.size / forOne);
        kept.onChange(() => (console.log('changed'), process.exit()));
        require('node:fs').writeFileSync(${JSON.stringify(join(root, 'a/page.vm'))}, 'y');
        clearInterval(timer);
        setTimeout(() => {}, 10_000);
      }, 10);`;
    expect(runScript(script, ['--expose-gc']).stdout).toBe('10\n1\nchanged\n');
  });

  test('the work for one change does not grow with the cache', async () => {
    const names = Array.from({ length: 50 }, (_, at) => `${at}.vm`);
    const { engine, save } = views(Object.fromEntries(names.map((name) => [name, ''])), { watch: true });
    const changed = jest.fn();
    engine.onChange(changed, () => true);
    for (const name of names) engine.render(name);
    const walk = jest.spyOn(LRUCache.prototype, 'entries');
    save({ '0.vm': 'new', 'access.log': '' });
    await until(() => changed.mock.calls.length >= 2);
    expect(walk).not.toHaveBeenCalled();
  });

  test.each(FRAMEWORKS)('editing under load on %s leaves no stale page', async (_, createApp) => {
    const { engine, root, save } = views({ 'page.vm': '#parse("part.vm")', 'part.vm': '' }, { watch: true });
    const server = createApp(engine, root).listen(0, '127.0.0.1');
    afterTest(() => server.close());
    await new Promise((resolve) => server.once('listening', resolve));
    for (let version = 0; version < 15; version++) {
      const load = Array.from({ length: 4 }, () =>
        request(server)
          .get('/')
          .then(({ status }) => status),
      );
      await sleep(1);
      save({ 'part.vm': '#if(' });
      await sleep(1);
      save({ 'part.vm': `v${version}` });
      expect((await request(server).get('/')).text).toBe(`v${version}`);
      for (const status of await Promise.all(load)) expect([200, 500]).toContain(status);
    }
  });
});

describe('with watch off', () => {
  function withClock(files, options) {
    let now = Date.now();
    jest.spyOn(Date, 'now').mockImplementation(() => now);
    return { ...views(files, options), wait: (seconds) => (now += seconds * 1000) };
  }

  test('a warm render asks the disk nothing until the interval has passed', () => {
    const { engine, save, wait } = withClock({
      'a/page.vm': '1#parse("./part.vm")#include("a/part.vm")#nope()',
      'a/part.vm': 'x',
    });
    engine.render('a/page');
    save({ 'a/page.vm': '2' });
    const calls = [jest.spyOn(fs, 'statSync'), jest.spyOn(fs, 'readFileSync'), jest.spyOn(fs.realpathSync, 'native')];
    wait(1.9);
    expect(engine.render('a/page')).toBe('1xx#nope()');
    for (const call of calls) expect(call).not.toHaveBeenCalled();
    wait(0.2);
    expect(engine.render('a/page')).toBe('2');
  });

  test.each([
    [{ 'file.resource.loader.cache': false }, 0, '2'],
    [{ 'file.resource.loader.modificationCheckInterval': 60 }, 59, '1'],
    [{ 'file.resource.loader.modificationCheckInterval': 60 }, 61, '2'],
    [{ 'resource.loader.file.modification_check_interval': 0 }, 9999, '1'],
  ])('with %j, after %d s the page is version %s', (properties, seconds, expected) => {
    const { engine, save, wait } = withClock({ 'page.vm': '1' }, { properties });
    engine.render('page');
    save({ 'page.vm': '2' });
    wait(seconds);
    expect(engine.render('page')).toBe(expected);
  });

  test('a file that was missing is found once it is there, even if files are never checked', () => {
    const { engine, save } = withClock({}, { properties: { 'file.resource.loader.modificationCheckInterval': 0 } });
    expect(errorOf(() => engine.render('page')).code).toBe('not-found');
    save({ 'page.vm': 'here' });
    expect(engine.render('page')).toBe('here');
  });

  test("a folder that cannot be read is an error, and not a reason to take the next root's file", () => {
    const root = [folder({ 'sub/page.vm': 'theme' }), folder({ 'sub/page.vm': 'base' })];
    const { engine } = views({}, { root });
    const { statSync } = fs;
    jest.spyOn(fs, 'statSync').mockImplementation((path, options) => {
      if (path.startsWith(join(root[0], 'sub')))
        throw Object.assign(new Error('permission denied'), { code: 'EACCES' });
      return statSync(path, options);
    });
    expect(errorOf(() => engine.render('sub/page')).message).toContain('permission denied');
  });

  test('a broken properties file is a warning, and the old settings stay', () => {
    const { engine, save, wait, warnings } = withClock({ 'velocity.properties': 'directive.foreach.maxloops = 1' });
    save({ 'velocity.properties': 'directive.foreach.maxloops = x' });
    wait(3);
    expect([engine.renderString('#foreach($i in [1, 2])$i#end'), warnings]).toEqual([
      '1',
      [expect.stringContaining('maxloops')],
    ]);
  });
});
