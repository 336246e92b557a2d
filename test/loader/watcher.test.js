const fs = require('node:fs');
const { join, relative } = require('node:path');
const { Watcher } = require('../../lib/loader/watcher');
const { writeFiles } = require('../support/run-case');
const { afterTest, folder, until, views } = require('../support/views');

function watcherWith(listener) {
  const watcher = new Watcher({ changed() {}, replaced() {}, warn() {}, ...listener });
  afterTest(() => watcher.close());
  return watcher;
}

test('a listener that renders when a root is swapped is called once', () => {
  const base = folder({ 'v1/a.vm': '', 'v2/a.vm': '' });
  const root = join(base, 'current');
  const asRenderDoes = () => watcher.watch([root], []);
  const replaced = jest.fn(asRenderDoes);
  const watcher = watcherWith({ replaced });
  for (const release of ['v1', 'v2']) {
    fs.rmSync(root, { force: true });
    fs.symlinkSync(join(base, release), root, 'junction');
    asRenderDoes();
  }
  expect(replaced).toHaveBeenCalledTimes(1);
});

test('a properties file is watched once its folder appears', async () => {
  const file = join(folder(), 'conf/velocity.properties');
  const [changed, replaced] = [jest.fn(), jest.fn()];
  watcherWith({ changed, replaced }).watch([], [file]);
  fs.mkdirSync(join(file, '..'));
  await until(() => replaced.mock.calls.length > 0);
  fs.writeFileSync(file, '#');
  await until(() => changed.mock.calls.length > 0);
  expect(changed).toHaveBeenCalledWith(file, false);
});

test('a listener that throws is a warning, and all listeners hear of this change and the next', async () => {
  const { engine, save, warnings } = views({ 'a.vm': '' }, { watch: true });
  const changed = jest.fn();
  engine.onChange(() => {
    throw new Error('bad');
  });
  engine.onChange(changed);
  engine.render('a');
  for (const text of '12') {
    changed.mockClear();
    save({ 'a.vm': text });
    await until(() => changed.mock.calls.length > 0);
  }
  expect(warnings).toEqual(['velocity-views: a listener of onChange threw: bad']);
});

test.each(['.', 'parts'])('touching the folder %s is no change', async (name) => {
  const root = folder({ 'a.vm': '', 'parts/b.vm': '' });
  // A folder that has only just been made cannot be told from a successor.
  jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 1000);
  const seen = new Set();
  watcherWith({ changed: (path) => seen.add(relative(root, path)) }).watch([root], []);
  fs.utimesSync(join(root, name), new Date(), new Date());
  for (const last of ['y.vm', 'z.vm']) {
    writeFiles(root, { [last]: '' });
    await until(() => seen.has(last));
  }
  expect([...seen]).toEqual(['y.vm', 'z.vm']);
});

describe('no change is lost', () => {
  const filesNamed = (length, nameOf) => Object.fromEntries(Array.from({ length }, (_, at) => [nameOf(at), '']));

  /** `reports` does something once, and waits until the watcher has named these files. A minus marks a deleted one. */
  function watching(files, onChange) {
    const root = folder(files);
    const seen = new Set();
    const changed = (path, deleted) => {
      seen.add(`${deleted ? '-' : ''}${relative(root, path).replaceAll('\\', '/')}`);
      onChange?.();
    };
    watcherWith({ changed }).watch([root], []);
    const reports = (action, names) => (seen.clear(), action(), until(() => names.every((name) => seen.has(name))));
    const saves = (saved) => reports(() => writeFiles(root, saved), Object.keys(saved));
    return { at: (name) => join(root, name), reports, saves };
  }

  test('of saves that follow one another closely', async () => {
    const { saves } = watching({ 'a.vm': '' });
    for (const text of '0123456789') await saves({ 'a.vm': text });
  });

  test('of saves by renaming', async () => {
    const { at, reports } = watching({ 'a.vm': '' });
    const save = () => (fs.writeFileSync(at('draft'), ''), fs.renameSync(at('draft'), at('a.vm')));
    for (let done = 0; done < 3; done++) await reports(save, ['a.vm']);
  });

  test('in folders that are new', async () => {
    const { saves } = watching({});
    await saves({ 'a/b/c.vm': '1' });
    await saves({ 'a/b/c.vm': '2', 'a/b/d/e.vm': '' });
  });

  test('in a folder that is renamed', async () => {
    const { at, reports, saves } = watching({ 'a/b/c.vm': '' });
    await reports(() => fs.renameSync(at('a'), at('z')), ['-a/b/c.vm', 'z/b/c.vm']);
    await saves({ 'z/b/c.vm': '2' });
  });

  test.each(['a', '.'])('in the folder %s, when it is deleted and made again at once', async (name) => {
    const { at, saves } = watching({ 'a/b.vm': '' });
    fs.rmSync(at(name), { recursive: true });
    await saves({ 'a/b.vm': '1' });
    await saves({ 'a/b.vm': '2' });
  });

  test('in a large tree, before all its folders are watched', async () => {
    const files = filesNamed(250, (at) => `${at}/page.vm`);
    await watching(files).saves(files);
  });

  test('among many, which are reported in slices', async () => {
    const files = filesNamed(600, (at) => `${at}.vm`);
    const slices = [0];
    const { saves } = watching(files, () => slices[0]++ === 0 && setImmediate(() => slices.unshift(0)));
    await saves(files);
    expect(Math.max(...slices)).toBeLessThanOrEqual(100);
  });
});
