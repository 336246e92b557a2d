const { views } = require('../../support/views');

const directives = { read: ({ variables }) => variables.get('block') };

describe.each(['renderString', 'renderStringAsync'])(
  "in %s, a jump out of a block passes through a directive's code",
  (render) => {
    test.each([
      ['a#define($block)#stop#end#read()b', 'a'],
      ['#foreach($i in [1, 2])a#define($block)#break($foreach)#end#read()b#end c', 'a c'],
      ['a#define($block)$!promise#stop#end#read()b', 'a'],
    ])('%s', async (source, page) => {
      const { engine } = views({}, { directives });
      const model = render === 'renderString' ? {} : { promise: Promise.resolve(1) };
      expect(await engine[render](source, model)).toBe(page);
    });
  },
);
