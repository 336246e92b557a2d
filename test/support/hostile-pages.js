// Pages with a value in every kind of place, and data that tries to get out. `§` stands for a reference.
const { createRandom } = require('./random');

/** Each passes what arrives to `got()`, or keeps it in a `title`. */
const SCRIPTS = [
  "got('§')", 'got("§")', 'got(`§`)', 'got(§)', 'got(`${§}`)', 'got(`${`§`}`)', 'got({a:§}.a)', 'got((1/2,§))',
  "/'/.test(1);got(§)", "if(1)/'/;got('§')", "[1][0]/1;got('§')", "/*'*/got(§)", '/§/.test(1)', '/[/§]/.test(1)',
  '/* § */', '// §\n', "'<§>'", "'</§>'", "'&§'", "'%§'", "'a\\\\§'", '`$§`', '/**§/*/', '{}/§/.test(1)', '1-§',
]; // prettier-ignore

/** A slash after each of these divides. */
const OPERANDS = [
  'of', 'await', 'yield', 'let', 'async', 'i++', 'i--', '(i)', '[i]', '1.', '1.5', '"a"', '`a`', '/a/', '/a/g', 'i.in', 'i?.if', 'i.of', '{}',
  '{a:{}}', 'function(){}', 'function a(){}', 'class{}', 'class extends Object{}', 'i?1:{}', 'i\n', 'i/*\n*/', 'function(){}\n', 'await++',
]; // prettier-ignore

/** A slash after each of these starts a regular expression. */
const BEFORE_REGEX = [
  '{}', 'a:{}', 'function f(){}', 'if(i){}', 'if(i)', 'if(i);else', 'try{}catch{}', 'try{}catch(e){}', 'switch(i){case 1:{}}', 'var j\n',
  'i=()=>{}\n', 'a:for(;;)break a\n', 'debugger\n', 'do;while(0)', 'void', 'i=1\n++', '++', 'i+++', 'i=[...[]],', '{class A{}}', 'for(i of[])',
]; // prettier-ignore

/** Scripts in which a misread slash turns code into a string, or a string into code. */
const SLASHES = ["got('§')", 'got("§")', 'got(§)', 'got(`§`)'].flatMap((use) => [
  ...OPERANDS.map((operand) => `var of=1,await=1,yield=1,let=1,async=1,i=1;i=${operand} / 2,i="/";${use}`),
  ...BEFORE_REGEX.map((before) => `var i=1;${before} /"/.lastIndex;${use}`),
]);

const MARKUP = [
  '<p title="§">§</p>', "<P TITLE='§'></P>", '<p title=§ id=a></p>', '<textarea>§</textarea>', '<textarea></§></textarea>',
  '<!-- § -->', '<!-- a§> -->', '<a href="§">a</a>', '<a href=§ id=b>a</a>', '<a href="§://a">a</a>', '<a href="/a?q=§">a</a>',
  '<form action=" §"><button formaction="§:a"></button></form>', '<svg><a xlink:href="§"><text>§</text></a></svg>',
  '<svg><title>§</title><style/></svg>', '<p style="color:§;background:url(§)"></p>', '<style>a{content:"§";top:§}/* § */</style>',
  '<script type="text/template"><b>§</b></script>', '<script type="application/json">{"a":§,"b":"§"}</script>',
  '<iframe srcdoc="<p title=§ id=c>§<a href=\'§\'>"></iframe>', '<xmp>§</xmp>', '1 < 2 <p a"b = "§" / ></p>',
  '<noscript><iframe src="/a"/></noscript>', '<noscript><a href="§" title="§">§</a></noscript>', '<noscript><p title="</§>"></p></noscript>',
  '<svg><a><set to="§" attributeName="href"/></a></svg>', '<svg><a><set attributeName="href" to="§"/></a></svg>',
  '<svg><a><animate values="a;§;§:a" from=§ attributeName="xlink:href"/></a></svg>', '<svg><a><animate attributeName="hre&#102;" values="§"/></a></svg>',
  '<svg><set to="§" attributeName="fill"/></svg>', '<svg><desc><b title="§">§</b></desc><text><![CDATA[§>]]></text></svg>',
  '<meta name="description" content="§">', '<meta content="§" property="og:title">', '<meta name="a" content="9999;§" http-equiv="refresh">',
  '<script src="/§/a.js"></script>', '<a id=here href="/§">a</a>', '<a id=here href="http://a§">a</a>', '<a id=here href="//a:§/">a</a>',
  '<a id=encoded href="#§">a</a>',
  '<a id=encoded href="mailto:a@a?q=§">a</a>', '<img srcset="§ 1x, §">', '<script type type="text/plain">got(§)</script>',
  '<a href="javascript:§">a</a>', '<a href="javascript:i=\'a§\'// ">a</a>', '<a href=javascript:(§)>a</a>',
]; // prettier-ignore

/** Pieces of sloppy markup, after which it is hard to say what the next tag starts. */
const SLOPPY = [
  'svg', 'svg', 'svg', 'math', 'g', 'foreignObject', 'desc', 'title', 'mi', 'mglyph', 'annotation-xml', 'annotation-xml encoding="text/html"', 'font',
  'font size=1', 'p', 'br', 'b', 'a', 'div', 'li', 'button', 'table', 'td', 'select', 'template', 'noscript', 'iframe', 'style', 'textarea', 'body',
].flatMap((tag) => [`<${tag}>`, `<${tag}>`, `<${tag}/>`, `</${tag.split(' ')[0]}>`]).concat('<![CDATA[>', ']]>', '<!--', '-->'); // prettier-ignore

const ATTACKS = [
  '"', "'", '`', '\\', '<', '>', '&', '/', '*', '-', '--', '!', ' ', '\n', '\t', '\u2028', '=', ';', ':', '(', ')', '{', '}', '$', '%',
  '</script>', '/script ', '<!--', '<script>', '-->', '</style>', 'textarea ', '${attack()}', '*/', '&quot;', 'apos;', '#39;', '27', '%27',
  'javascript', 'java', 'script:', 'javascript:attack()', ');attack();//', ' onfocus=attack() autofocus ', '<img src=a onerror=attack()>',
  'a', 'é', '😀', '1', '[', ']', ']]', '+attack()+', 'attack()', '/evil.example', '.evil.example', '@evil.example', '/noscript ', ',', '?', '#',
]; // prettier-ignore

const encoded = (script) => script.replaceAll('&', '&amp;').replaceAll('"', '&quot;').replaceAll('&amp;§', '&§');

const asText = (script) => encoded(script).replace(/<(?!§)/g, '&lt;');

const HOSTS = [
  (script) => `<script>${script}</script>`,
  (script) => `<SCRIPT type="text/javascript"><!--\n${script}\n//--></SCRIPT >`,
  (script) => `<p onclick="${encoded(script)}"></p>`,
  (script) => `<p onClick='${encoded(script).replaceAll("'", '&#39;')}'></p>`,
  (script) => `<a href="javascript:${encoded(script).replaceAll('\n', '%0A')};void 0">a</a>`,
  (script) => `<script type="${' '.repeat(45)}text/java&#115;cript\n">${script}</script>`,
  (script) => `<svg><script><!-- ' -->${asText(script)}<g>'</g></script></svg>`,
  (script) => `<svg><script>//<![CDATA[\n${script}\n//]]></script></svg>`,
  (script) => `<button><svg><path/></button><script>0<1;${script}</script>`,
];

/** It changes the HTML, but not what that means. */
const respell = (html) =>
  html.replaceAll('&quot;', '&#34;').replace(/\\u00[2-7][A-F]/g, (escape) => escape.toLowerCase());
const transforming = (transform) => ({ block: true, render: ({ body }) => body.html(transform) });
const directives = { respell: transforming(respell), keep: transforming((html) => html) };

const REFERENCES = [
  '${x}', '$!{x}', '${a}${b}', '#same($x)', '#same("$a$b")', '${block}',
  '#respell()${x}#{end}', '${respelled}', '${a}#respell()${b}#{end}', '#keep()${a}#{end}${b}',
]; // prettier-ignore

const WRAPPERS = [
  (text) => text,
  (text) => `#if(true)${text}#{end}`,
  (text) => `#foreach($i in [1..2])${text}#{end}`,
  (text) => `#@body()${text}#{end}`,
  (text) => `#define($part)${text}#{end}#set($kept = "$part")\${kept}`,
  (text) => `#respell()${text}#{end}`,
];

const PRELUDE =
  '<body>#macro(same $v)${v}#{end}#macro(body)${bodyContent}#{end}#define($block)${x}#{end}' +
  '#set($respelled = "#respell()$x#end")';
const literal = (text) => (text === '' ? '' : `#[[${text}]]#`);

function templateOf(random, isSloppy) {
  const script = () => random.pick(HOSTS)(random.pick(random.chance(0.7) ? SCRIPTS : SLASHES));
  const sloppy = () => (isSloppy ? random.some(6, () => random.pick(SLOPPY)).join('') : '');
  const fragment = () => sloppy() + (random.chance(0.5) ? random.pick(MARKUP) : script());
  const withReferences = (text) =>
    text.split('§').map(literal).reduce((done, next) => done + random.pick(REFERENCES) + next); // prettier-ignore
  const fragments = [fragment(), ...random.some(isSloppy ? 1 : 4, fragment)];
  return PRELUDE + fragments.map((text) => random.pick(WRAPPERS)(withReferences(text))).join('');
}

function modelOf(a, b) {
  return { a, b, x: a + b };
}

function hostilePages(seed, count, { isSloppy = false } = {}) {
  const random = createRandom(seed);
  const attack = () => random.some(3, () => random.pick(ATTACKS)).join('');
  return Array.from({ length: count }, () => ({
    template: templateOf(random, isSloppy),
    models: Array.from({ length: 4 }, () => modelOf(attack(), attack())),
  }));
}

module.exports = { ATTACKS, HOSTS, MARKUP, SCRIPTS, SLASHES, directives, hostilePages, literal, modelOf };
