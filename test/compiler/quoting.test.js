const fc = require('fast-check');
const support = require('../../lib/runtime/support');
const { render } = require('../support/views');

describe('no template text becomes code', () => {
  const pieces = [
    '"',
    "'",
    '`',
    '${',
    '\\',
    '\u2028',
    '\u2029',
    '\n',
    '*/',
    '//',
    '</script>',
    '\0',
    '\ud800',
    '");globalThis.escaped=1;("',
    '}',
    ')',
  ];

  test('text, strings and keys stay what they are', () => {
    const property = fc.property(fc.string({ unit: fc.constantFrom(...pieces) }), (text) => {
      const quoted = `'${text.replaceAll("'", "''")}'`;
      const source = `#macro(m $p)$p#end#foreach($i in [1])#[[${text}]]##m(${quoted})#set($x = {${quoted}: ${quoted}})$x[${quoted}]$no.f(${quoted})#end`;
      expect(render(source)).toBe(`${text}${text}${text}$no.f(${quoted})`);
    });
    fc.assert(property, { seed: 11, numRuns: 300 });
    expect(globalThis.escaped).toBeUndefined();
  });

  const keywords =
    'this function return class new delete eval arguments undefined null await yield var let process require globalThis Array';
  const names = [
    ...keywords.split(' '),
    ...'o w f u c k p g e at t0 l0 l0v b0 constructor hasOwnProperty'.split(' '),
    ...Object.keys(support),
  ];

  test.each(names.filter((name) => !['parse', 'include', 'evaluate'].includes(name)))(
    '%s is an ordinary name',
    (name) => {
      const source = `#macro(${name} $${name})<$${name}.${name}>#end$${name}#foreach($${name} in [{"${name}": 1}])#${name}($${name})#end`;
      expect(render(source)).toBe(`$${name}<1>`);
    },
  );
});
