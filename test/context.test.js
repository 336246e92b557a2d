const { raw } = require('../lib');
const { velocityTools } = require('../lib/tools');
const { errorOf, render: renderWith, views } = require('./support/views');

const quiet = { warn: () => undefined };
const render = (source, model, options) =>
  renderWith(source, model, { escape: 'context', globals: velocityTools(), logger: quiet, ...options });

const r = String.raw;
const JS = 'javascript:alert(1)';

// A template, the value of $x (or the whole model in a list), and the page.
const PLACES = {
  'content and attributes': [
    ['<p title="$x">$x</p>', `<"'&>`, '<p title="&lt;&quot;&#39;&amp;&gt;">&lt;&quot;&#39;&amp;&gt;</p>'],
    ['<title><a href="$x"></title>', JS, `<title><a href="${JS}"></title>`],
    ['<textarea></$x></textarea>', 'textarea ', '<textarea></&#116;extarea ></textarea>'],
    ['<p title=$x>', 'a b=`c`', '<p title=a&#32;b&#61;&#96;c&#96;>'],
    ['<p title=$x id=b>', '', '<p title="" id=b>'],
    ['<p title=$!x id=b>', null, '<p title="" id=b>'],
    ['<p title=${x}px id=b>', '', '<p title=px id=b>'],
    ['<p title=$x$y id=b>', [{ x: '', y: 'a' }], '<p title=a id=b>'],
    ['<!-- $x> -->', '--', '<!-- -&#45;> -->'],
    ['<!-- $x -->', '2020-01-01 -->', '<!-- 2020-01-01 --&gt; -->'],
    ['<!-- <script> --><b>$x', '"', '<!-- <script> --><b>&quot;'],
    ['<!--><a href="$x">', JS, '<!--><a href="about:invalid">'],
    ['<h$x data-$y="1" $z>', [{ x: 2, y: 'id', z: 'hidden' }], '<h2 data-id="1" hidden>'],
    ['1 < $x <3 <p a"b=\'$x\'', '<', '1 < &lt; <3 <p a"b=\'&lt;\''],
    ['<iframe srcdoc="<b>$x</b><a href=\'$y\'>">', [{ x: '<i>', y: JS }], '<iframe srcdoc="<b>&amp;lt;i&amp;gt;</b><a href=\'about:invalid\'>">'],
    ['<script type="text/template"><b>$x</b></script>', '</script>', '<script type="text/template"><b>&lt;/script&gt;</b></script>'],
  ],
  URLs: [
    ['<a href="$x">', 'https://a.example/b c?d=e&f=ü#g', '<a href="https://a.example/b%20c?d=e&amp;f=%C3%BC#g">'],
    ['<a href="$x">', 'MAILTO:a@b.example', '<a href="MAILTO:a@b.example">'],
    ['<A HREF=$x>', ' jaVa\nscript:alert(1)', '<A HREF=about:invalid>'],
    ['<img src=" $x?a">', 'data:text/html,a', '<img src=" about:invalid?a">'],
    ['<a href="$x$y">', [{ x: 'java', y: 'script:alert(1)' }], '<a href="about:invalid">'],
    ['<a href="$x$y">', [{ x: 'ht', y: 'tp://a' }], '<a href="http://a">'],
    ['<a href="$x://a">', 'javascript', '<a href="about:invalid//a">'],
    ['<a href="$x&colon;a">', 'javascript', '<a href="about:invalida">'],
    ['<a href="$x://a">', 'https', '<a href="https://a">'],
    ['<a href="ftp://$x">', 'a/b', '<a href="ftp://a/b">'],
    ['<a href="/$x">', 'a:b/100%/%20"', '<a href="/a:b/100%25/%20%22">'],
    ['<a href="?a=$x&amp;b#$x">', 'a b&c=/\ud800', '<a href="?a=a+b%26c%3D%2F%EF%BF%BD&amp;b#a%20b%26c%3D/%EF%BF%BD">'],
    ['<a href="$x&q=$y">', [{ x: '/a?b', y: 'c&d' }], '<a href="/a?b&q=c%26d">'],
    ['<svg><a xlink:href="$x">', JS, '<svg><a xlink:href="about:invalid">'],
    ['<svg><script href="a"/><title><a href="$x">', JS, '<svg><script href="a"/><title><a href="about:invalid">'],
    ['<svg><set attributeName="href" to="$x">', JS, '<svg><set attributeName="href" to="about:invalid">'],
    ['<img srcset="$x 1x, $y 2x">', [{ x: 'a, b', y: JS }], '<img srcset="a%2C%20b 1x, about:invalid 2x">'],
    ['<img srcset="$x">', `a.png 1x, ${JS} 2x`, '<img srcset="a.png 1x, about:invalid 2x">'],
    ['<meta http-equiv="Refresh" content="5; URL=$x">', JS, '<meta http-equiv="Refresh" content="5; URL=about:invalid">'],
    ['<meta content="$x" http-equiv=refresh>', `0;url=${JS}`, '<meta content="0;url=about:invalid" http-equiv=refresh>'],
    ['<meta content="0;$x" http-equiv=refresh>', JS, '<meta content="0;about:invalid" http-equiv=refresh>'],
    ['<meta name="description" content="$x">', '5 tips: a & b', '<meta name="description" content="5 tips: a &amp; b">'],
  ],
  scripts: [
    ["<script>a='$x'", "Tom & Jo's\n</script>", r`<script>a='Tom \u0026 Jo\u0027s\n\u003C/script\u003E'`],
    ['<script>a=`$x${ b($x) }$x`', '${`', '<script>a=`\\u0024\\u007B\\u0060${ b("${\\u0060") }\\u0024\\u007B\\u0060`'],
    ['<script>a=/$x/;b=/[/$x]/', 'a.-', r`<script>a=/a\u002E-/;b=/[/a\u002E\u002D]/`],
    ['<script>a=/$x/', '', '<script>a=/(?:)/'],
    ['<script>a=b/$x/2;if(a)/$x/;c++/$x;a.in/$x', 'z', '<script>a=b/"z"/2;if(a)/z/;c++/"z";a.in/"z"'],
    ['<script>a={}/$x;{}/$x/', 'z', '<script>a={}/"z";{}/z/'],
    ["<script>// it's $x\n/* $x/ */ a=$x", '\n*', "<script>// it's \\n*\n/* \\n\\u002A/ */ a=\"\\n*\""],
    ["<script><!-- it's\na=$x", 'z', '<script><!-- it\'s\na="z"'],
    ['<script><!--<script></script>\n$x</script>$x', 'a', '<script><!--<script></script>\n"a"</script>a'],
    ['<script>a="<$x>"', '/script', r`<script>a="<\u002Fscript>"`],
    ['<script>a="</$x>"', 'span', '<script>a="</span>"'],
    [r`<script>a='\\$x'`, '\\', r`<script>a='\\\\'`],
    ['<SCRIPT TYPE=module>f($x,$y,$z,$w)', [{ x: '12', y: 'true', z: '007', w: -1.5 }], '<SCRIPT TYPE=module>f(12,true,"007",-1.5)'],
    ['<script>a=1-$x', -1, '<script>a=1- -1'],
    ['<script>a=$x', [{ x: [{ a: '<' }, new Map([[1, null]])] }], r`<script>a=[{"a":"\u003C"},{"1":null}]`],
    ['<script>f($x)', new Date(0), '<script>f("1970-01-01T00:00:00.000Z")'],
    ['<script>f($x)', new URL('http://a/'), '<script>f("http://a/")'],
    ['<script>f($!x,$x)', null, '<script>f(,$x)'],
    ['<script>$x.clear();', [{ x: [] }], '<script>;'],
    ['<script>item_$x=a.$x;var $x;${x}Init()', 'a-b()', '<script>item_ab=a.ab;var ab;abInit()'],
    ['<script>a=$x$y', [{ x: 'al', y: 'ert' }], '<script>a="alert"'],
    ['<script type="application/ld+json">{"a":$x,"b":"$x"}', "'", r`<script type="application/ld+json">{"a":"\u0027","b":"\u0027"}`],
    ['<p onclick="f($x)">', 'a', '<p onclick="f(&quot;a&quot;)">'],
    ['<p onclick="f(&quot;$x&#x22;,&#39 $x&apos;)">', '"', r`<p onclick="f(&quot;\u0022&#x22;,&#39 \u0022&apos;)">`],
    ['<p onclick="f(\'&$x\')">', 'apos;', '<p onclick="f(\'&&#97;pos;\')">'],
    ['<p onclick=f($x)>', 'a b', '<p onclick=f(&quot;a&#32;b&quot;)>'],
    ['<a href="javascript:f(%27$x%27,\'%$y\')">', [{ x: '%27', y: '27' }], '<a href="javascript:f(%27%2527%27,\'%%327\')">'],
  ],
  styles: [
    ['<p style="color:$x;font:$y">', [{ x: 'rgba(0, 0, 0, .5)', y: 'bold 1em/2 Arial, serif' }], '<p style="color:rgba(0, 0, 0, .5);font:bold 1em/2 Arial, serif">'],
    ['<p style="color:$x">', 'red;background:url(a)', '<p style="color:invalid">'],
    ['<style>#a$x{width:${y}%}', [{ x: '{}', y: 5 }], '<style>#ainvalid{width:5%}'],
    ['<style>a{content:"$x"}/* $x */', '"*/</style>', r`<style>a{content:"\22 */\3c /style\3e "}/* "\2a \2f \3c \2f style\3e  */`],
    ['<style>a{b:URL($x);c:url("$y")}', [{ x: 'a) b', y: JS }], r`<style>a{b:URL(a\29 %20b);c:url("about:invalid")}`],
  ],
  'strings and tools': [
    ['#set($a = "<a href=\'$x\'>")$a', JS, "<a href='about:invalid'>"],
    ['#set($a = "f(" + $x + ")")<script>$a', '', '<script>f("")'],
    ['#set($l = [1])#set($a = "f($l)")#set($z = $l.add(2))<script>$a', 0, '<script>f([1])'],
    ['#set($a = "#foreach($i in [1])<b>$x#end")<script>"$a"</script>$a', '<', r`<script>"<b>\u003C"</script><b>&lt;`],
    ['#macro(m $v)$v#end<a href="#m($x)" onclick="#m("f($x)")">#m($x)', 'a:b', '<a href="about:invalid" onclick="f(&quot;a:b&quot;)">a:b'],
    ['#define($b)$x#end<script>$b</script>$b', 'a', '<script>"a"</script>a'],
    ['#if($x)<script>#else<p>#end$x', 'a', '<script>"a"'],
    ['$x$y', [{ x: raw('<script>'), y: 'a' }], '<script>"a"'],
    ["<script>'$esc.javascript($x)';$esc.json($x)</script>$esc.javascript($x)", "'é", r`<script>'\u0027\u00E9';"\u0027é"</script>\&#39;\u00E9`],
    ["<script>JSON.parse('$esc.json($x)');'$esc.html($x)'", '<', r`<script>JSON.parse('\u0022\\u003C\u0022');'\u0026lt;'`],
    ['<a href="?q=$esc.url($x)" title="$esc.html($x)">', 'a &', '<a href="?q=a+%26" title="a &amp;">'],
    ['<a href="$esc.html($x)"><a href="$esc.html($y)">', [{ x: '/?a&b', y: JS }], '<a href="/?a&amp;b"><a href="about:invalid">'],
    ['<p onclick="f(\'$esc.html($esc.javascript($x))\')">', "'", r`<p onclick="f('\u0027')">`],
    ['$display.br($x)', '<\n>', '&lt;<br />\n&gt;'],
  ],
}; // prettier-ignore

describe.each(Object.entries(PLACES))('%s', (_, cases) => {
  test.each(cases)('%s with %j', (template, value, page) => {
    const model = () => (Array.isArray(value) ? value[0] : { x: value });
    expect(render(template, model)).toBe(page);
  });
});

test.each([
  ['<$x>', 'script'],
  ['<s$x>', 'tyle'],
  ['<$x>', 'img src=a'],
  ['<p $x>', 'onclick'],
  ['<p $x="a">', 'HREF'],
  ['<p o$x>', 'nclick'],
  ['<p a="b"$x>', 'c="d"'],
  ['<script $x="text/plain">', 'type'],
])('%s refuses the name %j, and says where', (template, x) => {
  const error = errorOf(() => render(`#set($a = "#if(true)\n${template.replaceAll('"', "'")}#end")\n$a`, { x }));
  expect(error).toMatchObject({ code: 'render', line: 2, message: expect.stringContaining('cannot be the name of') });
});

test('what is replaced is reported with its place, and harmless data is not', () => {
  const { engine, warnings } = views(
    { 'a.vm': '<a href="$x"\n style="top:$x"\n onclick="a$x">' },
    { escape: 'context' },
  );
  engine.render('a.vm', { x: 'harmless' });
  expect(warnings).toEqual([]);
  engine.render('a.vm', { x: 'a:b' });
  expect(warnings).toEqual([
    expect.stringMatching(/a\.vm:1:10: .*about:invalid/),
    expect.stringMatching(/a\.vm:2:13: .*CSS/),
    expect.stringMatching(/a\.vm:3:12: .*name characters/),
  ]);
});

test('the place follows through files and layouts, wherever the screen lands', () => {
  const { engine } = views({
    'open.vm': '<script>',
    'close.txt': '</script>',
    'page.vm': '$x#parse("open.vm")$x#include("close.txt")',
    'value.vm': 'f($x)',
    'body.vm': '<body>$screen_content$x',
    'script.vm': '<script>$screen_content</script>$screen_content',
  });
  for (let tier = 0; tier < 3; tier++) {
    const page = (name, layout) => engine.render(name, { x: '&' }, { escape: 'context', layout });
    expect(page('page', 'body')).toBe(r`<body>&amp;<script>"\u0026"</script>&amp;`);
    expect(page('value', 'script')).toBe(r`<script>f("\u0026")</script>f(&amp;)`);
    expect(engine.render('page', { x: '&' })).toBe('&amp;<script>&amp;</script>');
  }
});

test('a value is taken back even from output that was handed over', () => {
  const pad = 'a'.repeat(40_000);
  const loop = '#foreach($i in [1])#end';
  expect(render(`$pad<a href="$x${loop}:b">`, { pad, x: 'java' })).toBe(`${pad}<a href="about:invalidb">`);
  expect(render(`<script>a=$pad${loop}$x`, { pad, x: '!' })).toBe(`<script>a="${pad}!"`);
});

test('data that makes ever new positions does not disturb the pages after it', () => {
  const names = Array.from({ length: 12_000 }, (_, at) => `n${at}`);
  const page = render('#foreach($n in $names)<p $n>#end<a href="$x">', { names, x: JS });
  expect(page).toBe(`${names.map((name) => `<p ${name}>`).join('')}<a href="about:invalid">`);
});
