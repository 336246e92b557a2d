// One cause is one finding, and following all the advice of one run leaves nothing to say.
const { encode } = require('iconv-lite');
const check = require('../../cli/check');
const { folder } = require('../support/views');

/** Runs `check` in this process, as if in the project's folder. */
async function problemsIn(project, args) {
  const before = process.cwd();
  const write = jest.spyOn(process.stdout, 'write').mockImplementation(() => true);
  const once = jest.spyOn(process, 'once').mockImplementation(() => process);
  const log = jest.spyOn(process.stderr, 'write').mockImplementation(() => true);
  process.chdir(project);
  try {
    await check.run(['--format', 'json', ...args]);
    return JSON.parse(write.mock.calls[0][0]);
  } finally {
    process.chdir(before);
    [write, once, log].forEach((spy) => spy.mockRestore());
  }
}

const problemsOf = (files, ...args) => problemsIn(folder(files), args);
const pages = (count, text, folder = 'views') =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [`${folder}/page${at}.vm`, text]));

test.each([
  [
    'a root above, with a library that is named under it',
    {
      ...pages(3, '#parse("site/top.vm")#icon()', 'web/site'),
      'web/site/top.vm': '',
      'web/site/m.vm': '#macro(icon)#end',
    },
    'web/site',
    '--root web --library site/m.vm',
  ],
  [
    'a library that only the new root has',
    { ...pages(2, '#parse("site/top.vm")#icon()', 'web/site'), 'web/site/top.vm': '', 'web/m.vm': '#macro(icon)#end' },
    'web/site',
    '--root web --library m.vm',
  ],
  [
    'a library above the folder',
    { ...pages(2, '#icon()', 'web/site'), 'web/m.vm': '#macro(icon)#end' },
    'web/site',
    '--root web --library m.vm',
  ],
  [
    'a name that leaves the root',
    { ...pages(1, '#parse("../common/top.vm")', 'web/site'), 'web/common/top.vm': '' },
    'web/site',
    '--root web',
  ],
  [
    'an old root that is still needed',
    { ...pages(2, '#parse("site/top.vm")#parse("top.vm")', 'web/site'), 'web/site/top.vm': '' },
    'web/site',
    '--root web/site --root web',
  ],
  [
    'the default library of the old root',
    {
      ...pages(2, '#parse("top.vm")#a()', 'web/site'),
      'web/top.vm': '',
      'web/site/VM_global_library.vm': '#macro(a)#end',
    },
    'web/site',
    '--root web/site --root web',
  ],
  [
    'the properties of the new root',
    {
      ...pages(2, '#parse("top.vm")#a()', 'web/site'),
      'web/top.vm': '',
      'web/m.vm': '#macro(a)#end',
      'web/velocity.properties': 'velocimacro.library = m.vm',
    },
    'web/site',
    '--root web',
  ],
  [
    "another module's root",
    { ...pages(2, '#parse("app/top.vm")', 'shop/res/app'), 'core/res/app/top.vm': '' },
    'shop/res',
    '--root shop/res --root core/res',
  ],
  [
    'a library whose name a page has taken',
    { 'theme/blog.vm': '#icon()', 'lib/blog.vm': '#macro(icon)#end' },
    'theme',
    '--root . --library lib/blog.vm',
  ],
  [
    'a library and a dialect that only a file under the new root needs',
    { ...pages(2, '#parse("top.vm")', 'web/site'), 'web/top.vm': '$a.b(1 + 1)#icon()', 'web/m.vm': '#macro(icon)#end' },
    'web/site',
    '--dialect 2.4 --root web --library m.vm',
  ],
  [
    'a library that needs another',
    { ...pages(1, '#a()', 'web/site'), 'web/a.vm': '#macro(a)#b()#end', 'web/b.vm': '#macro(b)#end' },
    'web/site',
    '--root web --library a.vm --library b.vm',
  ],
  [
    'a library whose macros parse and evaluate what they are given',
    { ...pages(2, '#show($a)'), 'views/m.vm': '#macro(show $a)#parse($a)#evaluate($a)#end' },
    'views',
    '--library m.vm',
  ],
  [
    'a library that only the layout calls',
    { 'views/layout.vm': '#menu()$screen_content', 'views/m.vm': '#macro(menu)#end\n' },
    'views',
    '--library m.vm',
  ],
  [
    'a dialect that hides two libraries',
    { ...pages(2, '$a.b(1 + 1)#a()#b()'), 'views/a.vm': '#macro(a $x = 1)#end', 'views/b.vm': '#macro(b)#end' },
    'views',
    '--dialect 2.4 --library a.vm --library b.vm',
  ],
  [
    'an encoding that hides a dialect, a root and a library',
    {
      ...pages(2, encode('登录 $a.b(1 + 1)#parse("site/top.vm")#icon()', 'GBK'), 'web/site'),
      'web/site/top.vm': '<meta charset="GBK">',
      'web/site/m.vm': encode('#macro(icon)图标#end', 'GBK'),
    },
    'web/site',
    '--encoding GBK --dialect 2.4 --root web --library site/m.vm',
  ],
])('the advice works for %s', async (_, files, given, expected) => {
  const project = folder(files);
  const problems = await problemsIn(project, [given]);
  const flags = new Set(problems.flatMap(({ message }) => message.match(/--\w+ [^\s,]+/g)));
  expect([...flags].join(' ')).toBe(expected);
  expect(problems.length).toBeLessThanOrEqual(flags.size);
  expect(await problemsIn(project, [given, ...expected.split(' ')])).toEqual([]);
});

test('a page can call the macros that its frame parses, and a layout those of its page', async () => {
  const frame = { 'views/frame.vm': '#parse("m.vm")#parse($body)', 'views/m.vm': '#macro(icon)#end' };
  const layout = { 'views/layout.vm': '#side()$screen_content', 'views/page.vm': '#macro(side)#end Hello' };
  expect(await problemsOf({ ...frame, ...pages(1, '#icon()') }, 'views')).toEqual([]);
  expect(await problemsOf(layout, 'views')).toEqual([]);
});

test('a name that a page misspells again and again is one finding', async () => {
  const files = { ...pages(1, '$usre.name $usre.id'), 'views/page0.json': '{ "user": {} }' };
  expect(await problemsOf(files, 'views')).toMatchObject([{ check: 'mock-data', others: [{ fix: { text: 'user' } }] }]);
});

test('a broken library hides nothing in a page that has mock data', async () => {
  const files = { ...pages(1, '#parse("gone.vm")'), 'views/page0.json': '{}', 'views/VM_global_library.vm': '#if(' };
  expect((await problemsOf(files, 'views')).map(({ check }) => check)).toEqual(['syntax', 'missing-file']);
});

test('the advised property keeps the libraries that are in use', async () => {
  const files = {
    ...pages(1, '#a()#b()'),
    'views/VM_global_library.vm': '#macro(a)#end',
    'views/b.vm': '#macro(b)#end',
  };
  const [{ message }] = await problemsOf(files, 'views');
  const [, line] = /set (.*) in velocity.properties/.exec(message);
  expect(await problemsOf({ ...files, 'views/velocity.properties': line }, 'views')).toEqual([]);
});

test.each([
  ['one unknown macro', pages(4, '#nope()'), 'undefined-macro', /#nope/],
  ['one missing file', pages(4, '#parse("gone.vm")'), 'missing-file', /gone.vm/],
  ['a library that is nowhere', pages(4, '#aa()#bb()#cc()#dd()#ee()'), 'undefined-macro', /^5 macros/],
  ['a parsed library that is gone', pages(4, '#parse("m.vm")#aa()'), 'missing-file', /m.vm.*defines #aa$/],
  [
    'an unknown block directive',
    pages(4, '#cache(5)\n  a\n#end'),
    'unknown-directive',
    /^#cache is not known as a block/,
  ],
  ['an undeclared encoding', pages(4, encode('é', 'latin1')), 'encoding', /in 4 templates.*--encoding/],
  [
    'a named library that is gone, beside one that is there',
    {
      ...pages(4, '#aa()#ok()'),
      'views/ok.vm': '#macro(ok)#end',
      'views/velocity.properties': 'velocimacro.library = ok.vm, m.vm',
    },
    'absent-library',
    /m.vm.*defines #aa$/,
  ],
  [
    'a misspelt library',
    {
      ...pages(4, '#ok()'),
      'views/macros.vm': '#macro(ok)#end',
      'views/velocity.properties': 'velocimacro.library = macro.vm',
    },
    'absent-library',
    /Did you mean "macros.vm"\? Then set velocimacro.library = macros.vm in/,
  ],
  [
    'a charset beside its superset',
    { ...pages(4, encode('<meta charset=gb2312>登录', 'GBK')), 'views/z.vm': encode('<meta charset=GBK>登录', 'GBK') },
    'encoding',
    /--encoding GBK/,
  ],
  [
    'a legacy encoding beside UTF-8',
    { ...pages(4, encode('<meta charset=GBK>登录', 'GBK')), 'views/new.vm': '登录' },
    'encoding',
    /new.vm is in another encoding, so convert these files from GBK to UTF-8$/,
  ],
])('%s is one finding', async (_, files, name, message) => {
  const problems = await problemsOf(files, 'views');
  expect(problems).toMatchObject([{ check: name, message: expect.stringMatching(message) }]);
  expect(problems[0].others.length).toBeGreaterThanOrEqual(3);
});

test('the block directive is the name that accounts for every #end, not the nearest call', async () => {
  const files = { ...pages(2, '#page()#url("a")#end'), 'views/link.vm': '#url("b")' };
  expect(await problemsOf(files, 'views')).toMatchObject([
    { check: 'unknown-directive', message: expect.stringMatching(/^#page /) },
    { check: 'undefined-macro', message: expect.stringContaining('#url') },
  ]);
});

test('a warning about a property keeps its line when a flag changes another', async () => {
  const files = { ...pages(1, ''), 'views/velocity.properties': '\nuserdirective = a.B' };
  expect(await problemsOf(files, 'views', '--encoding', 'GBK')).toMatchObject([{ check: 'properties', line: 2 }]);
});

test('mock data is checked, also under a root that is only advised', async () => {
  const files = {
    'web/site/a.vm': '#parse("top.vm")$user.nmae',
    'web/site/a.json': '{ "user": { "name": "Ada" } }',
    'web/top.vm': '',
  };
  expect(await problemsOf(files, 'web/site')).toMatchObject([
    { check: 'wrong-root' },
    { check: 'mock-data', file: 'web/site/a.vm', fix: { column: 23, text: 'name' } },
  ]);
});

test('a bundle that cannot be read is one error, and hides no other finding', async () => {
  const files = { ...pages(2, '$text.a #nope()'), 'm.properties': Buffer.from('a = b', 'utf16le') };
  expect(await problemsOf(files, 'views', '--bundles', 'm')).toMatchObject([
    { check: 'bundle-encoding', severity: 'error', file: 'm.properties' },
    { check: 'undefined-macro' },
  ]);
});

test('two dialects in one project get no advice that contradicts itself', async () => {
  const files = { ...pages(2, '$a.b(1 + 1)'), 'views/old.vm': '#literal()#if(1)#end#end' };
  expect(await problemsOf(files, 'views')).toMatchObject([
    { message: expect.stringContaining('--dialect 2.4') },
    { file: 'views/old.vm', message: expect.stringMatching(/rewrite it, since others need Velocity 2.4$/) },
  ]);
});

test('errors come first, and every place has its range and its fix', async () => {
  const files = { 'views/a.vm': '#macro(icon)#end\n #icno()', 'views/b.vm': '#@icno()#end', 'views/z.vm': '#if(' };
  expect(await problemsOf(files, 'views')).toMatchObject([
    { severity: 'error', check: 'syntax', code: 'parse', file: 'views/z.vm', fix: null, others: [] },
    {
      ...{ check: 'undefined-macro', line: 2, column: 2, endLine: 2, endColumn: 7 },
      fix: { line: 2, column: 3, endLine: 2, endColumn: 7, text: 'icon' },
      others: [{ file: 'views/b.vm', line: 1, column: 1, fix: { column: 3, text: 'icon' } }],
    },
  ]);
});

test('a locale that lacks many keys is one finding, and so is a garbled bundle', async () => {
  const keys = Array.from({ length: 200 }, (_, at) => `k${at}`);
  const files = {
    'views/a.vm': keys.map((key) => `$text.${key}`).join('\n'),
    'i18n/m.properties': keys.map((key) => `${key} = Text`).join('\n'),
    'i18n/m_de.properties': 'k0 = Eins',
    'i18n/m_de_AT.properties': 'k0 = Oans',
    'i18n/m_ru.properties': encode(keys.map((key) => `${key} = Текст`).join('\n'), 'windows-1251'),
  };
  expect(await problemsOf(files, 'views', '--bundles', 'i18n/m')).toMatchObject([
    { check: 'bundle-encoding', file: 'i18n/m_ru.properties', line: 1 },
    { check: 'missing-translation', line: 2, message: expect.stringMatching(/^m_de.properties lacks 199 messages/) },
  ]);
});

test('prose and private methods are not taken for calls', async () => {
  const text = '#fff (white), String#trim() <script>class A { #save() { this.#save() } }</script>';
  expect(await problemsOf(pages(1, text), 'views')).toEqual([]);
});
