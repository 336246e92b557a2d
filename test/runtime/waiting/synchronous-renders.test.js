const { velocityTools } = require('../../../lib/tools');
const { runScript } = require('../../support/command');
const { errorOf, render, views } = require('../../support/views');

const globals = velocityTools({ locale: 'en-US', timeZone: 'UTC' });

describe('promises', () => {
  test.each([
    '#if($auth.isAdmin())yes#end',
    '#if($auth.admin)yes#end',
    '#if(!$p)#end',
    '#if(false || $p)#end',
    '#if($p > 1)#end',
    '#if(1 <= $p)#end',
    '#if($p == $no)#end',
    '#if($p != $p)#end',
    '#set($x = $p + 1)',
    '#set($x = $p / 0)',
    '#set($x = -$p)',
    '#set($x = [1..$p])',
    '#foreach($i in [$p..2])#end',
    '#foreach($i in $list)#if($i)#end#end',
    '#if($list[0])#end',
    '$list[$p]',
    '$auth.get($p)',
    '$text.substring($p)',
    '$list.contains(1)',
    '$display.alt($p, 1)',
    '$math.add($p, 1)',
    '$date.format("yyyy", $p)',
    '#set($p.x = 1)',
    '#parse($p)',
    '$p._id',
    '#if($p(1))#end',
    '#if($thenable)#end',
  ])('%s says to await', (source) => {
    const p = Promise.resolve(2);
    const model = { p, list: [p], text: 'abc', auth: { isAdmin: async () => false }, thenable: { then() {} } };
    const { engine } = views({}, { globals });
    for (let pass = 0; pass < 3; pass++) {
      expect(errorOf(() => engine.renderString(source, model))).toMatchObject({
        code: 'render',
        line: 1,
        message: expect.stringContaining('await'),
      });
    }
  });

  test('can be passed on to a helper', () => {
    const p = Promise.resolve();
    expect(render('#set($x = $p)$h.is($x)', { p, h: { is: (given) => given === p } })).toBe('true');
  });

  test('none that rejects ends the process', () => {
    const sources = [
      '#if($a.load())#end',
      '#set($x = $a.load())',
      '#set($x = $a.late)',
      '#set($x = [$load()])',
      '#set($a.loaded = 1)',
    ];
    const script = `const load = async () => { throw new Error('late'); };
      const a = { load, setLoaded: load, get late() { return load(); } };
      const engine = velocity.createEngine({ watch: false });
      for (const source of ${JSON.stringify([...sources, ...sources])}) try { engine.renderString(source, { a, load }); } catch {}
      setTimeout(() => console.log('alive'), 20);`;
    expect(runScript(script)).toMatchObject({ status: 0, stdout: 'alive\n' });
  });
});
