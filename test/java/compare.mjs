// Renders random templates with the build and with Java, shrinks each disagreement, and says what kind it is.
//   npm run java:compare -- [COUNT] [SEED] [DIALECT] [GOBBLING]
import { createRequire } from 'node:module';
import { startOracle } from './oracle.mjs';

const require = createRequire(import.meta.url);
const { createGenerator, FALLBACK_BOX, toCase } = require('../support/generate.js');
const { runCase } = require('../support/run-case.js');
const library = { ...require('velocity-views') };

const [count = 5000, seed = 1, dialect = '1.7', gobbling] = process.argv.slice(2);
const oracle = startOracle(dialect);

/** The deliberate differences of docs/compatibility.md, as they look in a shrunk template. */
const DOCUMENTED = {
  'a literal as a condition': ({ texts }) => dialect === '1.7' && /#\{?(?:else)?if\}?\s*\([\s(]*["'[{\d-]/.test(texts),
  'a malformed #foreach or #define': ({ ours }) => /#(?:foreach|define) is written as/.test(ours.message),
  'an unknown macro with strict references': ({ ours }) => /there is no macro/.test(ours.message),
  'junk among arguments': ({ texts, ours }) => ours.error === 'parse' && /\w\([#.]/.test(texts),
  'Java drops a stray $, $!, # or \\': ({ java, ours }) =>
    java.output.length < ours.output?.length && withoutSigils(java.output) === withoutSigils(ours.output),
  'Java drops text glued to a reference': ({ texts }) => /(?:[)\]]|\*#|\]#)\n?[a-z_][\w-]*\.[a-z]/.test(texts),
  'Java drops text in an unknown #@macro': ({ java }) => java.output.includes('#@box'),
};

const withoutSigils = (text) => text.replace(/\$!|[$#\\]/g, '');

async function judge(sample) {
  const testCase = { ...toCase(sample), dialect };
  const asked = oracle.ask(testCase);
  const ours = runCase(library, testCase);
  const java = await asked;
  const verdict = (kind) => ({ kind, testCase, java, ours });
  if (java.error) return verdict(ours.error ? 'both fail' : 'only Java fails');
  if (java.output === ours.output) return verdict('same bytes');
  return verdict(/@[\da-f]{6,8}/.test(java.output) ? 'Java prints an address' : 'different');
}

async function shrink(sample, kind) {
  const { error } = (await judge(sample)).java;
  const stillDisagrees = (verdict) => verdict.kind === kind && verdict.java.error === error;
  for (let shrunk = true; shrunk;) {
    shrunk = false;
    for (const name of Object.keys(sample.files)) {
      for (const size of [64, 32, 16, 12, 8, 7, 6, 5, 4, 3, 2, 1]) {
        for (let at = 0; at < sample.files[name].length; at += Math.ceil(size / 8)) {
          const pieces = sample.files[name].toSpliced(at, size).filter(Boolean);
          const smaller = { ...sample, files: { ...sample.files, [name]: pieces } };
          if (stillDisagrees(await judge(smaller))) [sample, shrunk] = [smaller, true];
        }
      }
    }
  }
  return judge(sample);
}

const generate = createGenerator(Number(seed), dialect, gobbling);
const tally = {};
for (let done = 0; done < count; done++) {
  const sample = generate();
  let { kind, java } = await judge(sample);
  // Where only Java fails, it matters if the failure is not about syntax.
  if (
    kind === 'different' ||
    (kind === 'only Java fails' && java.error !== 'parse' && !/VM library/.test(java.message))
  ) {
    const { testCase, ...results } = await shrink(sample, kind);
    const { template, files, properties } = testCase;
    const texts = [template.replace(FALLBACK_BOX, ''), ...Object.values(files)];
    if (kind === 'different')
      kind =
        Object.keys(DOCUMENTED).find((name) => DOCUMENTED[name]({ ...results, texts: texts.join('|') })) ??
        'unexplained';
    console.log(kind, JSON.stringify([texts, properties, results.java, results.ours]));
  }
  tally[kind] = (tally[kind] ?? 0) + 1;
}
oracle.close();
console.table(tally);
