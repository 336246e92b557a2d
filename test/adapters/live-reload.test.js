/** @slow */
const { once } = require('node:events');
const { get } = require('node:http');
const { rmSync } = require('node:fs');
const express4 = require('express4');
const mount = require('koa-mount');
const request = require('supertest');
const { koaViews } = require('../../adapters/koa');
const { liveReload } = require('../../adapters/live-reload');
const { errorPage } = require('../../adapters/reloading/error-page');
const { FRAMEWORKS, KOAS } = require('../support/frameworks');
const { afterTest, folder, sleep, until, views } = require('../support/views');

describe.each(FRAMEWORKS)('%s', (_, createApp) => {
  function site(files, { watch = true, headers } = {}) {
    const made = views({ 'page.vm': '<body>page</body>', ...files }, { watch });
    return { ...made, app: createApp(made.engine, made.root, { live: true, headers }) };
  }

  async function listen(app, path) {
    await once(app.listen(0, '127.0.0.1'), 'listening');
    afterTest(() => app.close());
    const url = path ?? /EventSource\('(.*?)'/.exec((await request(app).get('/')).text)[1];
    const [response] = await once(get(`http://127.0.0.1:${app.address().port}${url}`), 'response');
    const stream = { response, text: '' };
    response.on('data', (chunk) => (stream.text += chunk));
    return stream;
  }

  test('adds its script to pages, but not to fragments', async () => {
    const { app } = site();
    expect((await request(app).get('/')).text).toMatch(/^<body>page<script>[^]*<\/script><\/body>$/);
    expect((await request(app).get('/').set('Sec-Fetch-Dest', 'empty')).text).toBe('<body>page</body>');
  });

  test("passes a page its own warnings, each time, inside the script's tag", async () => {
    const { app } = site({ 'page.vm': '<body>$usr</body>', 'other.vm': '<body>$a["</script>"]</body>' });
    const textOf = async (url) => (await request(app).get(url)).text;
    for (const text of [await textOf('/?user=a'), await textOf('/?user=a')]) {
      expect(text).toMatch(/^<body>\$usr<script>[^]*page.vm:1:7: \$usr is absent[^]*<\/script><\/body>$/);
    }
    expect(await textOf('/?usr=$usr')).not.toContain('warning');
    const other = await textOf('/?view=other.vm');
    expect(other).toContain('other.vm:1:7');
    expect(other.slice(other.indexOf('<script>'))).not.toMatch(/page\.vm|"<\/script>/);
  });

  test('loads the script from a file under a Content-Security-Policy', async () => {
    const { app } = site({}, { headers: { 'Content-Security-Policy': "default-src 'self'" } });
    const [, src] = /<script src="(.*?)"><\/script>/.exec((await request(app).get('/')).text);
    expect((await request(app).get(src)).text).toContain('EventSource');
  });

  test('gives the script the nonce of a policy, and warns if the policy blocks it', async () => {
    const policy = (text) => ({ headers: { 'Content-Security-Policy': text } });
    const strict = site({}, policy("script-src 'nonce-abc' 'strict-dynamic'"));
    expect([(await request(strict.app).get('/')).text, strict.warnings]).toEqual([
      expect.stringContaining(' nonce="abc">'),
      [],
    ]);
    const meta = site({ 'page.vm': `<meta http-equiv="Content-Security-Policy" content="default-src 'self'">` });
    expect([(await request(meta.app).get('/')).text, meta.warnings]).toEqual([
      expect.stringContaining('<script src='),
      [],
    ]);
    const closed = site({}, policy("default-src 'none'; script-src 'self'"));
    await request(closed.app).get('/');
    expect(closed.warnings).toEqual([expect.stringContaining('blocked by default-src')]);
  });

  test('goes on after the views folder is deleted and made again', async () => {
    const { app, root, save } = site();
    const stream = await listen(app);
    const tellsOf = async (action) => {
      await sleep(200);
      stream.text = '';
      action();
      await until(() => stream.text.includes('data: reload'));
    };
    await tellsOf(() => rmSync(root, { recursive: true, force: true }));
    await tellsOf(() => save({ 'page.vm': 'back' }));
    await tellsOf(() => save({ 'page.vm': 'edit' }));
  });

  test.each(['page.vm', 'velocity.properties', 'new/macros.vm'])('tells an open page when %s changes', async (name) => {
    const { app, save } = site();
    const stream = await listen(app);
    expect(stream.text).not.toContain('data:');
    save({ [name]: '#' });
    await until(() => stream.text.includes('data: reload'));
  });

  test('tells a page that is already out of date, and lets the server close', async () => {
    const { app } = site();
    const stream = await listen(app, '/__velocity-views/events?version=old');
    await Promise.all([new Promise((resolve) => app.close(resolve)), once(stream.response, 'end')]);
    expect(stream.text).toContain('data: reload');
  });

  test('shows a failed render as an escaped error page that reloads too', async () => {
    const { app } = site({ 'page.vm': '#parse("part.vm")', 'part.vm': '<img src=x>#end' });
    const { status, type, text } = await request(app).get('/');
    expect([status, type]).toEqual([500, 'text/html']);
    for (const part of ['part.vm:1:12', '&lt;img src=x&gt;#end', '^', 'in #parse at page.vm:1:1', 'EventSource'])
      expect(text).toContain(part);
    expect(text).not.toContain('<img');
  });

  test.each([
    ['in production', 'production', true],
    ['if the engine does not watch', 'test', false],
  ])('does nothing %s', async (_when, environment, watch) => {
    jest.replaceProperty(process, 'env', { ...process.env, NODE_ENV: environment });
    const { app } = site({ 'bad.vm': '#end' }, { watch });
    expect((await request(app).get('/')).text).toBe('<body>page</body>');
    expect((await request(app).get('/?view=bad.vm')).text).toBe('failed: parse');
    expect((await request(app).get('/__velocity-views/events')).status).toBe(404);
  });
});

describe.each(KOAS)('under koa-mount on %s', (_, Koa) => {
  test.each(['outer', 'inner'])('it works on the %s app', async (where) => {
    const { engine } = views({ 'page.vm': 'x' }, { watch: true });
    const [outer, middle, inner] = [new Koa(), new Koa(), new Koa()];
    ({ outer, inner })[where].use(liveReload(engine).koa);
    inner.use(koaViews(engine)).use((ctx) => ctx.render('page'));
    const app = outer.use(mount('/a', middle.use(mount('/b', inner)))).callback();
    const [, url] = /EventSource\('(.*?)'/.exec((await request(app).get('/a/b')).text);
    expect((await request(app).get(`${url}&brief`)).type).toBe('text/event-stream');
  });
});

test("Express 4's res.send still takes a status", async () => {
  const app = express4().use(liveReload(views({}, { watch: true }).engine).express);
  const { status, text } = await request(app.get('/', (_req, res) => res.send(404, 'gone'))).get('/');
  expect([status, text]).toEqual([404, expect.stringMatching(/^gone<script>/)]);
});

test('the error page does not depend on the templates in the working folder', () => {
  const broken = { 'VM_global_library.vm': '#if(', 'views/VM_global_library.vm': '#if(' };
  const cwd = process.cwd();
  process.chdir(folder(broken));
  afterTest(() => process.chdir(cwd));
  expect(errorPage(new Error('no stock'))).toContain('<h1>no stock</h1>');
});
