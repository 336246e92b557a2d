// Each optimisation, and the cases in which it must not apply. `render` checks that cold and hot code agree.
const { Shortcut } = require('../lib/runtime/flow/guard');
const { errorOf, render, views } = require('./support/views');

/** The page, and how many shortcuts its second render took. */
function renderCounting(...args) {
  const run = jest.spyOn(Shortcut.prototype, 'run');
  const page = render(...args);
  return [page, run.mock.results.filter(({ value }) => value !== undefined).length];
}

describe('a shortcut is taken', () => {
  test.each([
    [
      'for a local loop and its loop state',
      '#foreach($i in ["a", $no])$i$foreach.index$foreach.count$foreach.first$foreach.last$velocityCount$velocityHasNext #end$i',
      'a01truefalse1true $i12falsetrue2false $i',
    ],
    [
      'for inlined macros, whose arguments stay by name',
      '#macro(m $p)$p#set($n = $n + 1)$p#k()#end#macro(k)$p#end#set($n = 1)#m($n)',
      '122',
    ],
    [
      'for an argument that sees a loop inside the macro',
      '#macro(m $p)#foreach($i in [1, 2])$p#end#end#m("<$i>")',
      '<1><2>',
    ],
    ['for an argument with an effect', '#macro(m $p)$p$p#end#set($l = [1, 2, 3])#m($l.remove(0))', '12'],
    [
      "for a null argument, printed in its caller's words",
      '#macro(m $p)$p ${p} \\$p#end#m($no.x)',
      '$no.x ${p} \\$no.x',
    ],
    ['for print-through of a string', '#macro(m $p)$p $p.length()#end#macro(k $q)#m($q)#end#k("<$text")', '<&amp; 2'],
    [
      'for a local break',
      '#macro(m)a#if(true)#break#end b#end#foreach($i in [1..3])#m()$i#if($i == 2)#break#end,#end',
      'a1,a2',
    ],
    ['for folded text', '#foreach($i in [1..3])<#if($i == 1)a#elseif($i == 2)b#end>#end', '<a><b><>'],
    ['for a #stop', '#foreach($i in [1..3])<$i#if($i == 2)#stop#end>#end', '<1><2'],
    ['beside a block that it does not use', '#define($b)$i#end#foreach($i in [1])$i#end', '1'],
    ['inside the body of a block macro', '#macro(m $p)$bodyContent#end#@m(1)#foreach($i in [7])$i#end#end', '7'],
  ])('%s', (_, source, expected) => {
    expect(renderCounting(source, { text: '&' })).toEqual([expected, 1]);
  });
});

describe('no shortcut is taken', () => {
  test.each([
    ['if #evaluate could see the variable', `#foreach($i in [1])#evaluate('$i')#end`, '1'],
    ['if a block could', '#define($b)$i#end#foreach($i in [1])$b#end', '1'],
    ['if a block in a list could', '#define($b)$i#end#set($l = [$b])#foreach($i in [1])$l#end', '[1]'],
    ['if a block macro could', '#macro(m)$bodyContent#end#foreach($i in [1])#@m()$i#end#end', '1'],
    ["if an outer macro's argument could", `#macro(m $p)#evaluate('')#foreach($i in [1])$p#end#end#m("$i")`, '1'],
    ['if the loop variable is set', '#foreach($i in [1])#set($i = 2)$i#end', '2'],
    ['if a parameter is set', '#macro(m $p)#set($p = 2)$p#end#m(1)$p', '22'],
    ['if the loop overwrites a parameter', '#macro(m $i)#foreach($i in [1])#end#end#m(5)$i', '5'],
    ['if $foreach is used as an object', '#foreach($i in [1])#set($f = $foreach)#end$f.count', '1'],
    ['if a string holds directives', '#foreach($i in [1])#set($s = "#if(true)$i#end")#end$s', '1'],
    ['if the macro is recursive', '#macro(m $n)$n#if($n < 1)#m(1)#end#end#m(0)', '01'],
    ['if it would be too large', `#foreach($i in [1])${'$i'.repeat(999)}#end`, '1'.repeat(999)],
    [
      'if macro variables are local',
      '#macro(m)#set($x = 1)#end#m()$x',
      '$x',
      { 'velocimacro.context.localscope': true },
    ],
  ])('%s', (_, source, expected, properties = {}) => {
    expect(renderCounting(source, {}, { properties })).toEqual([expected, 0]);
  });

  test('if the macro is another one this time', () => {
    const { engine } = views({ 'part.vm': '#foreach($i in [1])#m()#end' });
    const pages = [...'aabababababababab'].map((name) => engine.renderString(`#macro(m)${name}#end#parse("part.vm")`));
    expect(pages.join('')).toBe('aabababababababab');
  });

  test('if the inlined calls would pass the depth limit', () => {
    const { engine } = views({}, { properties: { 'velocimacro.max.depth': 1 } });
    const run = () => engine.renderString('#macro(a)#b()#end#macro(b)#end#a()');
    expect([errorOf(run).code, errorOf(run).code]).toEqual(['render', 'render']);
  });
});

test('folded text does not apply where a condition can stop the page', () => {
  expect(render('#define($b)#stop#end before#if($b)x#end after')).toBe(' before');
});

test('a compact print keeps the text before a reference that stops the page', () => {
  expect(render('#macro(m $p)before$p after#end#m("lost#stop")')).toBe('before');
});

test("an inline read does not apply to JavaScript's own members, or to what is no object", () => {
  const model = { m: new Map([['size', 'entry']]), f: function named() {}, l: [], s: 'x' };
  expect(render('#foreach($i in [1])$m.size $!f.name$!f.caller$!l.map$!l.constructor$!s.bold#end', model)).toBe(
    'entry ',
  );
});

test('a simple string still runs a block where the string stands', () => {
  expect(render('#macro(m $p)#set($s = "<$b>")$s#end#define($b)$p#end#m(1)')).toBe('<1>');
});

test('small-integer arithmetic gives way beyond 32 bits and to doubles', () => {
  expect(
    render('#foreach($n in [2147483647, 9007199254740991, 2.0, -4])#set($a = $n + $n)#set($b = $n % 2)$a,$b #end'),
  ).toBe('4294967294,1 18014398509481982,1 4.0,0.0 -8,0 ');
});

test('lazy compilation still reports a syntax error in a macro that is never called', () => {
  expect(errorOf(() => render('#macro(m)#set($x = )#end')).code).toBe('parse');
});

test('a lazy range is still a list as a value', () => {
  expect(render('#set($r = [1..2])$r.add(3)$r #foreach($i in [1..2000000000])$i#break#end')).toBe('true[1, 2, 3] 1');
});
