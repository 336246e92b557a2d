const fc = require('fast-check');
const { createEngine, raw } = require('../../../lib');
const { velocityTools } = require('../../../lib/tools');
const { render, views } = require('../../support/views');

const escapeHtml = (text) =>
  text.replace(/[&<>"']/g, (c) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' })[c]);

// Each route takes $v, which holds data and maybe markup, and leaves it in $v again. Markup is written as <b> only.
const KEEPING_MARKUP = [
  '#set($v = "<b>$v")',
  '#set($v = "#if(true)<b>$v#end")',
  '#set($v = $v + "<b>")',
  "#set($v = '<b>' + $v + 1)",
  '#pass($v)',
  '#pass("<b>${v}")',
  '#set($w = $v)#define($block)<b>$w#end#set($v = "$block")',
  '#set($v = "#@wrap()$v#end")',
  '#set($l = [$v, "<b>"])#set($v = "$l")',
  '#set($m = {"k": $v})#set($v = $m.k)',
  '#set($m = {$v: "<b>"})#set($v = "$m")',
  '#foreach($item in [$v])#set($v = $item)#end',
  '#set($v = "#parse(\'part.vm\')")',
  '#set($v = $display.alt($v, ""))',
];
const MAKING_TEXT = [
  '#set($v = $v.toString())',
  '#set($v = $v.concat(""))',
  '#set($v = $v.replace("zz", "zz"))',
  '#set($v = $app.echo($v))',
  '#set($app.field = $v)#set($v = $app.field)',
  '#set($v = $app.boxed($v))',
  '#set($l = [$v])#set($v = $l.toString())',
];
const MACROS = '#macro(pass $p)#set($v = $p)#end#macro(wrap)<b>$bodyContent#end';
const STARTS = ['$data', '$o.data', '$o.list[0]', '$o.getData()', '"$o.list"', '"$o.map"', '"$o.set"'];

describe('data stays text', () => {
  const data = fc.string({ unit: fc.constantFrom(...'&<>"\'a $#\\', '&amp;', '<script>'), minLength: 1 });
  const harmless = fc.string({ unit: fc.constantFrom(...'ab $#\\') });
  const template = (routes) =>
    fc
      .tuple(fc.constantFrom(...STARTS), fc.array(fc.constantFrom(...routes), { maxLength: 4 }))
      .map(([start, steps]) => `${MACROS}#set($v = ${start})${steps.join('')}$v`);

  function check(routes, values, verify) {
    const { engine } = views({ 'part.vm': '<b>$v', 'layout.vm': '<b>$screen_content' }, { globals: velocityTools() });
    const property = fc.property(
      template(routes),
      values,
      fc.constantFrom(false, 'layout.vm'),
      (source, value, layout) => {
        const app = { echo: (text) => text, boxed: (text) => ({ toString: () => text }) };
        const o = { data: value, list: [value], map: new Map([[value, value]]), set: new Set([value]) };
        const page = (escape) => engine.renderString(source, { data: value, o, app }, { escape, layout });
        verify(page('html'), page('none'));
      },
    );
    fc.assert(property, { seed: 7, numRuns: 600 });
  }

  test('by every route, it is escaped exactly once', () => {
    check([...KEEPING_MARKUP, ...MAKING_TEXT], data, (html, plain) => {
      expect(html.replaceAll('<b>', '&lt;b&gt;')).toBe(escapeHtml(plain));
    });
  });

  test('with harmless data, the page is the one that Java prints', () => {
    check(KEEPING_MARKUP, harmless, (html, plain) => expect(html).toBe(plain));
  });

  test('parsed JSON cannot pose as raw HTML', () => {
    const fakes = [
      '{"html":"<i>","text":"<i>"}',
      '{"__proto__":{"toHtml":"<i>"},"constructor":"Markup"}',
      JSON.stringify(raw('<i>')),
    ];
    for (const fake of fakes) expect(render('$x', { x: JSON.parse(fake) })).not.toContain('<');
  });

  test('long strings are escaped whole', () => {
    const long = 'a<'.repeat(20_000);
    expect(render('$long|#set($x = "#if(true)<$long#end")$x|$x.length()', { long })).toBe(
      `${escapeHtml(long)}|<${escapeHtml(long)}|40001`,
    );
  });
});

test('what the author wrote is markup', () => {
  expect(render('#set($badge = "<b>$name</b>")$badge', { name: 'Tom & Jo' })).toBe('<b>Tom &amp; Jo</b>');
  expect(render('#set($attr = \'class="on"\')<li $attr> $no.call("x")')).toBe('<li class="on"> $no.call("x")');
  expect(views({ 'a.txt': '<i>' }).engine.renderString('#include("a.txt")')).toBe('<i>');
});

test('comparisons and methods see the text, and what a method computes is text', () => {
  const source = '#set($s = "<$name")#if($s == "<&")same#end $s.length() $s.trim()';
  expect(render(source, { name: '&' })).toBe('same 2 &lt;&amp;');
});

test('raw() marks trusted HTML, also inside data', () => {
  expect(render('$a $l $a.length() $!none', { a: raw('<i>'), l: [raw('<i>'), '<i>'], none: raw(null) })).toBe(
    '<i> [<i>, &lt;i&gt;] 3 ',
  );
});

test('#evaluate turns data into markup', () => {
  expect(render('#evaluate($code)', { code: '<i>$x', x: '<' })).toBe('<i>&lt;');
});

test('one render can choose its escaping', () => {
  const engine = createEngine({ escape: 'none', watch: false });
  expect([engine.renderString('$x', { x: '<' }), engine.renderString('$x', { x: '<' }, { escape: 'html' })]).toEqual([
    '<',
    '&lt;',
  ]);
});
