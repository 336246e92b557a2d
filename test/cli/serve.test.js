const { readFileSync, symlinkSync } = require('node:fs');
const { get } = require('node:http');
const { join } = require('node:path');
const { version } = require('../../package.json');
const { runCommand, startPreview } = require('../support/command');
const { writeFiles } = require('../support/run-case');
const { folder } = require('../support/views');

test('--version and --help', () => {
  expect(runCommand(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` });
  expect(runCommand(['--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/render[^]*check[^]*serve/),
  });
  expect(runCommand(['serve', '-h']).stdout).toContain('--static');
});

test.each([
  [[]],
  [['paint']],
  [['render']],
  [['render', 'a', '--nope']],
  [['render', 'a', '--escape', 'xml']],
  [['check', 'gone']],
  [['serve', '.', '--port', 'x']],
])('%j is wrong usage', (args) =>
  expect(runCommand(args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('--help') }),
);

describe('render', () => {
  const FILES = {
    'mail/page.vm': '$a#parse("part.vm")',
    'mail/part.vm': '!',
    'part.vm': '?',
    'model.json': '\ufeff{"a": "<"}',
    'model.js': 'exports.a = 1',
  };

  test.each([
    [['mail/page.vm', '--data', 'model.json'], '&lt;!'],
    [['mail/page.vm', '--data', 'model.js', '--root', '.'], '1?'],
    [['page', '--root', 'mail', '--data', '-', '--escape', 'none'], '>!', '{"a": ">"}'],
    [['-', '--locale', 'de'], '1,5?', '$number.format(1.5)#parse("part.vm")'],
  ])('%j', (args, stdout, input = '') => {
    expect(runCommand(['render', ...args], { cwd: folder(FILES), input })).toMatchObject({
      status: 0,
      stdout,
      stderr: expect.stringMatching(/^Using .*\n$/),
    });
  });

  test.each([{ TZ: '' }, { LC_ALL: 'de_DE@euro' }, { LC_ALL: 'C' }, { TZ: 'Nowhere/Land' }])('works with %j', (env) => {
    const input = '$date.format("yyyy HH", 0)';
    const result = runCommand(['render', '-'], { cwd: folder(), input, env: { ...process.env, TZ: 'UTC', ...env } });
    expect(result).toMatchObject({ status: 0, stdout: '1970 00' });
  });

  test('--properties and --out', () => {
    const cwd = folder({ 'a.vm': '#foreach($i in [1..3])$i#end', 'my.properties': 'directive.foreach.maxloops = 2' });
    runCommand(['render', 'a.vm', '--properties', 'my.properties', '--out', 'out/a.txt'], { cwd });
    expect(readFileSync(join(cwd, 'out/a.txt'), 'utf8')).toBe('12');
  });

  test.each([
    ['bad.json', '{\n  "a": oops\n}', 'bad.json:2:8: '],
    ['bad.json', '{"a": 1,\n}', 'bad.json:2:1: '],
    ['bad.json', '[1]', 'bad.json:1:1: the data must be an object'],
    ['bad.js', '\nmodule.exports = { a: nope };', 'bad.js:2:23: nope is not defined'],
    ['bad.js', '\nmodule.exports = { a: , };', 'bad.js:2:23: '],
    ['bad.mjs', '\nexport default { a: , };', 'bad.mjs:2:21: '],
  ])('a broken %s names its place', (name, text, start) => {
    const { status, stdout, stderr } = runCommand(['render', 'a.vm', '--data', name], {
      cwd: folder({ 'a.vm': '', [name]: text }),
    });
    expect([status, stdout, stderr.slice(0, start.length)]).toEqual([1, '', start]);
  });
});

describe('check', () => {
  const FILES = {
    'views/good.vm': '#lib()#elsewhere()#fff #parse($any)#parse("sub/bad.vm")',
    'views/warns.vm': '#macro(elsewhere)#nope()#end\n#include("gone.txt")',
    'views/sub/bad.vm': '#macro(lib)#end\n #if($a)',
    'views/node_modules/x.vm': '#end',
  };

  test('lists errors and warnings with their places, without colour in a pipe', () => {
    const { status, stdout } = runCommand(['check', 'views'], { cwd: folder(FILES) });
    expect(status).toBe(1);
    expect(stdout.match(/^views.*?: \w+/gm)).toEqual([
      'views/sub/bad.vm:2:2: error',
      'views/warns.vm:1:18: warning',
      'views/warns.vm:2:1: warning',
    ]);
    expect(stdout).toContain('  2 |  #if($a)\n    |  ^\n');
    expect(stdout).toMatch(/\n3 templates: 1 error, 2 warnings\n$/);
  });

  test('passes with warnings alone, and prints JSON', () => {
    const { status, stdout } = runCommand(['check', 'views/warns.vm', '--format', 'json'], { cwd: folder(FILES) });
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject([
      {
        severity: 'warning',
        file: 'views/warns.vm',
        line: 1,
        column: 18,
        message: 'the macro #nope is defined nowhere',
      },
      { line: 2 },
    ]);
  });

  test('reports the properties and the encoding too', () => {
    const problems = (files) =>
      JSON.parse(runCommand(['check', '.', '--format', 'json'], { cwd: folder(files) }).stdout);
    expect(problems({ 'velocity.properties': '\ninput.encoding = x' })).toMatchObject([{ code: 'config', line: 2 }]);
    expect(problems({ 'a.vm': Buffer.from('é', 'latin1') })).toMatchObject([{ severity: 'error', file: 'a.vm' }]);
  });
});

describe('serve', () => {
  async function preview() {
    const cwd = folder({
      'views/a b.vm': '$name $math.add(1, 2)',
      'views/a b.json': '{"name": "<Ada>"}',
      'views/sub/b.vm': '$name',
      'mocks/sub/b.js': 'module.exports = (query) => ({ name: query.who ?? require("../shared.js") })',
      'mocks/shared.js': 'module.exports = "one"',
      'public/site.css': 'body {}',
      'public/.env': 'SECRET',
      'public/WEB-INF/web.xml': 'SECRET',
      'secret.vm': 'SECRET',
    });
    symlinkSync(join(cwd, 'secret.vm'), join(cwd, 'public/link.txt'));
    const server = await startPreview(['views', '--data', 'mocks', '--static', 'public'], { cwd });
    // node:http sends a path as it is, where fetch would tidy it first.
    const ask = (path, headers) =>
      new Promise((resolve) => {
        get(server.url, { path, headers }, async (response) => {
          resolve({
            status: response.statusCode,
            type: response.headers['content-type'],
            text: (await response.toArray()).join(''),
          });
        });
      });
    return { ...server, ask, save: (files) => writeFiles(cwd, files) };
  }

  test('lists templates, and renders them with fresh mock data and the tools', async () => {
    const { ask, save, url } = await preview();
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
    expect((await ask('/')).text.match(/href="\/.*?"/g)).toEqual(['href="/a%20b.vm"', 'href="/sub/b.vm"']);
    expect((await ask('/a%20b.vm')).text).toMatch(/^&lt;Ada&gt; 3<script>/);
    expect((await ask('/sub/b?who=Bo')).text).toMatch(/^Bo</);
    expect((await ask('/sub/b.vm')).text).toMatch(/^one</);
    save({ 'mocks/shared.js': 'module.exports = "two"' });
    expect((await ask('/sub/b.vm')).text).toMatch(/^two</);
    expect(await ask('/site.css')).toEqual({ status: 200, type: 'text/css', text: 'body {}' });
  });

  test("takes page.mock.js first, and leaves the page's browser script alone", async () => {
    const { ask, save } = await preview();
    save({ 'views/c.vm': '[$!name]', 'views/c.js': 'document.title = "c";' });
    expect((await ask('/c.vm')).text).toMatch(/^\[\]</);
    save({ 'views/c.js': 'exports.name = "old";', 'views/c.mock.js': 'exports.name = nope;' });
    expect((await ask('/c.vm')).text).toContain('in the mock data: nope is not defined');
  });

  test('shows a broken mock file as an error page, and goes on', async () => {
    const { ask, save } = await preview();
    save({ 'views/a b.json': '{\n"name": }' });
    expect(await ask('/a%20b.vm')).toMatchObject({ status: 500, text: expect.stringContaining('a b.json:2:9') });
    expect((await ask('/')).status).toBe(200);
  });

  test('serves nothing outside its folders, nothing private, and no foreign host name', async () => {
    const { ask } = await preview();
    const paths = [
      '/../secret.vm',
      '/%2e%2e/secret.vm',
      '/..%5csecret.vm',
      '/link.txt',
      '/.env',
      '/WEB-INF/web.xml',
      '/x/../.env',
      '/a%20b.json',
      '/%00',
      '/%zz',
    ];
    for (const path of paths) expect([path, (await ask(path)).status]).toEqual([path, 404]);
    expect((await ask('/', { Host: 'shop.example' })).status).toBe(403);
  });

  test('says when its port is taken, and ends cleanly on a signal', async () => {
    const { url, child, exited } = await preview();
    expect(runCommand(['serve', folder(), '--port', new URL(url).port])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--port'),
    });
    child.kill('SIGINT');
    expect(await exited).toEqual([0, null]);
  });
});
