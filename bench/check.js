// How long `check` takes on projects with many findings, and how that grows with the project.
const { spawnSync } = require('node:child_process');
const { mkdtempSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { createEngine } = require('velocity-views');
const { variablesOf } = require('velocity-views/analysis');
const { writeFiles } = require('../test/support/run-case');

const MAIN = join(__dirname, '../dist/cli/main.js');
const BUNDLES = ['--bundles', 'm'];

/** Names that are far from each other, as real ones are. */
const word = (n) => `w${((n + 1) * 2654435761).toString(36)}`;
const each = (count, make) => Array.from({ length: count }, (_, n) => make(word(n), n));
const macros = (count) => each(count, (name) => `#macro(${name} $a)<b>$a</b>#end\n`).join('');
const messages = (count) => each(count, (name) => `${name} = Text\n`).join('');

/** For each kind of finding: what page `name` has, the other files of a project with `count` pages, and flags. */
const KINDS = {
  syntax: [() => '#if($a ==)x#end'],
  dialect: [() => '#foreach($a in $b)#else#end'],
  encoding: [() => Buffer.from('café', 'latin1')],
  'unknown-directive': [(name) => `#${name}()\n  x\n#end`],
  'missing-file': [(name) => `#parse("${name}x.vm")`],
  'wrong-root': [(name) => `#parse("p${name}.vm")`, (count) => each(count, (name) => [`parts/p${name}.vm`, 'x'])],
  'undefined-macro': [(name) => `#${name}x(1)`, (count) => [['VM_global_library.vm', macros(count)]]],
  'missing-library': [(name) => `#${name}(1)`, (count) => [['macros.vm', macros(count)]]],
  'the same, a library each': [
    (name) => `#${name}(1)`,
    (count) => each(count, (name) => [`m/${name}.vm`, `#macro(${name} $a)#end`]),
  ],
  'macro-arguments': [(name) => `#${name}(1 2)`, (count) => [['VM_global_library.vm', macros(count)]]],
  'missing-message': [(name) => `$text.${name}x`, (count) => [['../m.properties', messages(count)]], BUNDLES],
  'missing-translation': [
    (name) => `$text.${name}`,
    (count) => [
      ['../m.properties', messages(count)],
      ['../m_de.properties', 'a = b'],
    ],
    BUNDLES,
  ],
  'mock-data': [() => '$user.nmae', (count) => each(count, (name) => [`${name}.json`, '{"user":{"name":1}}'])],
};

/** With `isOneFile`, all findings are in one page. */
function secondsFor([page, others = () => [], flags = []], count, isOneFile) {
  const top = mkdtempSync(join(tmpdir(), 'velocity-check-'));
  const pages = each(count, (name) => [`${name}.vm`, page(name)]);
  const joined = Buffer.concat(pages.flatMap(([, text]) => [Buffer.from(text), Buffer.from('\n')]));
  const files = [...(isOneFile ? [[pages[0][0], joined]] : pages), ...others(count)];
  writeFiles(join(top, 'views'), Object.fromEntries(files));
  const start = performance.now();
  const { stdout } = spawnSync(process.execPath, [MAIN, 'check', '--format', 'json', ...flags], {
    cwd: top,
    maxBuffer: 1e9,
  });
  const seconds = (performance.now() - start) / 1000;
  rmSync(top, { recursive: true });
  const places = JSON.parse(stdout).reduce((sum, { others }) => sum + 1 + others.length, 0);
  if (places < (isOneFile ? 1 : count)) throw new Error(`${places} findings in ${count} pages`);
  return Number(seconds.toFixed(2));
}

function doublingMacros(count) {
  const chain = each(count, (_, n) => `#macro(m${n} $a)#m${n + 1}($a)#if($b)#m${n + 1}($a)#end#end`).join('');
  const text = `${chain}#macro(m${count} $a)$a.name#end#m0($user)$last`;
  const start = performance.now();
  const variables = variablesOf(
    createEngine({ watch: false, loader: (name) => (name === 'a.vm' ? text : undefined) }),
    'a.vm',
  );
  console.log(
    `${count} macros that each call the next twice: ${Math.round(performance.now() - start)} ms for ${variables}`,
  );
}

module.exports = function check() {
  console.log('Seconds for `check`, with one finding in each page, or with all in one page:');
  const row = (kind) => ({
    '200 pages': secondsFor(kind, 200),
    '2,000 pages': secondsFor(kind, 2000),
    '2,000 in one': secondsFor(kind, 2000, true),
  });
  console.table(Object.fromEntries(Object.entries(KINDS).map(([name, kind]) => [name, row(kind)])));
  [19, 150].forEach(doublingMacros);
};
