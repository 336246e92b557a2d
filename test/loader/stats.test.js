// A file that has been left alone for some seconds is trusted to be the same while its stats are.
const fs = require('node:fs');
const { errorOf, views } = require('../support/views');

function settledViews() {
  const made = views({ 'page.vm': 'one' }, { properties: { 'file.resource.loader.modificationCheckInterval': 1 } });
  let now = Date.now();
  jest.spyOn(Date, 'now').mockImplementation(() => now);
  return { ...made, renderLater: () => ((now += 60_000), made.engine.render('page.vm')) };
}

test('such a file is not read again until it is saved', () => {
  const { renderLater, save } = settledViews();
  const read = jest.spyOn(fs, 'readFileSync');
  const reads = () => read.mock.calls.filter(([path]) => String(path).endsWith('page.vm')).length;
  expect([renderLater(), renderLater(), reads()]).toEqual(['one', 'one', 1]);
  save({ 'page.vm': 'longer' });
  expect([renderLater(), reads()]).toEqual(['longer', 2]);
});

test.each([
  ['ENOENT', { code: 'not-found' }],
  ['EACCES', { code: 'render', message: expect.stringContaining('cannot read the file: EACCES') }],
])('a file that is found, and then gives %s as it is read, is an error', (code, expected) => {
  const { renderLater } = settledViews();
  const { readFileSync } = fs;
  jest.spyOn(fs, 'readFileSync').mockImplementation((path, options) => {
    if (String(path).endsWith('page.vm')) throw Object.assign(new Error(code), { code });
    return readFileSync(path, options);
  });
  expect(errorOf(renderLater)).toMatchObject(expected);
});
