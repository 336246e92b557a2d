const { symlinkSync } = require('node:fs');
const { get } = require('node:http');
const { join } = require('node:path');
const { runCommand, startPreview } = require('../support/command');
const { writeFiles } = require('../support/run-case');
const { folder } = require('../support/views');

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
