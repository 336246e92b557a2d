// The quick ways of escaping by context must write what the languages themselves would.
const { Position, startOfPage } = require('../../../lib/runtime/context/position');
const { stepOver } = require('../../../lib/runtime/context/steps');
const { afterInteger, stepOverString } = require('../../../lib/runtime/context/value-table');
const { ATTACKS, HOSTS, MARKUP, SCRIPTS } = require('../../support/hostile-pages');
const { createRandom } = require('../../support/random');
const { views } = require('../../support/views');

const RUNS = Number(process.env.FUZZ_RUNS ?? 150);
const WORDS = [...ATTACKS, 'a b', 'http', '://', '/a/b', '?q=', '20', '\xa0', '+', '~'];

/** Every place in the hostile pages where a value stands. */
const places = [...MARKUP, ...HOSTS.flatMap((host) => SCRIPTS.map(host))].flatMap((page) =>
  page.split('§').slice(0, -1).map((_, at, texts) => texts.slice(0, at + 1).join('')),
); // prettier-ignore
// Where `</` may be a tag or a script's text, the languages escape even words that would be harmless as both.
const isInDoubt = (text) => text.startsWith('<button><svg>') && text.endsWith('</');
const positions = new Map(
  places.filter((text) => !isInDoubt(text)).map((text) => [startOfPage().afterMarkup(text), text]),
);

function outcomeOf(step) {
  try {
    const { printed, to } = step();
    return `${printed} ${JSON.stringify(to.context)} ${to.rewriteIf}`;
  } catch (error) {
    return error.message;
  }
}

test('a table writes a string as the languages do', () => {
  const random = createRandom(Number(process.env.FUZZ_SEED ?? 5));
  const differences = [];
  for (const [from, place] of positions) {
    for (let run = 0; run < RUNS; run++) {
      const value = { text: random.some(4, () => random.pick(WORDS)).join('') };
      const [quick, usual] = [stepOverString, stepOver].map((step) => outcomeOf(() => step(from, value)));
      if (quick !== usual) differences.push({ place, value, quick, usual });
    }
  }
  expect(positions.size).toBeGreaterThan(100);
  expect(differences.slice(0, 5)).toEqual([]);
});

test('and so it does an integer', () => {
  const known = [...positions.keys()].filter(afterInteger);
  expect(known.length).toBeGreaterThan(positions.size / 2);
  for (const from of known) {
    for (const text of ['0', '7', '20', '2147483647']) {
      expect(outcomeOf(() => ({ printed: text, to: afterInteger(from) }))).toBe(
        outcomeOf(() => stepOver(from, { text })),
      );
    }
  }
});

test("a warm render reads none of the author's text again", () => {
  const { engine } = views(
    {
      'layout.vm': '<script>var a = $n, b = x${n}y;</script>$screen_content',
      'part.vm': '<a href="javascript:location=\'/$n\'">go</a>',
      'page.vm': `#macro(twice)a = 1;#end<p>#twice()</p><script>#twice()</script>#parse('part.vm')#include('part.vm')
        #set($url = "/a/$n/b")#define($block)<b title="$n">#end#set($kept = "$block")<a href="$url">$kept`,
    },
    { escape: 'context', layout: 'layout.vm' },
  );
  const follow = jest.spyOn(Position, 'follow');
  const counts = [1, 2, 3].map((n) => (follow.mockClear(), engine.render('page.vm', { n }), follow.mock.calls.length));
  expect([counts[0] > 0, counts[2]]).toEqual([true, 0]);
});

test('a place repeats its step only for the same value at the same position', () => {
  const { engine } = views({}, { escape: 'context' });
  const source = `#macro(p $v)$v#end#foreach($x in $xs)<a href="?q=#p($x)" onclick="f(#p($x))">#end<a href="$s$t">`;
  const pageOf = (xs, s) => engine.renderString(source, { xs, s, t: ':a' });
  const link = (query, code) => `<a href="?q=${query}" onclick="f(${code})">`;
  const spaced = link('a+b', '&quot;a b&quot;');
  for (let render = 0; render < 3; render++) {
    expect(pageOf(['a b', 'a b', 1], 'http')).toBe(`${spaced}${spaced}${link(1, 1)}<a href="http:a">`);
    expect(pageOf([true, 'a b'], 'javascript')).toBe(`${link(true, true)}${spaced}<a href="about:invalid">`);
  }
});

test('texts that are forgotten are read again', () => {
  const { engine } = views({}, { escape: 'context' });
  const source = '#set($open = "<script>f(")$open$x)</script>#foreach($i in [1..50])#evaluate("$i$pad")#end$open$x';
  const page = engine.renderString(source, { x: '<', pad: ' '.repeat(100_000) });
  expect(page.match(/f\(.{8}/g)).toEqual(Array(2).fill('f("\\u003C"'));
});
