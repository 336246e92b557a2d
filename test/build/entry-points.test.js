/** @slow */
const { execFileSync } = require('node:child_process');
const { readdirSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { buildSync } = require('esbuild');
const { BUNDLED } = require('../jest/resolver');
const { DIST } = require('../support/command');
const { loadRecipe } = require('../support/recipes');
const { folder } = require('../support/views');

const APP = join(__dirname, '../support/bundled-app.mjs');
const FILES = {
  'views/page.vm': '<body>$name $html $name.length() $esc.html("<") $number.currency(2)</body>',
  'views/broken.vm': '$fail()',
};
const PAGE = '<body>&lt; <br> 1 &lt; 2,00\u00a0€';
const { options } = loadRecipe('esbuild-options.js');

/** The bundle lands in a folder with no node_modules above it. */
function bundle(format, minify) {
  const outfile = join(folder(), format === 'esm' ? 'app.mjs' : 'app.cjs');
  buildSync({ ...options, ...(format === 'cjs' && { format, banner: {} }), entryPoints: [APP], outfile, minify });
  return outfile;
}

function answersOf(file, NODE_ENV) {
  const env = { ...process.env, NODE_ENV, NODE_PATH: '' };
  const { answers, warnings } = JSON.parse(execFileSync(process.execPath, [file], { cwd: folder(FILES), env }));
  expect([answers.length, warnings]).toEqual([2, []]);
  return answers;
}

test.each([
  ['as it is installed', () => APP],
  ['bundled as ESM', () => bundle('esm', false)],
  ['bundled as CommonJS', () => bundle('cjs', false)],
  ['bundled as minified ESM', () => bundle('esm', true)],
  ['bundled as minified CommonJS', () => bundle('cjs', true)],
])('every entry point works %s', (_, build) => {
  const file = build();
  for (const answers of answersOf(file, 'production')) {
    expect(answers).toEqual({ first: `${PAGE}</body>`, second: `${PAGE}</body>`, broken: 'true VelocityError render' });
  }
  for (const { first, broken } of answersOf(file, 'development')) {
    expect(first).toContain(`${PAGE}<script>`);
    expect(broken).toMatch(/broken\.vm:1:\d+ · render error[^]*<pre>Error: no stock\n +at /);
  }
});

test("the error page has a helper's stack without the engine's frames", () => {
  for (const { broken } of answersOf(APP, 'development')) {
    expect(broken).toMatch(/<pre>Error: no stock\n +at .*failingHelper.*bundled-app\.mjs:\d+:\d+\)<\/pre>/);
  }
});

test('an app without Express can bundle all other entry points', () => {
  const contents = ['', '/koa', '/tools', '/analysis', '/live-reload']
    .map((entry) => `require('velocity-views${entry}');`)
    .join('');
  const stdin = { contents, resolveDir: __dirname };
  const { metafile } = buildSync({ stdin, bundle: true, platform: 'node', write: false, metafile: true });
  const packages = Object.keys(metafile.inputs).map((path) => /node_modules\/([^/]+)/.exec(path)?.[1]);
  expect(packages).toContain('iconv-lite');
  expect(packages).not.toContain('express');
});

test('the build holds no code of a dependency, so that users get its fixes', () => {
  const { sources } = JSON.parse(readFileSync(join(BUNDLED, 'lib/chunks/sources.js.map'), 'utf8'));
  expect(sources).toContain('../../../lib/loader/loader.ts');
  expect(sources.filter((path) => path.includes('node_modules'))).toEqual([]);
});

test('the build requires only what an install brings', () => {
  const { dependencies, peerDependencies } = require('../../package.json');
  const required = readdirSync(DIST, { recursive: true })
    .filter((name) => name.endsWith('.js'))
    .flatMap((name) => [
      ...readFileSync(join(DIST, name), 'utf8').matchAll(/require\("(?!\.|node:)((?:@[^/]+\/)?[^/"]+)/g),
    ]);
  expect(new Set(required.map(([, name]) => name))).toEqual(
    new Set(Object.keys({ ...dependencies, ...peerDependencies })),
  );
});
