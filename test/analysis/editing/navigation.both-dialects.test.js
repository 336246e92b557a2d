const { definitionsAt, macroUsesAt } = require('../../../lib/analysis/editing/navigation');
const { edit } = require('../../support/editing');

function definitions(...args) {
  const { file, cursor, show } = edit(...args);
  return definitionsAt(file, cursor).map(show);
}

describe('a macro', () => {
  const FILES = {
    'VM_global_library.vm': '#macro(button $label)#end',
    'parts/forms.vm': '#macro(field)#end',
    'other.vm': '#macro(field)#end #macro(own)#end',
  };

  test.each([
    ['#but‸ton("a")', ['VM_global_library.vm: #macro(«button» $label)#end']],
    ['‸#@button("a")x#end', ['VM_global_library.vm: #macro(«button» $label)#end']],
    ['#set($a = "#{button‸}(1)")', ['VM_global_library.vm: #macro(«button» $label)#end']],
    ['#parse("parts/forms.vm")#fi‸eld()', ['parts/forms.vm: #macro(«field»)#end']],
    ['#if($a)#o‸wn()\n#macro(own)#end', ['page.vm: #macro(«own»)#end']],
    ['#o‸wn()', ['other.vm: #macro(field)#end #macro(«own»)#end']],
    ['## #but‸ton()', []],
    ['#i‸f($a)#end', []],
  ])('%j', (text, expected) => {
    expect(definitions(text, FILES)).toEqual(expected);
  });

  test('of a partial may be beaten by that of its page', () => {
    const files = { 'a.vm': '#macro(m)#end#parse("page.vm")', 'page.vm': '' };
    expect(definitions('#macro(m)#end\n#‸m()', files)).toEqual([
      'page.vm: #macro(«m»)#end',
      'a.vm: #macro(«m»)#end#parse("page.vm")',
    ]);
  });

  test('is found where an unsaved library has it', () => {
    const unsaved = { 'VM_global_library.vm': '#if(\n#end#macro(fresh)#end' };
    expect(definitions('#fre‸sh()', FILES, { unsaved })).toEqual(['VM_global_library.vm: #end#macro(«fresh»)#end']);
  });

  test('has only the calls that may get it', () => {
    const files = {
      ...FILES,
      'other.vm': '#macro(field)#end #field()',
      'b.vm': '#parse("parts/forms.vm") #@field()#end',
    };
    const text = '#macro(fi‸eld)#end #field ## #field()';
    const { file, cursor, project, show } = edit(text, files, { name: 'parts/forms.vm' });
    expect(macroUsesAt(file, cursor, [project, project]).calls.map(show)).toEqual([
      'b.vm: #parse("parts/forms.vm") #@«field»()#end',
      'parts/forms.vm: #macro(field)#end #«field» ## #field()',
    ]);
  });
});

test.each([
  ['#parse("parts/a‸.vm")', ['parts/a.vm: «»']],
  ['#include("x.txt", \'‸/parts/b.txt\')', ['parts/b.txt: «»']],
  ['#parse("./a.v‸m")', ['parts/a.vm: «»']],
  ['#parse("../../etc/pass‸wd")', []],
  ['#set($a = "parts/a‸.vm")', []],
])('the file of %s', (text, expected) => {
  expect(definitions(text, { 'parts/a.vm': '', 'parts/b.txt': '' }, { name: 'parts/page.vm' })).toEqual(expected);
});

describe('a variable', () => {
  test.each([
    ['#set($a = 1)\n#set($a = 2)\n$‸a', ['#set($«a» = 2)']],
    ['#set($a = 1)\n#set($a = $a‸ + 1)', ['#set($«a» = 1)']],
    ['#set($a = 1)\n#set($‸a = 2)', ['#set($«a» = 2)']],
    ['#set($a = 1)\n#set($a.b = 2)\n$!{a‸}', ['#set($«a» = 1)']],
    ['#if($x)\n#set($a = 1)\n#else\n#set($a = 2)\n#end $‸a', ['#set($«a» = 2)', '#set($«a» = 1)']],
    ['#if($x)\n#set($a = 1)\n#else $‸a #end', []],
    ['#set($a = 1)\n#foreach($a in $b)\n"$‸a.c', ['#foreach($«a» in $b)']],
    ['#set($a = 1)\n#foreach($a in $‸a)#end', ['#set($«a» = 1)']],
    ['#foreach($a in $b)#end $‸a', []],
    ['#foreach($i in $b) $‸a\n#set($a = 1)\n#end', ['#set($«a» = 1)']],
    ['#macro(m $b $a)\n#set($c = "$‸a")#end', ['#macro(m $b $«a»)']],
    ['#macro(m $a)#end $‸a', []],
    ['#macro(m)\n#set($a = 1)\n#end $‸a', []],
    ['#macro(m)\n#set($a = 1)\n#end #m() $‸a', ['#set($«a» = 1)']],
    ['#macro(m) $‸a #end\n#set($a = 1)', ['#set($«a» = 1)']],
    ['#set($a = 0)\n#macro(m) $‸a #end\n#set($a = 1)', ['#set($«a» = 0)', '#set($«a» = 1)']],
    ['#set($a = 0)\n#foreach($i in $b) $‸a\n#set($a = 1)\n#end', ['#set($«a» = 0)', '#set($«a» = 1)']],
    ['#foreach($i in $b)\n#set($a = 0)\n$‸a\n#set($a = 1)#end', ['#set($«a» = 0)']],
    ['#macro(m) $‸a #end\n#foreach($a in $b)\n#m()#end', ['#foreach($«a» in $b)']],
    ['$‸a\n#set($a = 1)', []],
    ['#set($a = 1)\n#if($b = 1 && $‸a)#end', ['#set($«a» = 1)']],
    ['#set($a = 1)\n#set($b = "c $‸a)', ['#set($«a» = 1)']],
    ['#set($a = 1)\n#stop\n$‸a', ['#set($«a» = 1)']],
    ['#foreach($a in $b)\n#define($c) $‸a#end#end', ['#foreach($«a» in $b)']],
    ['#define($a)\nx#end $‸a', ['#define($«a»)']],
    ['#set($a = 1)\n$a.‸b', []],
    ['#* @vtlvariable name="a" type="x.A" *#\n$‸a', ['#* @vtlvariable name="«a»" type="x.A" *#']],
  ])('%j', (text, expected) => {
    expect(definitions(text)).toEqual(expected.map((line) => `page.vm: ${line}`));
  });

  test.each([
    ['a parsed file', '#parse("a.vm") $‸a', { 'a.vm': '#parse("a.vm")\n#set($a = 1)' }, 'a.vm: #set($«a» = 1)'],
    [
      'its page',
      '$‸a',
      { 'page.vm': '', 'a.vm': '#parse("page.vm")\n#foreach($a in $b)\n#parse("page.vm")#end' },
      'a.vm: #foreach($«a» in $b)',
    ],
    [
      "a layout's page",
      '$‸a $screen_content',
      { 'page.vm': '$screen_content', 'a.vm': '#set($a = 1)' },
      'a.vm: #set($«a» = 1)',
    ],
    [
      "IntelliJ's shared file",
      '$‸a',
      { 'velocity_implicit.vm': '## @vtlvariable name="a"' },
      'velocity_implicit.vm: ## @vtlvariable name="«a»"',
    ],
  ])('from %s', (_, text, files, expected) => {
    expect(definitions(text, files)).toEqual([expected]);
  });
});

test.each([
  '$text.cart.to‸tal',
  '#set($cart = $text.cart)$cart.to‸tal',
  '#if($text.cart.to‸tal == \n<p>',
  '$text.get("cart‸.total")',
  '$lang["cart.total‸"]',
  '#springMessage("ca‸rt.total")',
  '$i18n.getText("ca‸rt.total", 1)',
])('the key of %s', (text) => {
  const files = { 'm_de.properties': 'cart.total = Summe', 'm.properties': 'a = b\r\n  cart.total = Sum' };
  const options = { bundles: 'm', messages: 'lang', calls: [{ variable: 'i18n', method: 'getText' }] };
  expect(definitions(text, files, options)).toEqual(['m.properties:   «cart.total» = Sum']);
});
