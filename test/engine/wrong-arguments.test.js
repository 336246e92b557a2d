const { useLayout } = require('../../lib');
const { errorOf, views } = require('../support/views');

test.each([
  ['parse', "a template's source must be a string", (engine) => engine.renderString(undefined)],
  ['not-found', "a template's name must be a string", (engine) => engine.render(['a.vm'])],
  ['config', "useLayout takes a template's name, or false", () => useLayout('')],
])('a %s error says that %s', (code, message, call) => {
  expect(errorOf(() => call(views({ 'a.vm': '' }).engine))).toMatchObject({ code, message });
});

test('a template cannot call into a choice of layout', () => {
  expect(views().engine.renderString('$choice.contents()', { choice: useLayout('a.vm') })).toBe('$choice.contents()');
});
