const { completionsAt } = require('../../../lib/analysis/editing/completion');
const { BUILT_IN_DIRECTIVES } = require('../../../lib/syntax/directives');
const { edit } = require('../../support/editing');
const { dialect } = require('../../support/views');

const FILES = {
  'VM_global_library.vm': '#macro(button $label $kind)#end',
  'parts/forms.vm': '#macro(field)#end',
  'parts/note.txt': '',
  'm.properties': 'cart.total = Sum\ntitle = Shop\nsign\\ in = Log in',
  '_shared.json': '{ "site": "Shop" }',
  'page.json': JSON.stringify({
    user: { name: 'Ada', 'not a name': 1 },
    orders: [{ total: 1 }, { total: 2, note: 'x' }],
    byId: { a: { city: 'Rome' } },
  }),
};

function complete(text, files = FILES, options = { bundles: 'm', messages: 'lang' }) {
  const { file, cursor } = edit(text, files, options);
  return completionsAt(file, cursor);
}

const namesAt = (...args) => complete(...args).map(({ name }) => name);

test.each([
  ['#‸', ['foreach', 'button', 'springMessage'], ['field']],
  ['#parse("parts/forms.vm") #if($a) <p>#fi‸', ['field'], []],
  ['#{el‸', ['else'], []],
  ['#@‸', ['button'], ['foreach']],
  ['#la‸\n#macro(later)#end', ['later'], []],
  ['#parse("‸', ['parts/forms.vm'], ['parts', 'page.vm']],
  ["#parse('/pa‸')", ['/parts/forms.vm'], []],
  ['#parse("./‸', ['./parts/forms.vm'], []],
  ['#include("parts/‸")', ['parts/note.txt', 'parts/forms.vm'], []],
  ['$text.‸', ['cart.total', 'title', 'get'], ['sign in']],
  ['$text.cart.‸', ['cart.total'], ['get']],
  ['#if($text.get("‸', ['cart.total', 'sign in'], []],
  ['$lang.‸', ['title'], ['cart.total']],
  ["$lang['‸", ['cart.total'], []],
  ['#springMessage("c‸")', ['cart.total'], []],
  ['$‸', ['user', 'site', 'esc'], ['foreach', 'x']],
  ['#set($a = 1)#foreach($o in $orders)#if($!{‸\n#end#end#set($later = 1)', ['a', 'o', 'foreach'], ['later']],
  ['#foreach($o in $orders)$o#end $‸', ['orders'], ['o', 'foreach']],
  ['#macro(m $p)#button("a $‸', ['p', 'bodyContent'], []],
  ['#macro(m $p)$p#end $‸', ['user'], ['p', 'bodyContent']],
  ['#if(==) #set($a = ) #set($b = 1) $‸', ['b'], []],
  ['$‸ $fromModel #* @vtlvariable name="declared" *#', ['fromModel', 'declared'], []],
  ['$user.‸', ['name', 'containsKey'], ['not a name', 'empty', 'trim']],
  ['<a href="${user.na‸">', ['name'], []],
  ['$user.name.‸', ['toUpperCase', 'empty'], ['name']],
  ['$user.getName().trim().‸', ['length'], []],
  ['$orders.‸', ['size', 'get'], ['total']],
  ['$orders[0].‸', ['total'], ['note']],
  ['#foreach($o in $orders)\n#if($o.‸', ['total', 'note'], []],
  ['#foreach($e in $byId.entrySet())$e.value.‸', ['city'], []],
  ['#foreach($place in $byId)$place.‸', ['city'], []],
  ['#foreach($o in $orders)$foreach.‸', ['count', 'hasNext', 'parent'], []],
  ['#set($u = $user)$esc.html($u.‸', ['name'], []],
  ['#set($user = "a")$user.‸', ['trim'], ['name']],
  ['#set($m = {"k": 1})$m.‸', ['k', 'put'], []],
  ['#card($user)#macro(card $p)$p.‸', ['name'], []],
  ['#macro(card $p)$p.‸#end #card($user)', ['name'], []],
  ['#macro(m)$‸#end #set($late = 1)', ['late'], []],
  ['$orders.get($unknown).‸', ['total'], []],
  ['#foreach($e in $byId.entrySet())$e.‸', ['key', 'value'], []],
  ['$byId.keySet().‸', ['size'], []],
  ['$orders[0].total.‸', ['intValue'], ['toFixed', 'negate']],
  ['$site.‸', ['trim'], ['trimStart', 'charValue']],
  ['$m.get("k").substring(9).‸ #* @vtlvariable name="m" type="Map<String, String>" *#', ['trim'], []],
  ['#set($cart = $text.cart)$cart.‸', ['total'], ['title']],
  ['$esc.‸', ['html', 'url'], []],
  ['$date.format("yyyy", $date.date).‸', ['substring'], []],
  ['#* @vtlvariable name="tags" type="java.util.List<java.lang.String>" *#$tags[0].‸', ['trim'], []],
  ['$cart.items.size() $cart.owner $cart.‸', ['items', 'owner'], ['size', 'x']],
])('%j', (text, offered, notOffered) => {
  const names = namesAt(text);
  expect(offered.filter((name) => !names.includes(name))).toEqual([]);
  expect(notOffered.filter((name) => names.includes(name))).toEqual([]);
  expect(names).toEqual([...new Set(names)]);
});

test.each(['text‸', '## $‸', '#* #‸ *#', '#[[ $user.‸ ]]#', "#set($a = '$‸", '$user ‸', '#macro(na‸', '\\#‸'])(
  'nothing at %j',
  (text) => {
    expect(namesAt(text)).toEqual([]);
  },
);

test('each directive of the dialect is offered', () => {
  const expected = BUILT_IN_DIRECTIVES.filter((name) => name !== 'literal' || dialect !== '2.4');
  expect(namesAt('#‸', {}, {})).toEqual(expected);
});

test('the tools have the methods of the dialect', () => {
  expect(namesAt('$math.‸').includes('toLong')).toBe(dialect === '2.4');
});

test('a completion replaces what is typed of its name, and adds no second pair of parentheses', () => {
  const named = (name, text) => complete(text).find((one) => one.name === name);
  expect(named('button', 'a #bu‸')).toMatchObject({ offset: 3, rest: '(‹$label› ‹$kind›)' });
  expect(named('button', 'a #bu‸("x")').rest).toBeUndefined();
  expect(named('cart.total', '$text.cart.t‸')).toMatchObject({ offset: 6, detail: 'Sum' });
  expect(named('parts/forms.vm', '#parse("parts/f‸").vm')).toMatchObject({ offset: 8 });
});

test('a partial has the mock data of its page, and a mock script hides none of the JSON', () => {
  const files = { ...FILES, 'page.vm': '#parse("part.vm")', 'part.vm': '', '_shared.mock.js': 'throw 1' };
  expect(namesAt('$user.‸', files, { name: 'part.vm' })).toContain('name');
});

test("a library's parameter has the members of what a page gives it", () => {
  const files = { ...FILES, 'page.vm': '#button($user)' };
  expect(namesAt('#macro(button $who)$who.‸#end', files, { name: 'VM_global_library.vm' })).toContain('name');
});

test.each([
  ['#parse("parts/‸gone.vm")', 'parts/forms.vm', '#parse("parts/forms.vm")'],
  ['#parse("‸<p class="a">', 'parts/forms.vm', '#parse("parts/forms.vm<p class="a">'],
  ['$user.na‸me.trim()', 'name', '$user.name.trim()'],
  ['$text.ca‸rt.total', 'cart.total', '$text.cart.total'],
  ['$site.len‸ (letters)', 'length', '$site.length() (letters)'],
  ['#i‸f($a)', 'if', '#if($a)'],
  ['#‸Hello', 'if', '#if(‹$condition›)\n\t‹›\n#{end}Hello'],
  ['#if($a)yes#‸no#end', 'else', '#if($a)yes#{else}no#end'],
  ['#{‸', 'else', '#{else}'],
  ['#{‸}', 'else', '#{else}'],
])('in %j, %s fits in', (marked, name, expected) => {
  const { offset, end, text, rest = '' } = complete(marked).find((one) => one.name === name);
  const before = marked.replace('‸', '');
  expect(before.slice(0, offset) + text + rest + before.slice(end)).toBe(expected);
});
