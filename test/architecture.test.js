const { existsSync, readdirSync, readFileSync } = require('node:fs');
const { join, posix } = require('node:path');
const { ROOT } = require('./support/sources');

const files = ['lib', 'adapters', 'cli', 'editor/src'].flatMap((folder) =>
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

test("the runtime's folders import only those before them", () => {
  const order = ['waiting', 'text', 'values', 'context', 'java', 'members', 'scope', 'slips', 'flow'];
  const rank = (file) => order.indexOf(file.split('/')[2]);
  const inFolders = files.filter((file) => file.startsWith('lib/runtime/') && rank(file) >= 0);
  expect(inFolders.filter((file) => graph.get(file).some((other) => rank(other) > rank(file)))).toEqual([]);
});

test('each layer imports only what it may', () => {
  expect(importedBy(/^lib\/syntax/).filter((name) => !name.startsWith('lib/syntax'))).toEqual([
    'lib/errors.ts',
    'lib/spelling.ts',
  ]);
  expect(importedBy(/^adapters/).filter((name) => name.startsWith('lib/'))).toEqual(['lib/index.ts']);
  const above = /^lib\/(?:syntax|compiler|loader|config|engine|tools)/;
  expect(importedBy(/^lib\/runtime/).filter((name) => above.test(name))).toEqual([]);
  expect(importedBy(/^lib\/compiler\/(?:optimise|emit)/).filter((name) => name.startsWith('lib/syntax'))).toEqual([]);
  const syntaxOfTools = importedBy(/^(?:cli|editor)/).filter((name) => name.startsWith('lib/syntax'));
  expect(syntaxOfTools.sort()).toEqual(['ast', 'facts', 'parse'].map((name) => `lib/syntax/${name}.ts`));
  expect(importedBy(/^(?!editor)/).filter((name) => /^(?:editor|vscode)/.test(name))).toEqual([]);
  expect(importedBy(/^lib\/(?!loader|config)/)).not.toContain('node:fs');
});

test('the public surface is the documented one', () => {
  const entries = [
    '../lib',
    '../lib/tools',
    '../lib/analysis',
    '../adapters/express',
    '../adapters/koa',
    '../adapters/live-reload',
  ];
  expect(entries.map((entry) => Object.keys(require(entry)).sort().join(' '))).toEqual([
    'VelocityError createEngine raw useLayout',
    'velocityTools',
    'variablesOf',
    'expressEngine',
    'koaViews',
    'liveReload',
  ]);
});
