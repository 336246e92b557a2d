const check = require('../../cli/check');
const { UsageError } = require('../../cli/flags');
const mock = require('../../cli/mock');
const render = require('../../cli/render');
const serve = require('../../cli/serve');
const { folder } = require('../support/views');

test.each([
  ['--format takes text or json, not "xml"', () => check.run(['--format', 'xml'])],
  ['is not under any --root', () => check.run([folder({ 'a.vm': '' }), '--root', folder()])],
  ['mock takes one template file', () => mock.run(['a.vm', 'b.vm'])],
  ['only one of the template and the data can be -', () => render.run(['-', '--data', '-'])],
  ['serve takes one folder', () => serve.run(['a', 'b'])],
])('%s', async (message, run) => {
  const error = await run().catch((thrown) => thrown);
  expect([error instanceof UsageError, error.message]).toEqual([true, expect.stringContaining(message)]);
});
