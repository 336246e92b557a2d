const { createEngine } = require('../../lib');
const { errorOf, views } = require('../support/views');

describe('options', () => {
  test.each([
    [{ roots: 'x' }, 'unknown option "roots"; did you mean "root"?'],
    [{ limits: { step: 1 } }, '"limits.step"'],
    [{ limits: { steps: -1 } }, '"limits.steps" must be'],
    [{ cache: true }, '"cache" must be an object'],
    [{ escape: false }, `"escape" must be 'context', 'html' or 'none'`],
    [{ root: [] }, '"root" must be'],
    [{ properties: { 'velocimacro.max.depth': {} } }, 'velocimacro.max.depth'],
    ['views', 'options must be an object'],
  ])('%j is a config error', (options, message) => {
    expect(errorOf(() => createEngine(options))).toMatchObject({
      code: 'config',
      message: expect.stringContaining(message),
    });
  });

  test('those of one render are checked too', () => {
    expect(errorOf(() => views().engine.renderString('', {}, { root: '/' })).code).toBe('config');
  });

  test('undefined means the default', () => {
    expect(
      createEngine({ escape: undefined, limits: { steps: undefined }, watch: false }).renderString('$a', { a: '<' }),
    ).toBe('&lt;');
  });
});
