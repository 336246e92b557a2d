// Pages with a value in every kind of place, and data that tries to get out. `§` stands for a reference.
const { createRandom } = require('./random');

/** Each passes what arrives to `got()`, or keeps it in a `title`. */
const SCRIPTS = [
  "got('§')", 'got("§")', 'got(`§`)', 'got(§)', 'got(`${§}`)', 'got(`${`§`}`)', 'got({a:§}.a)', 'got((1/2,§))',
  "/'/.test(1);got(§)", "if(1)/'/;got('§')", "[1][0]/1;got('§')", "/*'*/got(§)", '/§/.test(1)', '/[/§]/.test(1)',
  '/* § */', '// §\n', "'<§>'", "'</§>'", "'&§'", "'%§'", "'a\\\\§'", '`$§`', '/**§/*/', '{}/§/.test(1)', '1-§',
]; // prettier-ignore

const MARKUP = [
  '<p title="§">§</p>', "<P TITLE='§'></P>", '<p title=§ id=a></p>', '<textarea>§</textarea>', '<textarea></§></textarea>',
  '<!-- § -->', '<!-- a§> -->', '<a href="§">a</a>', '<a href=§ id=b>a</a>', '<a href="§://a">a</a>', '<a href="/a?q=§">a</a>',
  '<form action=" §"><button formaction="§:a"></button></form>', '<svg><a xlink:href="§"><text>§</text></a></svg>',
  '<svg><title>§</title><style/></svg>', '<p style="color:§;background:url(§)"></p>', '<style>a{content:"§";top:§}/* § */</style>',
  '<script type="text/template"><b>§</b></script>', '<script type="application/json">{"a":§,"b":"§"}</script>',
  '<iframe srcdoc="<p title=§ id=c>§<a href=\'§\'>"></iframe>', '<xmp>§</xmp>', '1 < 2 <p a"b = "§" / ></p>',
]; // prettier-ignore

const ATTACKS = [
  '"', "'", '`', '\\', '<', '>', '&', '/', '*', '-', '--', '!', ' ', '\n', '\t', '\u2028', '=', ';', ':', '(', ')', '{', '}', '$', '%',
  '</script>', '/script ', '<!--', '<script>', '-->', '</style>', 'textarea ', '${attack()}', '*/', '&quot;', 'apos;', '#39;', '27', '%27',
  'javascript', 'java', 'script:', 'javascript:attack()', ');attack();//', ' onfocus=attack() autofocus ', '<img src=a onerror=attack()>',
  'a', 'é', '😀', '1', '[', ']',
]; // prettier-ignore

const encoded = (script) => script.replaceAll('&', '&amp;').replaceAll('"', '&quot;').replaceAll('&amp;§', '&§');

const HOSTS = [
  (script) => `<script>${script}</script>`,
  (script) => `<SCRIPT type="text/javascript"><!--\n${script}\n//--></SCRIPT >`,
  (script) => `<p onclick="${encoded(script)}"></p>`,
  (script) => `<p onClick='${encoded(script).replaceAll("'", '&#39;')}'></p>`,
  (script) => `<a href="javascript:${encoded(script).replaceAll('\n', '%0A')};void 0">a</a>`,
];

const REFERENCES = ['${x}', '$!{x}', '${a}${b}', '#same($x)', '#same("$a$b")', '${block}'];

const WRAPPERS = [
  (text) => text,
  (text) => `#if(true)${text}#{end}`,
  (text) => `#foreach($i in [1..2])${text}#{end}`,
  (text) => `#@body()${text}#{end}`,
  (text) => `#define($part)${text}#{end}#set($kept = "$part")\${kept}`,
];

const PRELUDE = '<body>#macro(same $v)${v}#{end}#macro(body)${bodyContent}#{end}#define($block)${x}#{end}';
const literal = (text) => (text === '' ? '' : `#[[${text}]]#`);

function templateOf(random) {
  const fragment = () => (random.chance(0.5) ? random.pick(MARKUP) : random.pick(HOSTS)(random.pick(SCRIPTS)));
  const withReferences = (text) =>
    text.split('§').map(literal).reduce((done, next) => done + random.pick(REFERENCES) + next); // prettier-ignore
  return (
    PRELUDE +
    [fragment(), ...random.some(4, fragment)].map((text) => random.pick(WRAPPERS)(withReferences(text))).join('')
  );
}

function modelOf(a, b) {
  return { a, b, x: a + b };
}

function hostilePages(seed, count) {
  const random = createRandom(seed);
  const attack = () => random.some(3, () => random.pick(ATTACKS)).join('');
  return Array.from({ length: count }, () => ({
    template: templateOf(random),
    models: Array.from({ length: 4 }, () => modelOf(attack(), attack())),
  }));
}

module.exports = { ATTACKS, HOSTS, MARKUP, SCRIPTS, hostilePages, literal, modelOf };
