// A rolldown plugin that puts counters into the TypeScript sources. They are then the same counters in the tests'
// bundle and in dist/, so what the tests run and what their child processes run can be added up.
import { readFileSync } from 'node:fs';
import { createInstrumenter } from 'istanbul-lib-instrument';
import { sourcesIn } from '../support/sources.js';

/** The code with its counters, and the places that they count. */
function instrument(path) {
  const instrumenter = createInstrumenter({
    esModules: true,
    parserPlugins: ['typescript'],
    // By default the counters are found with `new Function`, which some tests forbid.
    coverageGlobalScope: 'globalThis',
    coverageGlobalScopeFunc: false,
  });
  const code = instrumenter.instrumentSync(readFileSync(path, 'utf8'), path);
  // The code would carry a copy of the places, which every child process would have to load.
  return { code: code.replace(/statementMap:.*?,s:\{/, 's:{'), places: instrumenter.lastFileCoverage() };
}

export const instrumented = new Map(sourcesIn('lib', 'adapters', 'cli').map((path) => [path, instrument(path)]));

export const countingPlugin = { name: 'count', load: (path) => instrumented.get(path)?.code };
