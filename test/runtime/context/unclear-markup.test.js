const { views } = require('../../support/views');

test('a value whose context depends on a stray end tag is replaced, with a warning', () => {
  const { engine, warnings } = views({}, { escape: 'context', watch: true });
  const page = engine.renderString('<svg></div><textarea><a href="$x">', { x: 'javascript:a()' });
  expect([page, warnings]).toEqual([
    '<svg></div><textarea><a href="invalid">',
    [expect.stringContaining('add the missing end tag')],
  ]);
});
