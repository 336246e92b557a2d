const { execFileSync } = require('node:child_process');
const { join } = require('node:path');
const { buildSync } = require('esbuild');
const request = require('supertest');
const { loadRecipe, sourceOf } = require('../support/recipes');
const { afterTest, folder } = require('../support/views');

const FILES = { 'hello.vm': '<a href="$name">$name</a>' };
const PAGE = '<a href="about:invalid">a:&lt;</a>';

test('Fastify', async () => {
  const app = loadRecipe('fastify.js').createApp({ root: folder(FILES), watch: false, logger: { warn() {} } });
  afterTest(() => app.close());
  await app.ready();
  await request(app.server).get('/?name=a:<').expect('Content-Type', 'text/html; charset=utf-8').expect(PAGE);
});

test('NestJS', async () => {
  jest.spyOn(process.stdout, 'write').mockReturnValue(true);
  const app = await loadRecipe('nest.ts').createApp({ root: folder(FILES), watch: false, logger: { warn() {} } });
  afterTest(() => app.close());
  await app.init();
  await request(app.getHttpServer()).get('/?name=a:<').expect('Content-Type', /html/).expect(PAGE);
});

test.each(['cjs', 'esm'])('an app bundled into one file as %s needs no views', (format) => {
  const ask = `const server = app.listen(0, '127.0.0.1', async () => {
    const response = await fetch('http://127.0.0.1:' + server.address().port + '/?name=a:<');
    process.stdout.write(await response.text(), () => process.exit());
  });`;
  const project = folder({ 'views/hello.vm': FILES['hello.vm'], 'app.js': sourceOf('bundled.js') + ask });
  const deployed = folder();
  const outfile = join(deployed, format === 'esm' ? 'app.mjs' : 'app.cjs');
  const dist = join(__dirname, '../../dist');
  const { options } = loadRecipe('esbuild-options.js');
  buildSync({
    ...options,
    ...(format === 'cjs' && { format, banner: {} }),
    absWorkingDir: project,
    outfile,
    nodePaths: [join(__dirname, '../../node_modules')],
    alias: { 'velocity-views/express': join(dist, 'adapters/express.js') },
  });
  expect(execFileSync(process.execPath, [outfile], { cwd: deployed, encoding: 'utf8' })).toBe(PAGE);
});
