const { join } = require('node:path');
const { raw } = require('../../../lib');
const { velocityTools } = require('../../../lib/tools');
const { loadRecipe } = require('../../support/recipes');
const { errorOf, folder, render: renderWith, views } = require('../../support/views');

const quiet = { warn: () => undefined };
const render = (source, model, options) =>
  renderWith(source, model, { escape: 'context', globals: velocityTools({ all: true }), logger: quiet, ...options });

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
    ['<input $x $y$z>', [{ x: 'checked="checked"', y: "disabled class='a b'", z: ' aria-busy=true' }], '<input checked="checked" disabled class=\'a b\' aria-busy=true>'],
    ['<a $x>', 'target="_blank" rel="noopener"', '<a target="_blank" rel="noopener">'],
    ['<option$x>', ' selected', '<option selected>'],
    ['<script type="text/template"><b>$x</b></script>', '</script>', '<script type="text/template"><b>&lt;/script&gt;</b></script>'],
  ],
  'raw text, SVG and MathML': [
    ['<noscript><iframe src="/a"/></noscript><script>a=$x', 'b()', '<noscript><iframe src="/a"/></noscript><script>a="b()"'],
    ['<script>for (; {} / 2; ) s = "/", b = "$x"', '+c()+"', r`<script>for (; {} / 2; ) s = "/", b = "+c()+\u0022"`],
    ['<noscript><img src="/a?b=$x"><p title="</$y>">', [{ x: '&', y: 'noscript' }], '<noscript><img src="/a?b=%26"><p title="</&#110;oscript>">'],
    ["<svg><script><!-- ' -->a=$x<g>'</g>+&quot;$x&quot;+1<$y", [{ x: '<', y: true }], r`<svg><script><!-- ' -->a="\u003C"<g>'</g>+&quot;\u003C&quot;+1< true`],
    ["<svg><script><![CDATA[a='&apos;$x>',b=$x]]>", ']]', "<svg><script><![CDATA[a='&apos;]]]]><![CDATA[>',b=\"]]\"]]>"],
    ['<svg><text><![CDATA[$x $y]]>', [{ x: 'a', y: '&' }], '<svg><text><![CDATA[a ]]>&amp;<![CDATA[]]>'],
    ['<button><svg><path/></button><script>a=$x', 'b', '<button><svg><path/></button><script>a="b"'],
    ['<button><svg></button><script>a=b<c?$x', 'd e', r`<button><svg></button><script>a=b<c?"\x64\u0020e"`],
    ['<button><svg></button><textarea><a href="$x">', JS, '<button><svg></button><textarea><a href="invalid">'],
    ['<math><title><style><a href="$x"/></style></title><mi><style>$x', JS, '<math><title><style><a href="about:invalid"/></style></title><mi><style>invalid'],
    ['<svg><desc><title></title><title>$x</title></desc></svg><title><a href="$x">', JS, `<svg><desc><title></title><title>${JS}</title></desc></svg><title><a href="${JS}">`],
    ['<select><title></select><script>a=$x', 'b()', '<select><title></select><script>a=invalid'],
    ['<script><!--\n"$x>"', '--', '<script><!--\n"\\x2D\\u002D>"'],
    [`<script type="${' '.repeat(99)}text/java&#115;cript">a=$x`, 'b()', `<script type="${' '.repeat(99)}text/java&#115;cript">a="b()"`],
    ['<script type type="text/plain">a=$x', 'b()', '<script type type="text/plain">a="b()"'],
    ['<script type="text/x-subscription">$x', 'a', '<script type="text/x-subscription">a'],
  ],
  'attributes that another one decides': [
    ['<svg><set to="$x" id="$x" attributeName="href"/>', JS, `<svg><set to="about:invalid" id="${JS}" attributeName="href"/>`],
    ['<svg><set to="$x:a" attributeName="$y"/>', [{ x: 'javascript', y: 'xlink:href' }], '<svg><set to="about:invalida" attributeName="xlink:href"/>'],
    ['<svg><animate attributeName="href" values="$x;/a/$x">', `/b; ${JS}`, `<svg><animate attributeName="href" values="/b;about:invalid;/a//b%3B%20${JS}">`],
    ['<svg><animate values="$x" attributeName="fill"/>', 'rgb(0, 0, 0); a:b', '<svg><animate values="rgb(0, 0, 0); a:b" attributeName="fill"/>'],
    ['<meta name="description" content="$x">', '2024 Data: a review', '<meta name="description" content="2024 Data: a review">'],
    ['<meta content="$x" property="og:title">', '5 JavaScript: url=a b', '<meta content="5 JavaScript: url=a b" property="og:title">'],
    ['<noscript><meta name=a content="0;url=/?q=$x" http-equiv=refresh>', 'a&b', '<noscript><meta name=a content="0;url=/?q=a%26b" http-equiv=refresh>'],
  ],
  hosts: [
    ['<script src="/$x/a.js">', '/other.example', '<script src="/%2Fother.example/a.js">'],
    ['<script src="/$!x/$y">', [{ y: 'other.example' }], '<script src="/./other.example">'],
    ['<a href="/$x$y">', [{ x: '', y: '\\a' }], '<a href="/%5Ca">'],
    ['<a href="https://a.example$x"><a href="https://a.example$y">', [{ x: '.b.example', y: '/b?c' }], '<a href="https://a.example/.b.example"><a href="https://a.example/b?c">'],
    ['<a href="//a.example:$x/">', '1@b.example', '<a href="//a.example:1%40b.example/">'],
    ['<a href="//${x}.a.example">', 'b.example/', '<a href="//b.example%2F.a.example">'],
    ['<a href="//${x}-#if($x)a#end.example">', 'b.example/', '<a href="//b.example%2F-a.example">'],
    ['<a href="//${x}a#if($x).min#end.js"><a href="//$y${z}.min.js"><a href="//$x${y}-1.2.js">', [{ x: 'c.example/', y: 'b', z: '/a' }], '<a href="//c.example/a.min.js"><a href="//b/a.min.js"><a href="//c.example/b-1.2.js">'],
    ['<meta http-equiv="refresh" content="$x;url=/a">', '3;url=//b.example/?', '<meta http-equiv="refresh" content="3;url=/a">'],
    ['#set($s = "/a?" + $x)<a href="$s">', new URLSearchParams('b=1&c=2'), '<a href="/a?b=1&amp;c=2">'],
    ['<a href="//cdn${x}.a.example"><a href="//$y${z}.html">', [{ x: 2, y: 'a.example', z: '/b' }], '<a href="//cdn2.a.example"><a href="//a.example/b.html">'],
    ['<a href="$x$y">', [{ x: '//a', y: '.example/b' }], '<a href="//a.example/b">'],
    ['<style>@import "/$x"; @import "$y"', [{ x: '/b', y: JS }], '<style>@import "/%2Fb"; @import "about:invalid"'],
  ],
  'what is encoded already': [
    ['<a href="/a?$x#$x">', new URLSearchParams({ a: '1 &', b: 2 }), '<a href="/a?a=1+%26&amp;b=2#a=1%20%26&amp;b=2">'],
    ['<a href="/a?c=3&$esc.html($x)">', new URLSearchParams('a=1&b=2'), '<a href="/a?c=3&a=1&amp;b=2">'],
    ['#set($u = "$x")<a href="$u"><a href="?next=$u">', new URL('http://a/?b=|&c'), '<a href="http://a/?b=|&amp;c"><a href="?next=http%3A%2F%2Fa%2F%3Fb%3D%7C%26c">'],
    ['<a href="$x">', new URL(JS), '<a href="about:invalid">'],
    ['#set($l = $link.param("a", $x).param("b", 2))<a href="/?$l.query"><script>"$l"', '1 &', r`<a href="/?a=1+%26&amp;b=2"><script>"?a=1+%26\u0026b=2"`],
  ],
  URLs: [
    ['<a href="#$x"><a href="#$esc.url($x)">', '/a b', '<a href="#/a%20b"><a href="#%2Fa%20b">'],
    ['<a href="mailto:$x?subject=$y"><a href="$z?body=$y">', [{ x: 'a@b', y: 'c d+', z: 'mailto:a' }], '<a href="mailto:a@b?subject=c%20d%2B"><a href="mailto:a?body=c%20d%2B">'],
    ['<img srcset="$x">', '/w_1,h_1/a.png 1x,\n b.png 2x, c.png ', '<img srcset="/w_1,h_1/a.png 1x,\n b.png 2x, c.png ">'],
    ['<img srcset="/a?b=1,2&c=$x 1x">', '&', '<img srcset="/a?b=1,2&c=%26 1x">'],
    ['<a href="javascript:$x">', '<b>', r`<a href="javascript:&quot;\u003Cb\u003E&quot;%0Avoid%200">`],
    ["<a href=javascript:a='$x'>", '', "<a href=javascript:a=''%0Avoid%200>"],
    ['<a href="javascript:a=$x;void(0)"><a href="javascript:location=\'/?a=$x\'">', 1, '<a href="javascript:a=1;void(0)"><a href="javascript:location=\'/?a=1\'%0Avoid%200">'],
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
    ['<script>var of=4,a=of / 2,s="/";b="$x"', '+f()+', '<script>var of=4,a=of / 2,s="/";b="+f()+"'],
    ['<script>a=function(){}/b+"/"+$x', 'f()', '<script>a=function(){}/b+"/"+"f()"'],
    ['<script>a=await/b/$x', 'f', r`<script>a=await/b/"\x66"`],
    ['<script>a=function(){}/b+$x', 'f()', r`<script>a=function(){}/b+\x66\u0028\u0029`],
    ['<script>function f(){}/\'/.test($x)', [{ x: ['a'] }], r`<script>function f(){}/'/.test(JSON.parse("\x5B\u0022a\u0022\u005D"))`],
    ['<script>function f(){}/"/.test($x);\nf($x)', '"', r`<script>function f(){}/"/.test("\x22");${'\n'}f("\u0022")`],
    ['<script>a=$x</script><script type="importmap">$x', JSON.parse('{"a":{"__proto__":1}}'), '<script>a={"a":{["__proto__"]:1}}</script><script type="importmap">{"a":{"__proto__":1}}'],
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
    ['<style>a{b:$x;c:$y}', [{ x: 'calc((100% - 2 * var(--a, 1px)) / 3)', y: 'linear-gradient(to top, rgb(0 0 0 / 50%), #fff)' }], '<style>a{b:calc((100% - 2 * var(--a, 1px)) / 3);c:linear-gradient(to top, rgb(0 0 0 / 50%), #fff)}'],
    ['<p style="font-family:$x">', `"Open Sans", '微软雅黑', serif`, '<p style="font-family:&quot;Open Sans&quot;, &#39;微软雅黑&#39;, serif">'],
    ['<style>#foreach($v in $x)$v #end', [{ x: ['calc(1', 'a)', '(a)', 'var(--a, url(b))', 'calc(1/*)', '"//a"', '"a', 'image-set("a" 1x)', 'expression(a)'] }], `<style>${'invalid '.repeat(9)}`],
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
    ['<script>f($esc.javascript($x),$esc.javascript(5),$esc.javascript($x)$x)', "it's", r`<script>f("it\u0027s",5,"it\u0027sit\u0027s")`],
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
  ['<p $x>', 'checked onclick="a"'],
  ['<link $x>', 'rel=stylesheet'],
  ['<p $x>', 'x-init="a"'],
  ['<p $x>', 'title="a'],
  ['<p$x>', ' style=style'],
  ['<$x>', 'p hidden'],
  ['<svg><set $x="a">', 'to'],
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
    'number.vm': '$x',
    'minus.vm': '<script>1-$screen_content',
    'body.vm': '<body>$screen_content$x',
    'script.vm': '<script>$screen_content</script>$screen_content',
  });
  for (let tier = 0; tier < 3; tier++) {
    const page = (name, layout) => engine.render(name, { x: '&' }, { escape: 'context', layout });
    expect(page('page', 'body')).toBe(r`<body>&amp;<script>"\u0026"</script>&amp;`);
    expect(page('value', 'script')).toBe(r`<script>f("\u0026")</script>f(&amp;)`);
    expect(engine.render('number', { x: -1 }, { escape: 'context', layout: 'minus' })).toBe('<script>1- -1');
    expect(engine.render('page', { x: '&' })).toBe('&amp;<script>&amp;</script>');
  }
});

test('a value is taken back even from output that was handed over', () => {
  const pad = 'a'.repeat(40_000);
  const loop = '#foreach($i in [1])#end';
  expect(render(`$pad<a href="$x${loop}:b">`, { pad, x: 'java' })).toBe(`${pad}<a href="about:invalidb">`);
  expect(render(`<meta content="0;$x" id="$pad${loop}" http-equiv=refresh>`, { pad, x: JS })).toBe(
    `<meta content="0;about:invalid" id="${pad}" http-equiv=refresh>`,
  );
  expect(render(`<script>a=$pad${loop}$x`, { pad, x: '!' })).toBe(`<script>a="${pad}!"`);
});

test('data that makes ever new positions does not disturb the pages after it', () => {
  const names = Array.from({ length: 12_000 }, (_, at) => `n${at}`);
  const page = render('#foreach($n in $names)<p $n>#end<a href="$x">', { names, x: JS });
  expect(page).toBe(`${names.map((name) => `<p ${name}>`).join('')}<a href="about:invalid">`);
});

test("the rest of an attribute's name cannot add attributes", () => {
  expect(errorOf(() => render('<p data-$x="1">', { x: 'a id=b c' })).message).toContain('cannot be the name of');
});

describe("a bundle's message", () => {
  const messages = r`
    a = Don''t say "<b>{0}</b>"\n
    b = <a href="{0}">it''s</a>
    c = Don\\''t &quot;</script>`;
  const globals = () => velocityTools({ bundles: join(folder({ 'm.properties': messages }), 'm') });

  test("leaves the template's own arguments as they are", () => {
    const bundles = join(folder({ 'm.properties': "left = it''s {0}" }), 'm');
    const source = `<script>alert('$text.left.insert("' + n + '")')</script>`;
    expect(render(source, {}, { globals: velocityTools({ bundles }) })).toBe(
      r`<script>alert('it\u0027s ' + n + '')</script>`,
    );
  });

  test.each([
    ['$text.a.insert($x)$text.b.insert($x)', `Don't say "<b>a:&#39;</b>"\n<a href="about:invalid">it's</a>`],
    ["<script>f('$text.a.insert($x)', $x)", r`<script>f('Don\u0027t say "<b>a:\u0027</b>"\n', "a:\u0027")`],
    ['#set($m = "$text.a.insert(1)")<p title="$m">', `<p title="Don't say &quot;<b>1</b>&quot;\n">`],
    [`<p onclick="f('$text.a.insert(1)')">`, r`<p onclick="f('Don\u0027t say \u0022<b>1</b>\u0022\n')">`],
    ["<script>f('$text.c')", r`<script>f('Don\'t &quot;</script\u003E')`],
    [`<p onclick='f("$text.b.insert(1)")'>`, r`<p onclick='f("<a href=\u00221\u0022>it\u0027s</a>")'>`],
  ])('cannot end the string or attribute in %s', (template, page) => {
    expect(render(template, { x: "a:'" }, { globals: globals() })).toBe(page);
  }); // prettier-ignore

  test('stays whole in a screen', () => {
    const files = { 'a.vm': "f('$text.b.insert(1)')", 'script.vm': '<script>$screen_content' };
    const { engine } = views(files, { escape: 'context', layout: 'script', globals: globals() });
    expect(engine.render('a')).toBe(r`<script>f('<a href="1">it\u0027s</a>')`);
  });
});

describe('advice', () => {
  const warningsOf = (template, values, watch = true) => {
    const { engine, warnings } = views({}, { escape: 'context', watch, globals: velocityTools() });
    for (const x of values) engine.renderString(template, { x });
    return warnings;
  };

  test.each([
    ['<a href="/list?$x">', 'a=1&b=2', 'pass a URLSearchParams'],
    ['<a href="#/list?$x">', 'a=1', 'pass a URLSearchParams'],
    ['<a href="/list?a=1$x">', '&b=2', 'pass a URLSearchParams'],
    ['<a href="?q=$x">', 'caf%C3%A9', 'pass it decoded'],
    ['<a href="#$x">', 'a%20b', 'pass it decoded'],
    ['<a href="/$x">', '/a', 'leave out one of the two'],
    ['<a href="//a.example$x">', 'b', 'pass the whole URL'],
    ['<script>var a = $x;', '{"a": 1}', 'pass the object itself'],
    ['<script type="application/json">$x</script>', '[1, 2]', 'pass the object itself'],
    ['<p onclick="$x">', 'go()', 'write the code in the template'],
    ['<p onclick="javascript:$x">', 'go()', 'write the code in the template'],
    ['<p onclick="return $x">', 'confirm(1)', 'write the code in the template'],
    ['<p onclick="a(); $x return false">', 'go();', 'write the code in the template'],
    ['<script>\n$x\n</script>', 'go()', 'write the code in the template'],
    ['<a href="javascript:$x">', 'go()', 'write the code in the template'],
    ['<script>${x}(1)', 'go', 'look it up'],
    ['<script>${x}.start()', 'app', 'look it up'],
  ])('%s with %j is reported once, with its place, and only in development', (template, x, remedy) => {
    const warning = expect.stringMatching(new RegExp(`<string>:\\d:\\d+: .*${remedy}`));
    expect(warningsOf(template, ['', '', x, x])).toEqual([warning]);
    expect(warningsOf(template, [x], false)).toEqual([]);
  });

  test.each([
    ['<a href="?q=$x">', ['a=1&b=2', '50% off', '100%de', '20%50', '/next/a%20b', 'Tom & Jo']],
    ['<a href="?$x">', ['word', 'a b', 'YQ==', new URLSearchParams('a=%20&b')]],
    ['<a href="#comment-$x">', ['a=1']],
    ['<a href="?q=$esc.url($x)"><a href="/a/$x">', ['a%20b']],
    ['<a href="//a.example$x"><a href="//$x/">', ['/a', '', '?b']],
    [
      '<script>var a = $x, b = f($x);\nc = {$x: $x, $x() {}}, d = () => $x, e = a ? b : $x; function f() { return $x }',
      ['[a, b]', '{a}', 'f()', '"a"', [1]],
    ],
    ["<script>JSON.parse($x); JSON.parse('$x'); jQuery.parseJSON( $x )", ['{"a": 1}']],
    ['<script>${x}.trim(); $x in a && f(); $x == a || f(); ${x}Init()', ['a']],
    ['<p onclick="$x">', ['']],
  ])('%s is silent for ordinary values', (template, values) => {
    expect(warningsOf(template, values)).toEqual([]);
  });
});

describe('body.html', () => {
  const transforming = (transform) => ({ block: true, render: ({ body }) => body.html(transform) });
  const directives = {
    ...loadRecipe('directives.js').directives,
    trusting: transforming((html) => raw(html.trim())),
    slow: transforming(async (html) => html.trim()),
  };

  test.each([
    ['#set($s = "#compress()$x#end")<a href="$s">$s', JS, `<a href="about:invalid">${JS}`],
    ['#set($s = "#trusting() $x#end")<script>a=$s', 'f()', '<script>a="f()"'],
    ['#set($s = "#compress()f(  $x)#end")<script>$s</script>$s', 'a', '<script>f( "a")</script>f( a)'],
    ['<script>#cache("transformed")#compress()f(  $x)#end#end', 'a', '<script>f( "a")'],
    ['<script>a=$x#compress()$x  #end', 'f()', '<script>a="f()f()" '],
    ['<script>a=#compress()  $x#end$x', 'f()', '<script>a= "f()f()"'],
    ['<a href="#compress()  $x#end:a">', 'javascript', '<a href=" about:invalida">'],
    ['<a href="javascript:#compress()  $x#end">', 1, '<a href="javascript: 1%0Avoid%200">'],
    ['<meta content="#compress()$x#end" name=a>', '5  tips: a', '<meta content="5 tips: a" name=a>'],
    ['<meta content="#compress()0;  $x#end" http-equiv=refresh>', JS, '<meta content="0; about:invalid" http-equiv=refresh>'],
    ['<meta content="0;$x"#compress()  http-equiv=refresh>#end', JS, '<meta content="0;about:invalid" http-equiv=refresh>'],
  ])('%s with %j', (template, x, page) => {
    expect(render(template, { x }, { directives })).toBe(page);
    const { engine } = views({ 'a.vm': template, 'layout.vm': '$screen_content' }, { directives, escape: 'context' });
    expect(engine.render('a', { x }, { layout: 'layout' })).toBe(page);
  }); // prettier-ignore

  test('in a screen that its layout puts into a script', () => {
    const files = { 'a.vm': '#compress()a  = $x#end', 'script.vm': '<script>$screen_content' };
    const { engine } = views(files, { directives, escape: 'context', layout: 'script' });
    expect(engine.render('a', { x: 'f()' })).toBe('<script>a = "f()"');
  });

  test('transforms once, unless its values are written otherwise where it lands', () => {
    const transform = jest.fn((html) => html.trim());
    const { engine } = views({}, { directives: { trim: transforming(transform) }, escape: 'context' });
    engine.renderString('#set($s = "#trim() $x#end")$s<p title="$s"><script>$s;$s', { x: 'a' });
    expect(transform.mock.calls).toEqual([[' a'], [' "a"']]);
  });
});

describe('escape as a function', () => {
  const files = { 'mail/a.txt.vm': 'From: $x <$x>#parse("b.vm")', 'b.vm': '<a href="$x">' };

  test("gets the page's whole name, however it was asked for, and decides for all that the page prints", async () => {
    const escape = jest.fn((name) => (name.endsWith('.txt.vm') ? 'none' : 'context'));
    const { engine, root } = views(files, { escape });
    const [model, mail] = [{ x: 'a:&' }, 'From: a:& <a:&><a href="a:&">'];
    expect(engine.render('/mail/a.txt', model)).toBe(mail);
    expect(await engine.renderViewAsync({ name: join(root, 'mail/a.txt.vm'), folders: root, model })).toBe(mail);
    expect(engine.render('b', model)).toBe('<a href="about:invalid">');
    expect(engine.renderString('$x', model)).toBe('a:&amp;');
    expect(engine.render('b', model, { escape: 'html' })).toBe('<a href="a:&amp;">');
    expect(escape.mock.calls.flat()).toEqual(['mail/a.txt.vm', 'mail/a.txt.vm', 'b.vm', '<string>']);
  });

  test.each([
    [() => undefined, 'must give'],
    [(name) => name.no.such, 'failed for b.vm'],
  ])('has to give an escaping', (escape, reason) => {
    const error = errorOf(() => views(files, { escape }).engine.render('b'));
    expect(error).toMatchObject({ code: 'config', message: expect.stringContaining(reason) });
  });
});
