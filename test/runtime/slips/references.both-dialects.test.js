const { subscribe, unsubscribe } = require('node:diagnostics_channel');
const { velocityTools } = require('../../../lib/tools');
const { warningsOf } = require('../../support/slips');
const { errorOf, views } = require('../../support/views');

class Account {
  get email() {
    throw new Error('the search for a near name ran a getter');
  }
  getOwner() {
    return null;
  }
  isLocked() {
    return true;
  }
}

const model = {
  user: { name: 'Ada', isAdmin: true, address: null, getName: undefined },
  account: new Account(),
  prices: new Map([['gold', 1]]),
  rows: [{ title: 'a' }, { title: 'b' }],
  errors: [],
  id: 7,
  nothing: null,
};
const options = { globals: velocityTools() };

test.each([
  ['$user.nmae', '1:1: $user.nmae is absent, so it prints as written; did you mean $user.name?'],
  ['a\n $usr.name', '2:2: $usr is absent, so $usr.name prints as written; did you mean $user?'],
  ['${title}', '1:1: $title is absent, so it prints as written; if it may be absent, write $!{title}'],
  ['$nothing', '1:1: $nothing is null, so it prints as written; if it may be null, write $!nothing'],
  ['$user.address.city', '$user.address is null, so $user.address.city prints as written'],
  ['$account.owner.name', '$account.owner is null, so'],
  ['$account.emial', 'did you mean $account.email?'],
  ['$account.ownr', 'did you mean $account.owner?'],
  ['$user.getNmae()', '$user.getNmae() is absent, so it prints as written; did you mean $user.name?'],
  ['$prices.get("glod")', 'did you mean $prices["gold"]?'],
  ['$prices[$id]', '$prices[$id] is null, so it'],
  ['$id_label', 'did you mean ${id}_label?'],
  ['#foreach($row in $rows)$row.titel#end', 'did you mean $row.title?'],
  ['#foreach($entry in $rows)$etnry.title#end', 'did you mean $entry?'],
  ['#foreach($row in $rows)$foreach.cuont#end', 'did you mean $foreach.count?'],
  ['#macro(show $label)$lable#end#show(1)', 'did you mean $label?'],
  ['#set($text = "Hi $guest")$text', '$guest is absent, so it prints as written'],
  ['#set($text = "Hi " + $guest)$text', '$guest is absent, so it prints as written'],
  ['<a href="?q=$esc.url("$query")">', '$query is absent, so it prints as written'],
  ["#evaluate('$guest')", '$guest is absent'],
  ['#if($user.isAdmn)#end', '1:5: $user.isAdmn is absent; did you mean $user.isAdmin?'],
  ['#if($user.admin)#end', 'did you mean $user.isAdmin?'],
  ['#if($account.isLokced)#end', 'did you mean $account.isLocked()?'],
  ['#if($user.nmae == "Ada")#end', 'did you mean $user.name?'],
  ['#foreach($x in $rwos)#end', '$rwos is absent; did you mean $rows?'],
  ['#foreach($x in $row)#end', '$row is absent; did you mean $rows?'],
  ['$!usr.name', '$usr is absent; did you mean $user?'],
  ['#set($x = $User)', 'did you mean $user?'],
  ['$date.fromat("y")', '1:1: $date has no method fromat(); did you mean format()?'],
  ['$user.name.lenght()', '$user.name is a string, which has no method lenght(); did you mean length()?'],
  ['$math.abs($date, 1, 2)', '$math has no abs() that takes a tool, a number, a number'],
  ['<script>var count = $count;</script>', '$count is absent'],
  ['<script>show("$guest.name")</script>', '$guest is absent'],
  ['<script>show(${guest.name})</script>', '$guest is absent'],
  ['<script>show($usr.name)</script>', 'did you mean $user?'],
  ['<script>show($user.age)</script>', '$user.age is absent'],
  ['<a onclick="remove($number2)">', '$number2 is absent'],
  ['<tr id="row$index">', '$index is absent'],
  ['<pre>Dear $customer, hi</pre>', '$customer is absent'],
  ['<script>if ($ready) {}</script>', "if it is the script's own, write #[[$ready]]#"],
  ['$esc.html($user.age)', '1:11: $user.age is absent, so $esc.html($user.age) prints as written'],
  [
    '#macro(m $a)$a.name#end#macro(n $a)#m($a)#end#n($guest)',
    '1:49: $guest is absent, so $a.name at page.vm:1:13 prints',
  ],
  ['<pre>$trace</pre>', '$trace is absent'],
  ['<script>var $cell = 1;</script><p>$cell</p>', '1:35: $cell is absent'],
])('%s warns', async (source, warning) => {
  expect(await warningsOf(source, model, options)).toEqual([expect.stringContaining(warning)]);
});

test.each([
  '$!flash #if($error)$error#end #foreach($x in $extras)#end $!user.nickname $!user.address.city $!nothing',
  '#if($data || $context || $user.size || $users || $id2)#end',
  '#if($rows.isEmpty())#set($usr = 1)#end #if($usr)#end',
  '\\$guest $5.99 US$5 $ $AUD 5 $XX.XX Ke$ha Outer$Inner',
  '#if($ID)$ID#end #if($id)$id#end',
  '#if("$guest" == "x")#end #set($unused = "$guest")',
  '<script>$row.hide(); $j("a"); this.$el; $scope.a = 1</script>',
  '<script>var $usr = $("a"); show($usr); a.each(function ($i, $cell) { f($i) }); b.map($x => $x)</script>',
  '<script>app.run(["$http", function ($http) {}]); find({ n: { $gt: 1 } }); a = `${b}`; /a$b/; // $c\n</script>',
  '<script type="text/x-jquery-tmpl"><li>${title}</li></script>',
  '<script type="application/json">{"$schema": 1}</script>',
  '<a onclick="$dialog.open()" href="javascript:$dialog.open()" @click="go($event)" ng-if="$last">{{ $index }}</a>',
  `<a onfocus="pick({ min: '$picker.$get(1)' })">`,
  '<script>const { $a, $b } = c; try {} catch ($e) { log($e) } app.run(["$scope", "$http", Main])</script>',
  '<a (click)="go($event)" [title]="$any(a)">',
  '<!-- $Id$ <b>$guest</b> -->',
  '<code>$HOME</code> <pre>echo $name | cat</pre>',
])('%s stays silent', async (source) => {
  for (const escape of ['html', 'context', 'none']) {
    expect(await warningsOf(source, model, { ...options, escape })).toEqual([]);
  }
});

test('a script is known by the finished page, wherever its parts were written', async () => {
  const files = { 'part.vm': 'show($row)', 'layout.vm': '<script>var $row</script>$screen_content' };
  expect(await warningsOf('<script>#parse("part.vm")</script>', {}, { files, layout: 'layout' })).toEqual([]);
  expect(await warningsOf('$row.hide()', {}, { name: 'rows.js.vm' })).toEqual([]);
});

test('a field that some rows have is optional, however near another is', async () => {
  const rows = [{ color: 1 }, { colour: 1 }];
  expect(await warningsOf('#foreach($row in $rows)$!row.colour#end', { rows })).toEqual([]);
});

test('a null argument is reported at the call', async () => {
  const [warning] = await warningsOf('#macro(show $label)$label#end\n#show($guest)');
  expect(warning).toMatch('page.vm:2:7: $guest is absent');
});

test('each place warns once, though its cause changes', () => {
  const { engine, warnings } = views({ 'page.vm': '$a.b\n$a.b' }, { watch: true });
  for (const given of [{}, { a: {} }, { a: { b: null } }]) engine.render('page.vm', given);
  expect(warnings).toEqual([expect.stringContaining('page.vm:1:1'), expect.stringContaining('page.vm:2:1')]);
});

test('promises count by their values', async () => {
  const given = { user: Promise.resolve({ name: Promise.resolve(null) }) };
  expect(await warningsOf('$user.name $!user.nmae', given, { async: true })).toEqual([
    expect.stringContaining('$user.name is null'),
    expect.stringContaining('did you mean $user.name?'),
  ]);
});

test('a typo is named even if it makes the render fail', () => {
  const { engine, warnings } = views({}, { watch: true });
  expect(errorOf(() => engine.renderString('#parse("$pgae.vm")', { page: 'a' })).code).toBe('not-found');
  expect(warnings).toEqual([expect.stringContaining('did you mean $page?')]);
});

test('an object that hides its keys still renders', async () => {
  const secretive = new Proxy({}, { ownKeys: () => JSON.parse('') });
  expect(await warningsOf('$a.b #set($c = $url($a))', { a: secretive, url: () => '&amp;' })).toEqual([
    expect.stringContaining('$a.b is absent'),
  ]);
});

test('runtime.log.invalid.references = false turns them all off', async () => {
  const properties = { 'runtime.log.invalid.references': false };
  expect(await warningsOf('$usr $!user.nmae $id.nope() #nope()', model, { properties })).toEqual([]);
});

test("a null argument of Spring's macros is named, and not taken for a missing macro", async () => {
  const globals = velocityTools({ bundles: [] });
  expect(await warningsOf('#springUrl($user.nmae)', model, { globals })).toEqual([
    expect.stringContaining('1:12: $user.nmae is absent'),
  ]);
});

test.each([true, false])('code looks for slips only with watch: %s', (watch) => {
  const sources = [];
  const collect = ({ source }) => sources.push(source);
  subscribe('velocity-views:compile', collect);
  views({}, { watch }).engine.renderString('#if($a.b)$c#end');
  unsubscribe('velocity-views:compile', collect);
  expect(/noteVariable|noteMember/.test(sources.join())).toBe(watch);
});

test("strict mode's error calls a tool a tool", () => {
  const { engine } = views({}, { ...options, properties: { 'runtime.references.strict': true } });
  expect(errorOf(() => engine.renderString('$math.nope()')).message).toContain('a tool has no method nope()');
});

test('a function that is printed in place of being called', async () => {
  const model = { cart: { total: () => 1 }, format: () => 'x' };
  expect(await warningsOf('$cart.total $format $format() $!format #set($f = $format)$f(1)', model)).toEqual([
    'page.vm:1:1: $cart.total is a function, so without () it prints as written',
    'page.vm:1:13: $format is a function, so without () it prints as written',
  ]);
});
