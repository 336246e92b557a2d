const fs = require('node:fs');
const { join } = require('node:path');
const { Watcher } = require('../../lib/loader/watcher');
const { catchWatchErrors } = require('../../lib/loader/watch-errors');
const { afterTest, folder, repeatUntil } = require('../support/views');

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
  const changed = jest.fn();
  watcherWith({ changed }).watch([], [file]);
  fs.mkdirSync(join(file, '..'));
  await repeatUntil(
    () => fs.appendFileSync(file, '#'),
    () => changed.mock.calls.length > 0,
  );
  expect(changed).toHaveBeenCalledWith(file, false);
});

test('a chokidar without the private method is left alone', () => {
  const watchers = [{}, { _nodeFsHandler: {} }];
  for (const watcher of watchers) catchWatchErrors(watcher, () => {});
  expect(watchers).toEqual([{}, { _nodeFsHandler: {} }]);
});
