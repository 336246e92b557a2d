const { errorOf, render, views } = require('../../support/views');

function warningsOf(source, model, options) {
  const { engine, warnings } = views({}, options);
  const pages = [1, 2, 3].map(() => engine.renderString(source, model));
  return [pages[2], ...warnings.map((warning) => warning.replace('velocity-views: <string>:', ''))];
}

describe('a map literal', () => {
  const h = {
    json: (map) => JSON.stringify(map),
    keys: (map) => Object.keys({ ...map }).join(),
    get: (map) => map.get('size'),
  };

  test('also reads as a plain object, and follows later changes', () => {
    const source =
      '#set($m = {"a": "<b>", "in": {"k": 2.0}})$h.json($m) $!m.put("z", 1)#set($_ = $m.remove("in"))$h.keys($m) $m.a $m';
    expect(render(source, { h })).toBe(
      '{&quot;a&quot;:&quot;&lt;b&gt;&quot;,&quot;in&quot;:{&quot;k&quot;:2}} a,z <b> {a=<b>, z=1}',
    );
  });

  test("warns of a key that is one of Map's members", () => {
    expect(warningsOf('$h.get({"size": 9}) $h.json({"size": 9})', { h }, { escape: 'none' })).toEqual([
      '9 {"size":9}',
      expect.stringMatching(/^1:1: the key "size" is also a member of Map/),
      expect.stringMatching(/^1:21: /),
    ]);
  });
});

test('typed arrays are lists, and a Buffer keeps its text', () => {
  const source = '$t $t.size() $t[-1] $t.contains(2) #set($t[0] = 9)$t.slice(0, 1) $t.subarray(1) $b';
  expect(render(source, () => ({ t: Float64Array.of(1, 2), b: Buffer.from('hi') }))).toBe('[1, 2] 2 2 true[9] [2] hi');
  expect(errorOf(() => render('$t.add(1)', { t: Uint8Array.of(1) })).message).toContain('cannot change its size');
});

describe('a list that a helper gets', () => {
  const h = {
    count: (list) => list.length,
    reverse: (list) => void list.reverse(),
    push: (list, item) => list.push(item),
  };

  test.each([
    ['#set($l = [])#set($n = $h.count($l))#set($_ = $l.add("<b>$a</b>"))$l[0]', '<b>&amp;</b>'],
    [
      '#set($l = ["<i>", 2.0, $a])$!h.reverse($l)$l #foreach($i in $l)$!h.reverse([])$i#end',
      '[&amp;, 2.0, <i>] &amp;2.0<i>',
    ],
    ['#set($l = ["<i>"])$h.push($l, "<i>")$l $l.remove(0)$l', '2[<i>, &lt;i&gt;] <i>[&lt;i&gt;]'],
  ])('keeps its markup: %s', (source, expected) => expect(render(source, { h, a: '&' })).toBe(expected));

  test('is not copied each time', () => {
    const fill = '#set($l = [])#foreach($i in [1..4000])#set($_ = $l.add("<b>$i</b>"))#end';
    expect(render(`${fill}#foreach($row in $l)#set($n = $h.count($l))#end$n$l[3999]`, { h })).toBe('4000<b>4000</b>');
  });
});

test('a set finds a large number by its bigint, and the other way round', () => {
  const model = { set: new Set([2n ** 60n, 2 ** 61]), a: 2 ** 60, b: 2n ** 61n, near: 2n ** 61n + 1n };
  expect(render('$set.contains($a) $set.contains($b) $set.contains($near)', model)).toBe('true true false');
});

test('asking a set or an object in a loop does not walk it each time', () => {
  const keys = jest.spyOn(Object, 'keys');
  const o = Object.fromEntries(Array.from({ length: 100 }, (_, n) => [`k${n}`, n]));
  const set = Object.assign(new Set([1, 2n]), { [Symbol.iterator]: () => errorOf(() => {}) });
  const { engine } = views();
  const source = '#foreach($i in [1..3])$set.contains($i)$o.size() #end$h.grow()$o.size()$!o.put("y", 1) $o.size()';
  expect(engine.renderString(source, { set, o, h: { grow: () => ((o.z = 1), '') } })).toBe(
    'true100 true100 false100 101 102',
  );
  expect(keys.mock.calls.filter(([object]) => object === o)).toHaveLength(3);
});
