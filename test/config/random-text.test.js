// FUZZ_RUNS=1000000 makes this a long run.
const fc = require('fast-check');
const { parseProperties } = require('../../lib/config/properties-syntax');
const { resolveOptions } = require('../../lib/config/options');
const { readSettings } = require('../../lib/config/settings');
const { Fault } = require('../../lib/errors');
const { textsOf } = require('../support/random-text');

const numRuns = Number(process.env.FUZZ_RUNS ?? 4000);

test('any text is a properties file, or a located error', () => {
  const pieces = [
    ...'=: \t\n\r\\,#!u0',
    '\\u',
    '\\u0041',
    '${input.encoding}',
    'velocimacro.max.depth',
    'input.encoding',
    'velocimacro.library',
    'x.provide.scope.control',
    'true',
  ];
  const options = resolveOptions({ root: '.' });
  const property = fc.property(textsOf(pieces), (text) => {
    try {
      const properties = parseProperties({ name: 'velocity.properties', text });
      readSettings(options, { properties, missing: [] }, () => {});
      return properties.every(({ place }) => place.offset <= text.length);
    } catch (error) {
      return error instanceof Fault && error.code === 'config' && error.place !== undefined;
    }
  });
  expect(fc.check(property, { seed: 5, numRuns }).counterexample).toBeNull();
});
