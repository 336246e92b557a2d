// FUZZ_RUNS=1000000 makes this a long run.
const fc = require('fast-check');
const library = require('../../lib');
const { textsOf } = require('../support/random-text');

const numRuns = Number(process.env.FUZZ_RUNS ?? 4000);

test('any text is a template, or a located syntax error', () => {
  const engine = library.createEngine({ watch: false, properties: {} });
  const directives =
    'if( elseif( else end set( foreach( macro( define( @m( m( literal() parse( evaluate( break stop { {end} # * [['.split(
      ' ',
    );
  const pieces = [
    ...directives.map((name) => `#${name}`),
    ...'$!#\\{}()[]"\'.,:=+-<&| \n\r1a',
    '$a',
    '${a',
    '$a.b(',
    '$a[',
    '..',
    ' in ',
    '*#',
    ']]#',
    '\\u00',
    '$i in [1])',
    '$a = 1)',
  ];
  const property = fc.property(textsOf(pieces), (source) => {
    try {
      return typeof engine.renderString(source, { a: [1] }) === 'string';
    } catch (error) {
      // A cause that is a SyntaxError or a ReferenceError would mean that the generated code is broken.
      return (
        error instanceof library.VelocityError &&
        error.line > 0 &&
        error.column > 0 &&
        !/Syntax|Reference|Type/.test(error.cause?.name)
      );
    }
  });
  expect(fc.check(property, { seed: 3, numRuns }).counterexample).toBeNull();
});
