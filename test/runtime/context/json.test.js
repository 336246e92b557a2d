// Values that are written into a script as JSON.
const { errorOf, render } = require('../../support/views');

const inScript = (x, before = '') => render(`${before}<script>a=$x`, { x }, { escape: 'context' }).split('a=')[1];

test('functions and boxed values are written as JSON.stringify writes them', () => {
  const x = { f() {}, list: [() => 1], boxed: Object(1) };
  expect(inScript(x)).toBe(JSON.stringify(x));
});

test('a circular value is an error only if it lands in a script', () => {
  const x = { name: 'a' };
  x.self = x;
  const pageOf = (end) => render(`#set($kept = "<$x")${end}`, { x }, { escape: 'context' });
  expect(errorOf(() => inScript(x)).message).toContain('circular');
  expect(pageOf('ok')).toBe('ok');
  expect(errorOf(() => pageOf('<script>a=1$kept')).message).toContain('circular');
});

test('a long string is escaped to its end', () => {
  const x = '</script>'.repeat(20_000);
  const written = inScript(x);
  expect([written.includes('<'), JSON.parse(written) === x]).toEqual([false, true]);
});

test('where a JSON script may also be markup, its strings are harmless as both', () => {
  const x = { k: '" onclick=f() <b>' };
  const page = render(
    '<button><svg></button><script type="application/json">{"a":"<a title=","b":$x}',
    { x },
    { escape: 'context' },
  );
  const written = page.split('"b":')[1].slice(0, -1);
  expect([JSON.parse(written), /[ <>=]/.test(written)]).toEqual([x, false]);
});
