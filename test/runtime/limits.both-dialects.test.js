/**
 * Runaways take millions of steps; see test/jest/environment.js.
 * @hot-loops
 * @slow
 */
const request = require('supertest');
const { runScript } = require('../support/command');
const { FRAMEWORKS } = require('../support/frameworks');
const { dialect, errorOf, render, views } = require('../support/views');

const sixtyTimes = (start, step) => `${start}#foreach($i in [1..60])${step}#end`;

const RUNAWAYS = [
  ['steps', '#foreach($i in [1..2000000000])#end'],
  ['steps', '#set($x = [1..2000000000])'],
  ['steps', '#foreach($i in [1..10000])#foreach($j in [1..10000])#foreach($k in [1..10000])x#end#end#end'],
  ['outputSize', sixtyTimes('#set($s = "x")', '#set($s = "$s$s")')],
  ['outputSize', sixtyTimes('#set($s = "<")', '#set($s = $s.concat($s))')],
  ['steps', sixtyTimes('#set($l = [1])', '$l.addAll($l)')],
  ['steps', sixtyTimes('#set($n = 3)', '#set($n = $n * $n)')],
  ['steps', `${sixtyTimes('#set($l = [1])', '#set($l = [$l, $l])')}$l`],
  ['steps', '#set($s = "")#foreach($i in [1..9000000])#set($s = "$s<$i>")#end'],
  ['outputSize', '#set($s = "x")$s.repeat(2000000000)'],
  ['nesting', "#set($s = '#evaluate($s)')#evaluate($s)"],
  ['nesting', '#set($l = [])#foreach($i in [1..100000])#set($l = [$l])#end$l'],
];

test('under a 512 MB heap, each runaway is a limit error and the next render works', () => {
  const { stdout, stderr } = runScript(
    `const engine = velocity.createEngine(${JSON.stringify({ dialect, watch: false })});
    for (const source of [...${JSON.stringify(RUNAWAYS.map(([, source]) => source))}, '#set($x = ' + '['.repeat(100000)]) {
      try { engine.renderString(source); } catch (error) { console.log(error.code, /limits\\.(\\w+)/.exec(error.message)[1], engine.renderString('ok')); }
    }`,
    ['--max-old-space-size=512'],
  );
  expect(stderr).toBe('');
  expect(stdout.trim().split('\n')).toEqual([...RUNAWAYS.map(([option]) => `limit ${option} ok`), 'limit nesting ok']);
}, 120_000);

test.each([
  ['sourceSize', 5, '12345', '123456'],
  ['nesting', 2, '#if(true)#if(true)x#end#end', '#if(true)#if(true)#if(true)x#end#end#end'],
  ['nesting', 2, '#set($x = [[1]])', '#set($x = [[[1]]])'],
  ['steps', 4, '#foreach($i in [1..4])#end', '#foreach($i in [1..5])#end'],
  ['steps', 4, '#macro(m)#end#foreach($i in [1, 2])#m()#end', '#macro(m)#end#foreach($i in [1, 2])#m()#end#m()'],
  ['steps', 4, '#set($x = [1..4])', '#set($x = [1..5])'],
  ['outputSize', 4, '#foreach($i in [1..4])x#end', '#foreach($i in [1..5])x#end'],
  ['outputSize', 4, '#set($x = "ab" + "cd")', '#set($x = "ab" + "cde")'],
])('limits.%s of %d allows %s and no more', (option, limit, within, beyond) => {
  const limits = { [option]: limit };
  expect(() => render(within, {}, { limits })).not.toThrow();
  const { engine } = views({ 'page.vm': beyond }, { limits });
  for (const run of [() => engine.render('page'), () => engine.render('page'), () => engine.renderString(beyond)]) {
    expect(errorOf(run)).toMatchObject({ code: 'limit', message: expect.stringContaining(`limits.${option}`) });
  }
});

test('parsed files and the layout share the steps of the page', () => {
  const loop = '#foreach($i in [1..4])#end';
  const { engine } = views({ 'loop.vm': loop, 'parses.vm': `${loop}#parse("loop.vm")` }, { limits: { steps: 7 } });
  expect(engine.render('loop')).toBe('');
  expect(errorOf(() => engine.render('parses')).code).toBe('limit');
  expect(errorOf(() => engine.render('loop', {}, { layout: 'loop' })).code).toBe('limit');
});

test('a stack overflow is a limit error', () => {
  expect(errorOf(() => render('#macro(m)#m()#end#m()', {}, { properties: { 'velocimacro.max.depth': -1 } })).code).toBe(
    'limit',
  );
  expect(errorOf(() => render(`#if(${'('.repeat(100_000)}`, {}, { limits: { nesting: Infinity } })).code).toBe('limit');
});

test('length is not depth', () => {
  expect(render('$a '.repeat(100_000), { a: 1 })).toBe('1 '.repeat(100_000));
  expect(
    render(`#if($n == 0)${Array.from({ length: 5000 }, (_, n) => `#elseif($n == ${n})${n}`).join('')}#end`, {
      n: 4999,
    }),
  ).toBe('4999');
  expect(render(`#set($x = 0${' + 1'.repeat(10_000)})$x$!a${'.b'.repeat(10_000)}`)).toBe('10000');
  for (const run of ['$', '\\', '$#', '$\\']) expect(render(run.repeat(200_000))).toBe(run.repeat(200_000));
  expect(render('#'.repeat(200_000))).toBe('');
});

test('a render inside a helper has its own state and budget, even if it throws', () => {
  const { engine } = views({}, { limits: { steps: 5 } });
  const helper = {
    run: () => engine.renderString('#macro(m)inner#end#set($x = 2)#foreach($i in [1..4])#end#m()$!i'),
    fail: () => errorOf(() => engine.renderString('#foreach($i in [1..9])x#end')).code,
  };
  const source = '#macro(m)outer#end#set($x = 1)#foreach($i in [1..2])$helper.run() $helper.fail() $x$i #m() #end';
  for (let pass = 0; pass < 2; pass++)
    expect(engine.renderString(source, { helper })).toBe('inner limit 11 outer inner limit 12 outer ');
});

test('the cache does not grow with distinct sources or missing names', () => {
  const { engine } = views({}, { cache: { max: 20 } });
  for (let serial = 0; serial < 200; serial++) {
    engine.renderString('#evaluate($text)', { text: `$v${serial}` });
    errorOf(() => engine.render(`missing-${serial}`));
  }
  expect(engine.stats().entries).toBe(20);
});

test.each(FRAMEWORKS)('%s keeps serving after a runaway', async (_, createApp) => {
  const { engine, root } = views({ 'page.vm': 'ok', 'runaway.vm': '#foreach($i in [1..2000000000])#end' });
  const app = createApp(engine, root);
  expect((await request(app).get('/?view=runaway.vm')).text).toBe('failed: limit');
  expect((await request(app).get('/')).text).toBe('ok');
});
