// What a directive keeps of its body, with `body.capture(…)`.
const { errorOf, views } = require('../../support/views');

test("output that was kept under escape: 'context' is escaped once under 'html'", () => {
  let kept;
  const cache = { block: true, render: ({ body }) => kept ?? body.capture((output) => (kept = output)) };
  const { engine } = views({}, { directives: { cache } });
  const pageUnder = (escape) => engine.renderString('#cache()<b>$x</b>#end', { x: '<' }, { escape });
  expect(['context', 'html', 'none'].map(pageUnder)).toEqual(['<b>&lt;</b>', '<b>&lt;</b>', '<b><</b>']);
});

test('it cannot be stored as JSON, which would lose what is markup', () => {
  const store = { block: true, render: ({ body }) => body.capture((output) => JSON.stringify({ output })) };
  const { engine } = views({}, { directives: { store } });
  expect(errorOf(() => engine.renderString('#store()a#end')).message).toMatch(
    /#store failed: a body cannot become a string/,
  );
});
