// Each optimisation, and the cases in which it must not apply. `render` checks that cold and hot code agree.
const { spawnSync } = require('node:child_process');
const { subscribe, unsubscribe } = require('node:diagnostics_channel');
const { join } = require('node:path');
const { optimisationsDuring } = require('../support/compilations');
const { errorOf, folder, render, views } = require('../support/views');

/** The page, and whether its second render ran a guarded fast path. */
function renderWatching(...args) {
  let page;
  const seen = optimisationsDuring(() => (page = render(...args)));
  return [page, seen.has('guard held')];
}

describe('a fast path runs', () => {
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
    ["for a null argument, printed in its caller's words", '#macro(m $p)$p ${p}#end#m($no.x)', '$no.x ${p}'],
    ['for print-through of a string', '#macro(m $p)$p $p.length()#end#macro(k $q)#m($q)#end#k("<$text")', '<&amp; 2'],
    [
      'for a local break',
      '#macro(m)a#if(true)#break#end b#end#foreach($i in [1..3])#m()$i#if($i == 2)#break#end,#end',
      'a1,a2',
    ],
    ['for folded text', '#foreach($i in [1..3])<#if($i == 1)a#elseif($i == 2)b#end>#end', '<a><b><>'],
    ['for a #stop', '#foreach($i in [1..3])<$i#if($i == 2)#stop#end>#end', '<1><2'],
    ['beside a block that it does not use', '#define($b)$i#end#foreach($i in [1])$i#end', '1'],
    ['for text that moves between turns', '(#foreach($i in [1, 2])<$i>#end)(#foreach($i in [])<$i>#end)', '(<1><2>)()'],
    ['for a block macro in a loop', '#macro(m)$bodyContent#end#foreach($i in [1])#@m()$i#end#end', '1'],
    ['for a string with an #if', '#foreach($i in [1])#set($s = "#if(true)$i#end")#end$s', '1'],
    ['inside the body of a block macro', '#macro(m $p)$bodyContent#end#@m(1)#foreach($i in [7])$i#end#end', '7'],
  ])('%s', (_, source, expected) => {
    expect(renderWatching(source, { text: '&' })).toEqual([expected, true]);
  });
});

describe('no fast path runs', () => {
  test.each([
    ['if #evaluate could see the variable', `#foreach($i in [1])#evaluate('$i')#end`, '1'],
    ['if a block could', '#define($b)$i#end#foreach($i in [1])$b#end', '1'],
    ['if a block in a list could', '#define($b)$i#end#set($l = [$b])#foreach($i in [1])$l#end', '[1]'],
    ["if an outer macro's argument could", `#macro(m $p)#evaluate('')#foreach($i in [1])$p#end#end#m("$i")`, '1'],
    ['if the loop variable is set', '#foreach($i in [1])#set($i = 2)$i#end', '2'],
    ['if a parameter is escaped', '#macro(m $p)\\$p#end#m($no.x)', '\\$no.x'],
    ['if a parameter is set', '#macro(m $p)#set($p = 2)$p#end#m(1)$p', '22'],
    ['if the loop overwrites a parameter', '#macro(m $i)#foreach($i in [1])#end#end#m(5)$i', '5'],
    ['if $foreach is used as an object', '#foreach($i in [1])#set($f = $foreach)#end$f.count', '1'],
    ['if a string sets something', '#foreach($i in [1])#set($s = "#set($t = $i)")#end$t', '1'],
    ['if it would be too large', `#foreach($i in [1])${'$i'.repeat(999)}#end`, '1'.repeat(999)],
    [
      'if macro variables are local',
      '#macro(m)#set($x = 1)#end#m()$x',
      '$x',
      { 'velocimacro.context.localscope': true },
    ],
  ])('%s', (_, source, expected, properties = {}) => {
    expect(renderWatching(source, {}, { properties })).toEqual([expected, false]);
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

describe('the first render and later ones agree', () => {
  const failures = (source, model, options) => {
    const { engine } = views({}, options);
    return [1, 2, 3].map(() => errorOf(() => engine.renderString(source, model)).message);
  };

  test('on recursion', () => {
    expect(render('#macro(m $n)$n#if($n < 1)#m(1)#end#end#m(0)')).toBe('01');
  });

  test('on a field of a thenable', () => {
    class Query {
      table = 'users';
      then() {}
    }
    for (const message of failures('$q.table', { q: new Query() })) expect(message).toContain('await');
  });

  test('on how often the model is asked', () => {
    const asked = [];
    const logged = (name, value) => ({ enumerable: true, get: () => (asked.push(name), value) });
    const o = Object.defineProperties({}, { f: logged('f', () => 1) });
    const model = Object.defineProperties({ o }, { i: logged('i', 0), none: logged('none', null) });
    render('$!o.f #foreach($i in [1, 2])$i$!none$!none#end', model);
    expect(asked).toEqual(['f', 'none', 'f', 'none']);
  });

  test('on what arguments cost, and where the limit is passed', () => {
    const source = `#macro(m $p)$p$p$p#end#foreach($i in [1..4000])#m( "<$i>")#end`;
    for (const message of failures(source, {}, { limits: { steps: 9000 } })) {
      expect(message).toMatch(/^<string>:1:52: too much work[^]*in #m at <string>:1:48$/);
    }
  });
});

test('a large macro that is called from many places is not copied to each', () => {
  const branches = Array.from({ length: 100 }, (_, n) => `if($name == "i${n}")${'.'.repeat(300)}`);
  const source = `#macro(icon $name)#${branches.join('#else')}#end#end${'#icon("i7")'.repeat(1000)}`;
  let size = 0;
  const measure = (compilation) => (size += compilation.source.length);
  subscribe('velocity-views:compile', measure);
  expect(render(source)).toHaveLength(300_000);
  unsubscribe('velocity-views:compile', measure);
  expect(size).toBeGreaterThan(0);
  expect(size).toBeLessThan(source.length * 12);
});

test('npm run explain prints the trees and the code', () => {
  const root = folder({ 'page.vm': '#foreach($i in [1, 2])$i#end' });
  const { stdout } = spawnSync(process.execPath, [join(__dirname, '../../scripts/explain.js'), join(root, 'page.vm')]);
  expect(String(stdout)).toMatch(/---- lower\nloop \$i@[^]*---- keepInLocals[^]*local loop[^]*---- code\n"use strict"/);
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
