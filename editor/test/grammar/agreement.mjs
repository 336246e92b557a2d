// Prints how often the grammars agree with the parser on the .vm files of the folders, or else on the fixtures.
//
//     node editor/test/grammar/agreement.mjs [--dialect 2.4] [--list] [FOLDER…]
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import bundleSources from '../../../test/jest/bundle-sources.mjs';
import { loadTokenizers } from './tokenize.js';

const { values, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: { dialect: { type: 'string', default: '1.7' }, list: { type: 'boolean' } },
});

function templatesIn(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith('.vm'))
    .map((file) => join(folder, file))
    .map((name) => ({ name, text: readFileSync(name, 'utf8'), dialect: values.dialect }));
}

function list({ name, text, missed, extra }) {
  for (const [verdict, spans] of Object.entries({ missed, extra })) {
    for (const { kind, start, written } of spans) {
      const line = text.slice(0, start).split('\n').length;
      console.log(`${name}:${line}: ${verdict} ${kind} ${JSON.stringify(written.slice(0, 60))}`);
    }
  }
}

/** Rounded down, so that only all is 100%. */
const share = (part, whole) =>
  `${part} of ${whole}` + (whole ? ` (${(Math.floor((part / whole) * 10_000) / 100).toFixed(2)}%)` : '');

await bundleSources();
const { compare, fixtureGroups, totalsOf } = await import('./compare.js');
const tokenizers = await loadTokenizers();
const groups = folders.length > 0 ? folders.map(templatesIn) : fixtureGroups();

for (const grammar of ['velocity', 'velocity-html']) {
  const results = groups.flatMap((group) => compare(group, tokenizers[grammar]));
  const { templates, exact, agreed, missed, extra } = totalsOf(results);
  console.log(grammar);
  if (values.list) results.forEach(list);
  console.log(`  templates that parse:               ${share(templates, groups.flat().length)}`);
  console.log(`  of those, with no disagreement:     ${share(exact, templates)}`);
  console.log(`  parser's tokens that it colours:    ${share(agreed, agreed + missed)}`);
  console.log(`  its tokens that the parser has too: ${share(agreed, agreed + extra)}`);
}
