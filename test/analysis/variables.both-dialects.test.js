const { VelocityError } = require('../../lib');
const { variablesOf } = require('../../lib/analysis');
const { velocityTools } = require('../../lib/tools');
const { dialect, errorOf, views } = require('../support/views');

const variables = (page, files = {}, options = {}) =>
  variablesOf(views({ 'page.vm': page, ...files }, options).engine, 'page').join(' ');

test.each([
  ['$user.name #foreach($o in $orders)$o.total#end $user.email', 'user.name orders[].total user.email'],
  ['#if($user)$!{user.name} $user.name#end "$greeting"', 'user.name greeting'],
  ['#foreach($t in $tags)$t $foreach.count $foreach.parent.index#end $t', 'tags[] t'],
  ['#foreach($r in $rows)#foreach($r in $r.cells)$r.text#end$r.id#end', 'rows[].cells[].text rows[].id'],
  ['#foreach($i in [1..$pages])$i#end', 'pages'],
  ["\\$escaped \\\\$live \\${a.b} #[[$literal]]# ## $comment\n#set($s = '$single')", 'live'],
  ['#if($a == $null || !$b)#elseif($c > 1)#else$d#end', 'a b c d'],
  ['$user._id', 'user._id'],
])('it lists what is read in %s', (page, expected) => expect(variables(page)).toBe(expected));

test.each([
  ['#set($a = 1)$a', ''],
  ['$a#set($a = 1)', 'a'],
  ['#set($n = $n + 1)', 'n'],
  ['#if($c)#set($a = 1)#end$a', 'c a'],
  ['#if($c)#set($a = 1)$a#end', 'c'],
  ['#if($c)#set($a = 1)#else#set($a = 2)#end$a', 'c'],
  ['#if($c)#set($a = 1)#elseif($d)#else#set($a = 2)#end$a', 'c d a'],
  ['#if($c)#set($a = 1)#else$a#end', 'c a'],
  ['#if($c)#stop#else#set($a = 2)#end$a', 'c'],
  ['#foreach($o in $orders)#set($last = $o)#end$last.id', 'orders[].id last.id'],
  ['#foreach($i in [1, 2])#set($a = $i)#end$a', ''],
  ['#set($u = $order.customer)#set($v = $u)$v.name', 'order.customer.name'],
  ['#if($c)#set($p = $a)#else#set($p = $b)#end$p.name', 'c a.name b.name'],
  ['#set($m = {"who": $user, "n": 1})$m.who.name $m.n', 'user.name'],
  ['#set($l = [$a])$l.add($b)#foreach($x in $l)$x.id#end', 'a.id b.id'],
  ['#set($page.title = "x")$page.title $form.put("k", 1)$form.k', 'page form'],
  ['#define($b)$title $own#end#set($own = 1)$b', 'title'],
  ["#evaluate('#set($a = $b.c)')$a", 'b.c'],
])('it leaves out what is set in %s', (page, expected) => expect(variables(page)).toBe(expected));

test.each([
  ['#set($last = false)#foreach($r in $rows)#if($last)$last.day#end#set($last = $r)#end', 'rows[].day'],
  ['#foreach($r in $rows)#if($r.ok)#set($hit = $r)#break#end#end$hit.id', 'rows[].ok rows[].id hit.id'],
  ['#macro(m)#if($c)#break#end#set($a = 1)#end#m()$a', 'c a'],
  ['$a#stop $never', 'a'],
  ['#foreach($f in ["name", "email"])$user[$f]#end', 'user.name user.email'],
  ['#set($m = {})$m.put($k, $user)#foreach($e in $m.entrySet())$e.value.name#end', 'k user.name'],
])('it follows the ways through %s', (page, expected) => expect(variables(page)).toBe(expected));

test('a call counts with the macro of each file that may have been parsed', () => {
  const files = { 'de.vm': '#macro(hello)$user.title#end', 'en.vm': '#macro(hello)$user.name#end' };
  const page = '#if($german)#parse("de.vm")#else#parse("en.vm")#end#hello()';
  expect(variables(page, files)).toBe('german user.title user.name');
  expect(variables('#parse("de.vm")#if($a)#end#hello()', files)).toBe('a user.title');
});

test.each([
  ['#macro(card $p)$p.name $site#end#card($a)#card($b.owner)$p', 'a.name site b.owner.name p'],
  ['#macro(unused)$never#end', ''],
  ['#macro(init)#set($a = 1)#end#init()$a', ''],
  ['#macro(box $t)$t $bodyContent#end#@box("x")$inner#end', 'inner'],
  [
    '#macro(tree $n)$n.name#foreach($c in $n.kids)#tree($c)#end#end#tree($root)',
    'root.name root.kids[].name root.kids[].kids[]',
  ],
  ['#macro(m $a $b)$a$b#end#m(1)', dialect === '2.4' ? '' : 'b'],
])('it follows the macros of %s', (page, expected) => expect(variables(page)).toBe(expected));

test.each([
  ['$user.getName() $user.isAdmin() $user.getURL()', 'user.name user.admin user.URL'],
  ['$rows.size() $tags.isEmpty() $name.trim().length() $n.intValue() $s.split(",").get(0)', 'rows tags name n s'],
  ['$rows.get(0).id $rows[1].name $rows.length $rows.empty', 'rows[].id rows[].name'],
  ['$map.get("k") $map["a b"] $byId.get($id).name', 'map.k map["a b"] id byId[].name'],
  ['#foreach($e in $prices.entrySet())$e.key $e.getValue().net#end', 'prices[].net'],
  ['$shop.find("a").name $shop.find($id) $shop.close()', 'shop.find().name id shop.close()'],
  ['<script>var $row = $("tr"); $row.hide(); $j("a"); go($count)</script>', 'count'],
])('it knows the methods in %s', (page, expected) => expect(variables(page)).toBe(expected));

test('globals and tools are left out, but not their arguments, and no getter runs', () => {
  const site = jest.fn();
  const globals = Object.defineProperty(velocityTools({ all: true }), 'site', { get: site });
  const page = '$site.name $esc.html($a.b) #foreach($r in $sorter.sort($rows, "id"))$r.id#end';
  expect(variables(page, {}, { globals })).toBe('a.b rows[].id');
  expect(variables('$site $a', {}, { globals: new Map([['site', 1]]) })).toBe('a');
  expect(site).not.toHaveBeenCalled();
});

test('parsed files and libraries count, and included ones do not', () => {
  const files = {
    'VM_global_library.vm': '#macro(sign $who)$who.title#end',
    'parts/head.vm': '$own $subject#set($later = 1)#macro(foot)$year#end#parse("parts/head.vm")',
    'parts/a.vm': '$inA',
    'text.txt': '$nothing',
  };
  const page = '#set($own = 1)#parse("parts/head.vm")$later#foot()#sign($boss)#include("text.txt")';
  expect(variables(page, files)).toBe('subject year boss.title');
  expect(variables('#set($n = "a")#parse("parts/${n}.vm")#parse($other)', files)).toBe('inA other');
});

test('the layout counts, as the page chooses it', () => {
  const files = { 'main.vm': '$title $screen_content $footer', 'print.vm': '$screen_content $printer' };
  const inLayout = (page) => variables(page, files, { layout: 'main.vm' });
  expect(inLayout('#set($title = "x")$a')).toBe('a footer');
  expect(inLayout('#set($layout = "print.vm")')).toBe('printer');
  expect(inLayout('#if($p)#set($layout = "print.vm")#end')).toBe('p printer title footer');
  expect(inLayout('#if($c)#stop#end#set($title = "x")')).toBe('c title footer');
  expect(inLayout('#set($layout = false)$a')).toBe('a');
});

test("the dialect's own variables and forms", () => {
  const counter = '#foreach($i in [1])$velocityCount#end';
  expect(variables(counter)).toBe(dialect === '2.4' ? 'velocityCount' : '');
  const page = '${a|$b.c}#macro(m $p = $d)$p.e#end#m()#foreach($x in $l)#set($y = 1)#else#set($y = 2)#end$y';
  expect(variables(page, {}, { dialect: '2.4' })).toBe('a b.c d.e l[]');
  const properties = { 'velocimacro.context.localscope': true };
  expect(variables('#macro(m)#set($a = 1)#end#m()$a', {}, { dialect: '1.7', properties })).toBe('a');
});

test('templates come from the loader, and an edit shows', () => {
  const templates = { 'mail.vm': '$a#parse("part.vm")', 'part.vm': '$b' };
  const { engine } = views({}, { loader: (name) => templates[name] });
  expect(variablesOf(engine, 'mail.vm')).toEqual(['a', 'b']);
  templates['part.vm'] = '$c';
  expect(variablesOf(engine, 'mail.vm')).toEqual(['a', 'c']);
});

test('what cannot be read is an error, and never a shorter list', () => {
  const deep = Array.from({ length: 3000 }, (_, n) => `#macro(m${n})#m${n + 1}()#end`).join('');
  const { engine } = views({
    'a.vm': '\n #parse("gone.vm")',
    'b.vm': '#parse("c.vm")',
    'c.vm': '#if(',
    'd.vm': `${deep}#m0()`,
  });
  const waiting = views({}, { loader: async () => '$a' }).engine;
  const failure = (...args) => errorOf(() => variablesOf(...args));
  expect(failure(engine, 'a.vm')).toBeInstanceOf(VelocityError);
  expect(failure(engine, 'a.vm')).toMatchObject({ code: 'not-found', file: 'a.vm', line: 2, column: 2 });
  expect(failure(engine, 'b.vm')).toMatchObject({ code: 'parse', file: 'c.vm' });
  expect(failure(engine, 'd.vm').code).toBe('limit');
  expect(failure(engine, 'gone.vm').message).toContain('cannot find "gone.vm"');
  expect(failure(engine).message).toBe("a template's name must be a string");
  expect(failure({ root: 'views' }, 'a.vm').message).toBe('the engine must be one that createEngine has made');
  expect(failure(waiting, 'a.vm').message).toContain('variablesOf cannot wait');
});

describe('macros that each call the next twice are read once each', () => {
  const chain = (call) => Array.from({ length: 40 }, (_, n) => `#macro(m${n} $a)${call(`#m${n + 1}`, n)}#end`).join('');

  test.each([
    ['plainly', (next) => `${next}($a)${next}($a)`],
    ['with text between', (next, n) => `<i>${n}${next}($a)</i><a title="${next}($a)">`],
    ['under conditions', (next, n) => `#if($site.a${n % 2})${next}($a)#end#if($site.a0)${next}($a)#end`],
    ['with a counter', (next) => `#set($n = $n + 1)${next}($a)#set($n = $n + 1)${next}($a)`],
    ['with a list', (next) => `#set($list = [])#set($x = $list.add($a))${next}($a)${next}($a)`],
    ['in a string', (next) => `#set($s = "${next}($a)")#foreach($i in [1, 2])${next}($a)#end`],
  ])('%s', (_, call) => {
    const { engine } = views({ 'a.vm': `#set($n = 0)${chain(call)}#macro(m40 $a)$a.name#end#m0($user)$last` });
    expect(variablesOf(engine, 'a.vm').filter((path) => !path.startsWith('site'))).toEqual(['user.name', 'last']);
  });

  test('but again for other arguments, other variables, or a list that has grown', () => {
    const page = `#macro(m $a)$a.x $shown.y #foreach($i in $list)$i.z#end#end
      #set($list = [])#set($shown = $b)#m($c)#m($d)#set($shown = $e)#m($d)#set($ok = $list.add($f))#m($d)`;
    expect(variablesOf(views({ 'a.vm': page }).engine, 'a.vm').sort()).toEqual(['b.y', 'c.x', 'd.x', 'e.y', 'f.z']);
  });
});

test("a script's own variable in catch (…) is no variable of the model", () => {
  const { engine } = views({
    'a.vm': '<script>try { go($id) } catch ($e) { log($e.message) } a.map($x => $x.y)</script>',
  });
  expect(variablesOf(engine, 'a.vm')).toEqual(['id']);
});

test('each call of a macro makes a list of its own', () => {
  const page = `#macro(pick $l)#set($out = [])#foreach($x in $l)#set($ok = $out.add($x))#end#end
    #pick($users)#foreach($u in $out)$u.email#end #pick($products)#foreach($p in $out)$p.price#end`;
  expect(variablesOf(views({ 'a.vm': page }).engine, 'a.vm')).toEqual(['users[].email', 'products[].price']);
});

test('nested calls of a block macro are no recursion', () => {
  const page = '#macro(box)$bodyContent#end#foreach($o in $orders)#@box()#@box()#@box()$o.total#end#end#end#end';
  expect(variablesOf(views({ 'a.vm': page }).engine, 'a.vm')).toEqual(['orders[].total']);
});
