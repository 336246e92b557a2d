// `body.html(…)` runs its transform again if the result lands in another kind of place.
const { errorOf, render } = require('../../support/views');

test.each([
  ['throws', () => JSON.parse('{'), /the transform of body\.html\(\) failed/],
  ['gives no string', () => 1, /a string for one place, and none for another/],
])('one that %s the second time is an error', (_, again, message) => {
  const transform = (html) => (html === '&lt;' ? html : again());
  const directives = { keep: { block: true, render: ({ body }) => body.html(transform) } };
  const source = '#set($s = "#keep()$x#end")<script>a=$s';
  expect(errorOf(() => render(source, { x: '<' }, { escape: 'context', directives })).message).toMatch(message);
});
