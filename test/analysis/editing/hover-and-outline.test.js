const { hoverAt } = require('../../../lib/analysis/editing/hover');
const { blocksOf, foldsOf } = require('../../../lib/analysis/editing/outline');
const { edit } = require('../../support/editing');

const FILES = {
  'page.json': '{ "user": { "name": "Ada", "age": null }, "orders": [{ "total": 1 }] }',
  'm.properties': 'title = Shop',
  'm_de.properties': 'title = Laden',
};

function hover(text) {
  const { file, cursor } = edit(text, FILES, { bundles: 'm' });
  return hoverAt(file, cursor)?.paragraphs.map((paragraph) => paragraph.text);
}

test.each([
  ['## A\r\n## button.\r\n#macro(b\n  $x $y)#end #‸b()', ['#macro(b $x $y)', 'A\nbutton.', 'In page.vm']],
  ['#**\n * A button.\n **#\n#macro(‸b)#end', ['#macro(b)', 'A button.', 'In page.vm']],
  ['## Licence\n\n#macro(b)#end #‸b()', ['#macro(b)', 'In page.vm']],
  ['$a ## of a\n#macro(b)#end #‸b()', ['#macro(b)', 'In page.vm']],
  ['#st‸op', ['#stop', 'Ends the render.']],
  ['$text.ti‸tle', ['Shop', 'de: Laden']],
  ['$user.na‸me.length()', ['From the mock data:', '"Ada"']],
  ['$user.name.len‸gth()', ['From the mock data:', '3']],
  ['#foreach($o in $orders)$‸o', ['#foreach($o in $orders)', 'From the mock data:', '{\n  "total": 1\n}']],
  ['#set($user = 1)$‸user', ['#set($user = 1)']],
  ['#macro(m $user)$‸user#end', ['#macro(m $user)']],
  ['#* @vtlvariable type="x.Cart" name="cart" *#$‸cart', ['$cart: x.Cart']],
  ['$user.a‸ge', ['From the mock data:', 'null']],
  ['#set($n = 0)#if($a)#set($n = $n + 1)#end $orders.get($n).to‸tal', undefined],
  ['$user.nm‸ae', undefined],
  ['$user.name.repeat($unknown).tr‸im()', undefined],
  ['#unkno‸wn()', undefined],
])('the hover of %j', (text, expected) => {
  expect(hover(text)).toEqual(expected);
});

const PAGE = '#macro(m $a)#if($a)#else#@n()#end#end#end #* c *# #define($d)x#end #foreach($i in\n $l)#set($b = 1)';

test('the outline nests the blocks, also one that is still open', () => {
  const labels = (blocks) => blocks.map(({ label, children }) => [label, ...labels(children)]);
  expect(labels(blocksOf(edit(PAGE).file))).toEqual([['m', ['#if($a)', ['#@n()']]], ['$d'], ['#foreach($i in $l)']]);
});

test('a block with a fault in its head stays in the outline', () => {
  expect(blocksOf(edit('#if($a ==)x#end').file)).toMatchObject([{ offset: 0, end: 15 }]);
});

test('each branch folds, and so does a block comment', () => {
  expect(foldsOf(edit(PAGE).file).map(({ offset, end }) => PAGE.slice(offset, end))).toEqual([
    '#if($a)#else#@n()#end#end',
    '',
    '#@n()#end',
    '',
    '#* c *#',
    'x',
    '#set($b = 1)',
  ]);
});
