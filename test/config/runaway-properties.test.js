const { errorOf, views } = require('../support/views');

test('a file that includes itself is read once', () => {
  const { engine } = views({ 'velocity.properties': 'include = velocity.properties\ndirective.foreach.maxloops = 1' });
  expect(engine.renderString('#foreach($i in [1, 2])$i#end')).toBe('1');
});

test('a value that keeps doubling is an error', () => {
  const doublings = Array.from({ length: 40 }, (_, at) => `k${at + 1} = \${k${at}}\${k${at}}`);
  const text = [`k0 = ${'x'.repeat(1000)}`, ...doublings, 'input.encoding = ${k40}'].join('\n');
  expect(errorOf(() => views({ 'velocity.properties': text }))).toMatchObject({
    code: 'config',
    message: expect.stringContaining('is too long'),
  });
});
