const { readdirSync } = require('node:fs');
const { basename, join } = require('node:path');
const { Checker } = require('../../lib/analysis/checker');
const { openSnapshot } = require('../../lib/analysis/open');
const { velocityTools } = require('../../lib/tools');
const { folder } = require('../support/views');

function checkerFor(files, options = () => ({})) {
  const root = folder(files);
  const list = jest.fn(() => readdirSync(root, { recursive: true }).filter((name) => name.endsWith('.vm')));
  const checker = Checker.of(openSnapshot({ root, ...options(root) }), list);
  const check = (text) =>
    checker.checkText({ name: 'page.vm', text }).map(({ check, message, place, end, fix, related }) => ({
      check,
      message,
      marked: text.slice(place.offset, end),
      fixed: fix && text.slice(0, fix.offset) + fix.text + text.slice(fix.end),
      related: related?.map((path) => basename(path)),
    }));
  return { check, list };
}

describe('macros', () => {
  const FILES = {
    'VM_global_library.vm': '#macro(button $label)#end #macro(rule)#end',
    'page.vm': '#macro(saved)#end',
    'parts.vm': '#macro(card $a $b)#end',
    'broken.vm': '#macro(half $a)#if(',
  };

  test.each([
    ['#buton("a")', '#buton', '#button("a")'],
    ['#{buton}("a")', '#{buton}', '#{button}("a")'],
    ['#@crad(1 2)x#end', '#@crad', '#@card(1 2)x#end'],
    ['#inclde("parts.vm")', '#inclde', '#include("parts.vm")'],
    ['#nothing()', '#nothing', undefined],
  ])('%s is undefined', (text, marked, fixed) => {
    expect(checkerFor(FILES).check(text)).toMatchObject([{ check: 'undefined-macro', marked, fixed }]);
  });

  test('a misspelt block directive is an error with a fix', () => {
    expect(checkerFor(FILES).check('#forech($a in $b)\n  $a\n#end')).toMatchObject([
      { check: 'syntax', fixed: '#foreach($a in $b)\n  $a\n#end' },
    ]);
  });

  test('unsaved text counts in place of the file', () => {
    const { check } = checkerFor(FILES);
    expect(check('#saved()')).toMatchObject([{ message: 'the macro #saved is defined nowhere' }]);
    expect(check('#card(1 2)')).toMatchObject([{ check: 'missing-library', related: ['parts.vm'] }]);
    expect(check('#parse("parts.vm")#card(1 2)#macro(fresh)#end#fresh()')).toEqual([]);
  });

  test('a template without a mistake does not make it read the project', () => {
    const { check, list } = checkerFor(FILES);
    expect(check('#button("a")#macro(own $a)#end#own(1)#include("parts.vm")')).toEqual([]);
    expect(list).not.toHaveBeenCalled();
  });

  test.each(['1.7', '2.4'])('too many arguments are marked, in %s', (dialect) => {
    const { check } = checkerFor(FILES, () => ({ dialect }));
    expect(check('#button("a", $b, 3) #@rule(1)x#end #parse("parts.vm")#card(1 2 [3])')).toMatchObject([
      { marked: '$b, 3', message: expect.stringMatching(/#button of VM.* takes 1 argument, but gets 3/) },
      { marked: '1', check: 'macro-arguments' },
      { marked: '[3]' },
    ]);
  });

  test('arguments are counted against the definition that wins, if that is known', () => {
    const { check } = checkerFor(FILES);
    expect(check('#macro(button $a $b)#end#button(1 2)')).toMatchObject([{ marked: '2' }]);
    expect(check('#macro(card $a)#end#parse($any)#card(1 2) #button() #parse("broken.vm")#half(1)')).toEqual([]);
    expect(check('#parse("broken.vm")#half(1 2)')).toMatchObject([{ marked: '2' }]);
    expect(check('#macro(m $a b)#end #m(1 2 3)')).toMatchObject([{ check: 'syntax' }]);
  });
});

describe('files', () => {
  const FILES = { 'header.vm': '#macro(top)#end', 'parts/menu.vm': '', 'a.vm': '', 'terms.txt': '' };

  test.each([
    ['#parse("haeder.vm")#top()', '#parse("header.vm")#top()'],
    ['#parse("Header.vm")', '#parse("header.vm")'],
    ['#parse("header")', '#parse("header.vm")'],
    ['#parse("menu.vm")', '#parse("parts/menu.vm")'],
    ["#include('a.vm', 'term.txt')", "#include('a.vm', 'terms.txt')"],
    ['#parse("b.vm")', undefined],
  ])('%s is missing', (text, fixed) => {
    expect(checkerFor(FILES).check(text)).toMatchObject([{ check: 'missing-file', fixed }]);
  });
});

describe('messages', () => {
  const checkWith = (files) =>
    checkerFor(files, (root) => ({ globals: velocityTools({ bundles: join(root, 'm'), messages: 'lang' }) })).check;
  const BASE = { 'm.properties': 'cart.total = Total\ntitle = Shop\nsign-in = Sign in' };

  test.each([
    ['$text.cart.totl', '$text.cart.total'],
    ['${text.titel.insert(1)}', '${text.title.insert(1)}'],
    ['$text.get("cart.totl", [1])', '$text.get("cart.total", [1])'],
    ['$text["titel"]', '$text["title"]'],
    ['$!lang.titel.length()', '$!lang.title.length()'],
    ["#set($a = $lang.getString('titel'))", "#set($a = $lang.getString('title'))"],
    ['#springMessage("titel")', '#springMessage("title")'],
    ['#springMessageText("cart.totla" "Total")', '#springMessageText("cart.total" "Total")'],
    ['$springMacroRequestContext.getMessage("titel", [1])', '$springMacroRequestContext.getMessage("title", [1])'],
    ['$text.get("cart").totl', undefined],
    ['$text.signin', undefined],
    ['$text.cart', undefined],
  ])('%s is in no bundle', (text, fixed) => {
    expect(checkWith(BASE)(text)).toMatchObject([{ check: 'missing-message', fixed }]);
  });

  test.each([
    '$text.cart.total.raw $text.get("cart").get("total") $text.locale.language $text.cart.keys $text.title.toString()',
    '$text.get($key) $text.cart.get($key) $lang.get("a.$b") #springMessage($key) $text.bundle("other").gone',
    '#set($cart = $text.cart)',
    '#if($text.gone.exists)$text.gone#end',
    '#if($lang.containsKey("gone"))$lang.gone#end #if($lang.lost)$lang.lost#end $lang.getOrDefault("x", 1)',
    '#springMessageText("gone" "A default") #springUrl("/gone") $lang.size() $lang.empty',
    '#macro(m $text)$text.gone#end #foreach($lang in $all)$lang.code#end',
    '#set($text = $post)$text.gone',
  ])('%s is silent', (text) => expect(checkWith(BASE)(text)).toEqual([]));

  test('a parameter hides the tool only inside its macro', () => {
    expect(checkWith(BASE)('#macro(m $text)$text.a#end$text.b')).toMatchObject([{ marked: '$text.b' }]);
  });

  test.each([
    [{ m: 'k=1', m_de: 'x=1', m_fr: 'k=2' }, ['m_de']],
    [{ m: 'k=1', m_de: 'k=2', m_de_AT: 'x=1', m_en: 'x=1', m_en_GB: 'x=2' }, []],
    [{ m: 'k=1', m_de: 'x=1', m_de_AT: 'x=2' }, ['m_de']],
    [{ m: 'k=1', m_pt_BR: 'x=1', m_zh_CN: '' }, ['m_pt_BR']],
    [{ m: 'x=1', m_de: 'k=2', m_en: 'x=1' }, ['m']],
    [{ m: '', m_de: 'k=2', m_en: 'x=1' }, ['m_en']],
    [{ m_de: 'k=2', m_en: 'x=1', m_en_GB: 'x=1' }, ['m_en']],
  ])('of %j, %j lack the key', (bundles, lacking) => {
    const files = Object.fromEntries(Object.entries(bundles).map(([name, text]) => [`${name}.properties`, text]));
    expect(checkWith(files)('$text.k').flatMap(({ related }) => related)).toEqual(
      lacking.map((name) => `${name}.properties`),
    );
  });

  test("Spring's macros are undefined only without bundles", () => {
    expect(checkerFor({}).check('#springUrl("/a")')).toMatchObject([{ message: expect.stringContaining('--bundles') }]);
    expect(checkWith(BASE)('#springMessage("title" "extra")')).toMatchObject([{ check: 'macro-arguments' }]);
  });
});
