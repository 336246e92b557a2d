const { existsSync, readdirSync, readFileSync } = require('node:fs');
const { join, posix } = require('node:path');

const ROOT = join(__dirname, '..');
const files = ['lib', 'adapters', 'cli'].flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`),
);

function importsOf(file) {
  return [...readFileSync(join(ROOT, file), 'utf8').matchAll(/ from '(.*?)';/g)].map(([, name]) => {
    const path = posix.join(posix.dirname(file), name);
    return !name.startsWith('.') ? name : existsSync(join(ROOT, `${path}.ts`)) ? `${path}.ts` : `${path}/index.ts`;
  });
}

const graph = new Map(files.map((file) => [file, importsOf(file)]));
const importedBy = (pattern) => [
  ...new Set(files.filter((file) => pattern.test(file)).flatMap((file) => graph.get(file))),
];

test('there are no import cycles, not even of types', () => {
  const left = new Set(files);
  for (let before = 0; before !== left.size;) {
    before = left.size;
    for (const file of left) if (!graph.get(file).some((other) => left.has(other))) left.delete(file);
  }
  expect([...left]).toEqual([]);
});

test('each layer imports only what it may', () => {
  expect(importedBy(/^lib\/syntax/).filter((name) => !name.startsWith('lib/syntax'))).toEqual(['lib/errors.ts']);
  expect(importedBy(/^adapters/).filter((name) => name.startsWith('lib/'))).toEqual(['lib/index.ts']);
  expect(importedBy(/^lib\/runtime/).filter((name) => /^lib\/(?:compiler|loader|config|tools)/.test(name))).toEqual([]);
  expect(importedBy(/^lib\/(?!loader|config)/)).not.toContain('node:fs');
});

test('the public surface is the documented one', () => {
  const entries = ['../lib', '../lib/tools', '../adapters/express', '../adapters/koa', '../adapters/live-reload'];
  expect(entries.map((entry) => Object.keys(require(entry)).sort().join(' '))).toEqual([
    'VelocityError createEngine raw',
    'velocityTools',
    'expressEngine',
    'koaViews',
    'liveReload',
  ]);
});
