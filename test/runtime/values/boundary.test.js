// What a helper gets when a template hands it one of the engine's own values.
const { velocityTools } = require('../../../lib/tools');
const { render } = require('../../support/views');

const globals = {
  ...velocityTools({ timeZone: 'Asia/Tokyo' }),
  all: (items) => [...items].join('+'),
  type: (x) => typeof x,
};

test.each([
  ['#set($l = [1, 2, 3])#set($i = $l.iterator())$i.next() $all($i)', '1 2+3'],
  ['#set($l = [1, 2, 3])$all($l.listIterator(1))', '2+3'],
  ['$type($date.timeZone) $all([$date.timeZone])', 'string Asia/Tokyo'],
])('%s', (source, page) => expect(render(source, {}, { globals })).toBe(page));

test("a helper that sets a field of a template's map changes the entry", () => {
  const change = (map) => void (map.a = 2);
  expect(render('#set($m = {"a": 1})$!change($m)$m', { change })).toBe('{a=2}');
});
