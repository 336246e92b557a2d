const { once } = require('node:events');
const { get } = require('node:http');
const request = require('supertest');
const { FRAMEWORKS } = require('./support/frameworks');
const { afterTest, repeatUntil, views } = require('./support/views');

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

  test('loads the script from a file under a Content-Security-Policy', async () => {
    const { app } = site({}, { headers: { 'Content-Security-Policy': "default-src 'self'" } });
    const [, src] = /<script src="(.*?)"><\/script>/.exec((await request(app).get('/')).text);
    expect((await request(app).get(src)).text).toContain('EventSource');
  });

  test.each(['page.vm', 'velocity.properties', 'new/macros.vm'])('tells an open page when %s changes', async (name) => {
    const { app, save } = site();
    const stream = await listen(app);
    expect(stream.text).not.toContain('data:');
    await repeatUntil(
      (tries) => save({ [name]: `#${tries}` }),
      () => stream.text.includes('data: reload'),
    );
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
