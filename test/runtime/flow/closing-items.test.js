const { views } = require('../../support/views');

test('an async iterable that fails to close is a warning, and the page goes on', async () => {
  const items = {
    [Symbol.asyncIterator]: () => ({
      next: async () => ({ value: 1, done: false }),
      return: () => Promise.reject(new Error('cursor lost')),
    }),
  };
  const { engine, warnings } = views();
  expect(await engine.renderStringAsync('#foreach($i in $items)$i#break#end.', { items })).toBe('1.');
  expect(warnings).toEqual([expect.stringContaining('#foreach could not close its items: cursor lost')]);
});
