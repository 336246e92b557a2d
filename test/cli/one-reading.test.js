// The commands read a template as the engine does: strings and comments are no directives, and a mistake hides no other.
const { runCommand } = require('../support/command');
const { pom } = require('../support/java-repository');
const { folder } = require('../support/views');

const run = (files, ...args) => runCommand(args, { cwd: folder(files) });
const problemsOf = (files, ...args) => JSON.parse(run(files, 'check', '--format', 'json', ...args).stdout);
const places = (problems) => problems.map(({ check, line }) => `${line} ${check}`);

test('three mistakes are three findings, and the other checks still run', () => {
  const page = '#set($a = )\n$user.greet(1 2)\n#if($a)\n  #if($b)\n#end\n#parse("gone.vm")\n#buton()\n$user.nmae';
  const files = {
    'views/page.vm': page,
    'views/page.json': '{ "user": { "name": "Ada" } }',
    'views/VM_global_library.vm': '#macro(button)#end',
  };
  expect(places(problemsOf(files))).toEqual([
    '1 syntax',
    '2 syntax',
    '4 syntax',
    '6 missing-file',
    '7 undefined-macro',
    '8 mock-data',
  ]);
  expect(run(files, 'render', 'page.vm').stderr).toMatch(/^page.vm:1:11: expected a value/);
});

test('a stray #end does not hide an unknown macro that has nothing to do with it', () => {
  const problems = problemsOf({ 'views/page.vm': '#nothing()\n<p>\n#if($a)#end\n#end' });
  expect(places(problems)).toEqual(['4 unknown-directive', '1 undefined-macro']);
});

test.each(['#iff($a)<a href="#iffy">#end', '#iff($a)<a href="#iffy">#else-#end'])(
  'the one finding of %s mends the directive, and not the link',
  (page) => {
    expect(problemsOf({ 'views/page.vm': page })).toMatchObject([{ fix: { column: 2, endColumn: 5, text: 'if' } }]);
  },
);

test('a # in a string does not hide the call that needs a library', () => {
  const files = {
    'pom.xml': pom(),
    'src/main/resources/templates/page.vm': "#set($f='#,##0.00') #badge($f)",
    'src/main/resources/templates/badges.vm': '#macro(badge $text)<b>$text</b>#end',
  };
  expect(run(files, 'render', 'page.vm').stdout).toBe(' <b>#,##0.00</b>');
  expect(problemsOf(files)).toEqual([]);
});

test('a layout that prints $body can call the macros that its page parses', () => {
  const files = {
    'views/frame.vm': '#menu() $body',
    'views/page.vm': '#parse("menu.vm")',
    'views/menu.vm': '#macro(menu)#end',
  };
  expect(problemsOf(files)).toEqual([]);
  expect(places(problemsOf({ ...files, 'views/frame.vm': '#menu()' }))).toEqual(['1 missing-library']);
});

test("mock invents nothing for a script's catch ($e)", () => {
  const files = { 'views/page.vm': '<script>try { go($id); } catch ($e) { log($e); }</script>' };
  expect(Object.keys(JSON.parse(run(files, 'mock', 'page.vm').stdout))).toEqual(['id']);
});

test('a limit that cuts an answer short says so', () => {
  const macros = Array.from({ length: 3000 }, (_, n) => `#macro(m${n})#m${n + 1}()#end`).join('');
  const files = { 'views/page.vm': `${macros}#macro(m3000)#end#m0()$last`, 'views/page.json': '{}' };
  expect(run(files, 'mock', 'page.vm').stderr).toContain('nest too deeply, so this model is incomplete');
  expect(problemsOf(files)).toMatchObject([{ check: 'mock-data', message: expect.stringContaining('not all of it') }]);
});

test('a no-break space that turns a directive into text is a warning', () => {
  const [problem] = problemsOf({ 'views/page.vm': '#set\u00a0($a = 1)' });
  expect(problem).toMatchObject({ severity: 'warning', column: 5, message: expect.stringContaining('U+00A0') });
});

test.each([
  ['#iff($user.name == 1)\n  #card($user)\n#else\n#end', 'Did you mean #if for #iff on line 1?'],
  ['#marco(row $a)#end #row(1)', 'Did you mean #macro for #marco on line 1?'],
  ['#forech($usr in $users)$usr.name#end', 'Did you mean #foreach for #forech on line 1?'],
  ['#foreach $usr in $users)$usr.name#end', '#foreach is written as'],
  ['#macro row $a)#end #row(1)', '#macro is written as'],
  ['#macro("row" $a)#end #row(1)', '#macro is written as'],
  ['#set($a = "Hi)\n#if($a)\n<a href="x">y</a>\n#end', 'The string that starts on line 1 may lack its closing quote'],
  ['#set($a = "Hi)\n<a href="x">y</a>', 'The string that starts on line 1 may lack its closing quote'],
])('the one slip of %j is one finding', (page, message) => {
  const files = {
    'views/page.vm': page,
    'views/page.json': '{ "user": { "name": "Ada" }, "users": [] }',
    'views/VM_global_library.vm': '#macro(card $u)#end',
  };
  expect(problemsOf(files)).toMatchObject([{ check: 'syntax', message: expect.stringContaining(message) }]);
});
