// The few methods of JavaScript's own that templates may call. Java's are in test/fixtures.
const { render } = require('../../support/views');

const model = () => ({ s: ' Tin ', l: ['a', 'b', 'c'], n: 12.345, d: new Date(0), set: new Set([1, 2, 3]) });

test.each([
  ['$s.at(-2)|$!s.at(9)|$s.includes("in")|$s.slice(2)|$s.slice(1, -1)', 'n||true|in |Tin'],
  ['$s.trimStart()|$s.trimEnd()|$s.toLocaleString()', 'Tin | Tin| Tin '],
  ['$s.toLocaleUpperCase("tr")|$s.toUpperCase().toLocaleLowerCase("tr")', ' TİN | tın '],
  ['$l.at(-1)|$l.at(0)|$l.join()|$l.slice(1)|$l.subList(0, 2).length', 'c|a|a,b,c|[b, c]|2'],
  ['$n.toFixed()|$n.toPrecision(3)', '12|12.3'],
  ['$d.toLocaleTimeString("de", {"timeZone": "UTC"})', '00:00:00'],
  ['$d.toLocaleString("de", {"timeZone": "UTC"})', '1.1.1970, 00:00:00'],
  ['$set.retainAll([1, 3]) $set.toArray()', 'true [1, 3]'],
])('%s', (source, page) => expect(render(source, model)).toBe(page));

test('sets are equal in any order, also if their items are only equal', () => {
  const sets = { a: new Set([1, [2]]), b: new Set([[2], 1]), c: new Set([1, [3]]) };
  expect(render('$a.equals($b) $a.equals($c)', sets)).toBe('true false');
});
