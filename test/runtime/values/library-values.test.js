// Node's own values, as the libraries that applications use make them.
const Big = require('big.js');
const BigNumber = require('bignumber.js');
const dayjs = require('dayjs');
const Decimal = require('decimal.js');
const express = require('express');
const { I18n } = require('i18n');
const i18next = require('i18next');
const { DateTime } = require('luxon');
const moment = require('moment');
const request = require('supertest');
const { expressEngine } = require('../../../adapters/express');
const { velocityTools } = require('../../../lib/tools');
const { runScript } = require('../../support/command');
const { errorOf, folder, render, views } = require('../../support/views');

const globals = velocityTools({ locale: 'en-US', timeZone: 'UTC' });

function warningsOf(source, model, options) {
  const { engine, warnings } = views({}, options);
  const pages = [1, 2, 3].map(() => engine.renderString(source, model));
  return [pages[2], ...warnings.map((warning) => warning.replace('velocity-views: <string>:', ''))];
}

describe('promises', () => {
  test.each([
    '#if($auth.isAdmin())yes#end',
    '#if($auth.admin)yes#end',
    '#if(!$p)#end',
    '#if(false || $p)#end',
    '#if($p > 1)#end',
    '#if(1 <= $p)#end',
    '#if($p == $no)#end',
    '#if($p != $p)#end',
    '#set($x = $p + 1)',
    '#set($x = $p / 0)',
    '#set($x = -$p)',
    '#set($x = [1..$p])',
    '#foreach($i in [$p..2])#end',
    '#foreach($i in $list)#if($i)#end#end',
    '#if($list[0])#end',
    '$list[$p]',
    '$auth.get($p)',
    '$text.substring($p)',
    '$list.contains(1)',
    '$display.alt($p, 1)',
    '$math.add($p, 1)',
    '$date.format("yyyy", $p)',
    '#set($p.x = 1)',
    '#parse($p)',
    '$p._id',
    '#if($p(1))#end',
    '#if($thenable)#end',
  ])('%s says to await', (source) => {
    const p = Promise.resolve(2);
    const model = { p, list: [p], text: 'abc', auth: { isAdmin: async () => false }, thenable: { then() {} } };
    const { engine } = views({}, { globals });
    for (let pass = 0; pass < 3; pass++) {
      expect(errorOf(() => engine.renderString(source, model))).toMatchObject({
        code: 'render',
        line: 1,
        message: expect.stringContaining('await'),
      });
    }
  });

  test('can be passed on to a helper', () => {
    const p = Promise.resolve();
    expect(render('#set($x = $p)$h.is($x)', { p, h: { is: (given) => given === p } })).toBe('true');
  });

  test('none that rejects ends the process', () => {
    const sources = [
      '#if($a.load())#end',
      '#set($x = $a.load())',
      '#set($x = $a.late)',
      '#set($x = [$load()])',
      '#set($a.loaded = 1)',
    ];
    const script = `const load = async () => { throw new Error('late'); };
      const a = { load, setLoaded: load, get late() { return load(); } };
      const engine = velocity.createEngine({ watch: false });
      for (const source of ${JSON.stringify([...sources, ...sources])}) try { engine.renderString(source, { a, load }); } catch {}
      setTimeout(() => console.log('alive'), 20);`;
    expect(runScript(script)).toMatchObject({ status: 0, stdout: 'alive\n' });
  });
});

describe('a member may start with _', () => {
  const model = { user: { _id: 7, hash: 'secret', _doc: { _v: 'x' }, _f: (n) => n + 1 }, s: 'a', n: 1, t: true };

  test.each([
    ['$user._id ${user._id} $user._doc._v.length() $user._f(1) "$user._id"', '7 7 1 2 "7"'],
    ['#if($user._id == 7)y#end#set($user._id = 8)#set($x = "<$user._id>")$x', 'y<8>'],
    ['$user._nope|$!user._nope|$no._id|$!no._id', '$user._nope||$no._id|'],
    ['$s._id $n._f($s) $t._x.y $user.hash._bak', 'a._id 1._f(a) true._x.y secret._bak'],
    ['$user.__proto__$!user.__defineGetter__', '$user.__proto__'],
  ])('%s', (source, expected) => expect(render(source, () => ({ ...model, user: { ...model.user } }))).toBe(expected));
});

describe('functions', () => {
  const model = { f: (...args) => args.join('|'), can: (what) => what === 'edit', none: () => undefined, a: 'A' };

  test.each([
    ['$f("<", $a) $!f() ${f(1)}x $f("ab").length() $none() [$!none()]', '&lt;|A  1x 2 $none() []'],
    ['#if($can("edit") && !$can("drop"))y#end#set($x = $f($f(1), 2))$x#set($y = "$f(3)")$y', 'y1|23'],
    ["$f('#,##0') rest\n#if(true)$f('##')#end.", '#,##0 rest\n##.'],
    ['$a(x) $a($a) $a("$a") $no("k") $!no("k") $a(1, $a(', 'A(x) A(A) A("A") $no("k") ("k") A(1, A('],
    ["$a('##') gone\n$a() #set($x = 1)|", "A('A() |"],
    ['#if(true)$a("#end") \\$f(1)', 'A("") $f(1)'],
  ])('%s', (source, expected) => expect(render(source, model)).toBe(expected));

  test('what is no function cannot be called in an expression', () => {
    expect(errorOf(() => render('#if($a(1))#end', model)).message).toContain('$a is a string');
  });

  test("a class's static members work, and JavaScript's do not", () => {
    class Base {
      static LIMIT = 3;
      static format = (n) => `#${n}`;
    }
    class Dates extends Base {
      static get today() {
        return 'now';
      }
      static twice(n) {
        return this.format(n * 2);
      }
    }
    const source = '$D.twice(2) $D.LIMIT $D.today $D["LIMIT"] $!D.name$!D.length$!D.prototype$!D.bind()$!D.toString()';
    expect(render(source, { D: Dates })).toBe('#4 3 now 3 ');
  });

  test('one that is tested is true, with a warning', () => {
    expect(warningsOf('#if($o.isAdmin)yes#end', { o: { isAdmin: () => false } })).toEqual([
      'yes',
      '1:5: $o.isAdmin is a function, which is always true; to call it, add ()',
    ]);
  });

  test('i18next gets a map literal as its options', async () => {
    const i18n = i18next.createInstance();
    const translation = { hi: 'Hi {{name}}', tea_one: 'one tea', tea_other: '{{count}} teas' };
    await i18n.init({ lng: 'en', resources: { en: { translation } }, interpolation: { escapeValue: false } });
    const source = '$i18next.t("hi", {"name": $n}), $t("tea", {"count": 2})';
    expect(render(source, { i18next: i18n, t: i18n.t, n: 'T&J' })).toBe('Hi T&amp;J, 2 teas');
  });

  test("i18n's helpers follow the request", async () => {
    const i18n = new I18n({ staticCatalog: { en: { hi: 'Hi %s' }, de: { hi: 'Hallo %s' } }, defaultLocale: 'en' });
    const app = express().engine('vm', expressEngine({ watch: false }));
    app.set('views', folder({ 'page.vm': '$!__("hi", "Ada")' })).use(i18n.init);
    app.get('/', (_req, res) => res.render('page.vm'));
    expect((await request(app).get('/').set('Accept-Language', 'de')).text).toBe('Hallo Ada');
    expect((await request(app).get('/')).text).toBe('Hi Ada');
  });
});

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

describe.each([
  ['decimal.js', Decimal],
  ['big.js', Big],
  ['bignumber.js', BigNumber],
])('%s', (_, Library) => {
  const model = {
    d: new Library('12.1'),
    ten: new Library(10),
    tie: new Library('2.675'),
    is: (x) => x instanceof Library,
  };

  test.each([
    ['#if($d > 10 && $d == 12.1 && $d < $d + 1 && $ten == 10)y#end', 'y'],
    ['#set($a = $d * 3)#set($b = $d + 0.2)#set($c = $ten / 4)#set($e = -$d % 5)$a $b $c $e', '36.3 12.3 2.5 -2.1'],
    ['#set($a = $ten / 3)#set($b = $d / 0)$a $b', '3.3333333333333333333 $b'],
    [
      '#set($a = $d * $d)$a.toFixed(1) $a.setScale(0, 4) $is($a) $a.plus(1) $d.toFixed(2)',
      '146.4 146 true 147.41 12.10',
    ],
    ['$d.intValue() $d.compareTo($ten) $d.multiply(2) $d.scale() $!d.constructor', '12 1 24.2 1 '],
    [
      "$number.format('0.00', $tie) $number.currency($d) $math.round($d) $display.printf('%.2f', $tie)",
      '2.68 $12.10 12 2.68',
    ],
  ])('%s', (source, expected) => expect(render(source, model, { globals })).toBe(expected));
});

test.each([
  ['Day.js', dayjs],
  ['Luxon', (text) => DateTime.fromISO(text)],
  ['Moment', moment],
])('$date takes %s', (_, make) => {
  const model = { when: make('2024-03-09T15:04:05Z') };
  expect(render('$date.format("d MMM HH:mm", $when) $date.getYear($when)', model, { globals })).toBe(
    '9 Mar 15:04 2024',
  );
});

test('typed arrays are lists, and a Buffer keeps its text', () => {
  const source = '$t $t.size() $t[-1] $t.contains(2) #set($t[0] = 9)$t.slice(0, 1) $t.subarray(1) $b';
  expect(render(source, () => ({ t: Float64Array.of(1, 2), b: Buffer.from('hi') }))).toBe('[1, 2] 2 2 true[9] [2] hi');
  expect(errorOf(() => render('$t.add(1)', { t: Uint8Array.of(1) })).message).toContain('cannot change its size');
});

test('the toLocale…String methods work', () => {
  const source =
    '$n.toLocaleString("de", {"minimumFractionDigits": 2}) $d.toLocaleDateString("en-GB", {"timeZone": "UTC"})';
  expect(render(source, { n: 1234.5, d: new Date(0) })).toBe('1.234,50 01/01/1970');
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

test('with watch on, a call that fits nothing warns once', () => {
  const source = '$s.toUppercase() $s.substring("x") $o.totl() $no.thing()';
  const model = { s: 'a', o: { total: () => 1 } };
  expect(warningsOf(source, model, { watch: true })).toEqual([
    source,
    '1:1: a string has no method toUppercase(); did you mean toUpperCase()?',
    '1:18: a string has no substring() that takes a string',
    '1:36: an object has no method totl(); did you mean total()?',
  ]);
  expect(warningsOf(source, model)).toEqual([source]);
});
