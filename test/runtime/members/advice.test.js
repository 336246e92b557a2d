const { velocityTools } = require('../../../lib/tools');
const { views } = require('../../support/views');

class Cart {
  total() {
    return 1;
  }
}

test.each([
  ['$math.rond(1.5)', /has no method rond\(\); did you mean round\(\)\?/],
  ['#foreach($i in [1])$foreach.nope()#end', /has no method nope\(\)$/],
  ['$cart.total', /total is a method, so without \(\) it is null/],
  ['#set($x = $missing(1))', /\$missing is null, so \$missing\(…\) is too/],
])('with watch on, %s warns', (source, warning) => {
  const { engine, warnings } = views({}, { watch: true, globals: velocityTools() });
  engine.renderString(source, { cart: new Cart() });
  expect(warnings).toEqual([expect.stringMatching(warning)]);
});
