// These run in a process of their own, which an unhandled rejection would end.
const { runScript } = require('../../support/command');
const { dialect, errorOf, sleep, views } = require('../../support/views');

const ROWS = 'Array.from({ length: 500 }, (_, n) => ({ a: 1, b: 2, more: { total: n === 499 ? bad() : slow() } }))';
const UNUSED = 'Array.from({ length: 2000 }, (_, id) => ({ id }))';

/** Template, model, and the page or the error. */
const CASES = [
  ['#if($admin)$orders#end.', '{ orders: bad() }', '.'],
  ['$fail()', '{ orders: bad(), fail() { throw new Error("other") } }', 'other'],
  ['#if(', '{ orders: bad() }', 'parse'],
  ['$user.name#if($admin)$user.orders#end', '{ user: { name: "a", orders: bad() } }', 'a'],
  ['#set($d = $load())#if($admin)$d.orders#end.', '{ load: () => ({ orders: bad() }) }', '.'],
  ['#set($d = $load())$d.user $d.orders', '{ load: () => ({ user: slow(), orders: bad() }) }', 'bad'],
  ['#set($d = $load())$d.user $d.orders', '{ load: async () => ({ user: slow(), orders: bad() }) }', 'bad'],
  ['$user $d.orders', '{ user: slow(), d: Promise.resolve({ orders: bad() }) }', 'bad'],
  ['$user $stats.today.orders', `{ rows: ${UNUSED}, user: slow(), stats: { today: { orders: bad() } } }`, 'bad'],
  ['#foreach($r in $rows)$r.more.total#end', `{ rows: ${ROWS} }`, 'bad'],
  ['$esc.json($rows)', `{ rows: ${ROWS} }`, 'bad'],
  [
    '#foreach($i in $a.list)$i#end',
    '{ a: { list: [...Array(300).fill(1), slow(), ...Array(300).fill(1), bad()] } }',
    'bad',
  ],
  ['#foreach($r in $rows)$r.a#if($admin)$r.b#end#end', '{ rows: [1, 2].map((a) => ({ a, b: bad() })) }', '12'],
  ['#set($u = $d.user)$u.a#if($admin)$u.b#end', '{ d: { user: { a: 1, b: bad() } } }', '1'],
  ['#set($d = $o.data)$slow $d.b', '{ slow: slow(), o: { get data() { return { b: bad() } } } }', 'bad'],
  ['$p.t#set($x = $p.load())$p.a $p.b', '{ p: { t: slow(), load() { this.a = slow(); this.b = bad() } } }', 'bad'],
  ['$slow $d.b', `{ slow: slow(), ...${UNUSED}.slice(0, 50), d: { ...Array(90).fill(''), b: bad() } }`, 'bad'],
  ['#foreach($r in $rows)$!r.p#end', `{ rows: [{ p: slow() }, ...${UNUSED}, { p: bad() }] }`, 'bad'],
  ['#foreach($i in $g)$i#break#end', '{ g: (function* () { yield slow(); yield bad() })() }', '1'],
  ['#foreach($i in $set)$i#end', '{ set: new Set([slow(), bad()]) }', 'bad'],
  ['$m.a $m.b', '{ m: new Map([["a", slow()], ["b", bad()]]) }', 'bad'],
  ['$o', '{ o: { get b() { return slow() }, get c() { return bad() } } }', 'bad'],
];

test('a promise that rejects early, or is never read, does not end the process', () => {
  const script = `const slow = () => new Promise((resolve) => setTimeout(resolve, 5, 1));
    const bad = () => Promise.reject(new Error('bad'));
    const globals = require(${JSON.stringify(`${__dirname}/../../../dist/lib/tools`)}).velocityTools();
    const engine = velocity.createEngine({ watch: false, dialect: ${JSON.stringify(dialect)}, globals });
    const cases = [${CASES.map(([source, model]) => `[${JSON.stringify(source)}, () => (${model})]`).join()}];
    (async () => {
      for (const [source, model] of cases) {
        const render = () => engine.renderStringAsync(source, model()).catch((error) => error.cause?.message ?? error.code);
        console.log(await render(), await render());
        await slow();
      }
    })();`;
  const { status, stdout } = runScript(script);
  expect([stdout, status]).toEqual([CASES.map(([, , outcome]) => `${outcome} ${outcome}\n`).join(''), 0]);
});

test("nor does one that rejects while Express's View waits for the loader", () => {
  const script = `const { expressEngine } = require(${JSON.stringify(`${__dirname}/../../../dist/adapters/express`)});
    const loader = (name) => new Promise((resolve) => setTimeout(resolve, 5, name === 'a.vm' ? '$orders' : undefined));
    const app = require('express')().set('view', expressEngine({ async: true, loader, watch: false }).View);
    app.render('a', { orders: Promise.reject(new Error('bad')) }, (error) => console.log(error.cause.message));`;
  expect(runScript(script)).toMatchObject({ status: 0, stdout: 'bad\n' });
});

describe('the search for them', () => {
  async function fieldsLookedAt(source, modelOf) {
    const spy = jest.spyOn(Object, 'getOwnPropertyDescriptor');
    const counts = [];
    for (const length of [500, 2000]) {
      const rows = Array.from({ length }, (_, id) => ({ id, name: 'row' }));
      const { engine } = views();
      spy.mockClear();
      await engine.renderStringAsync(source, modelOf(rows));
      counts.push(spy.mock.calls.length);
    }
    return counts;
  }

  test('does not grow with rows that the page never reads', async () => {
    const [few, many] = await fieldsLookedAt('$a', (rows) => ({ a: Promise.resolve(1), rows }));
    expect([few > 0, many]).toEqual([true, few]);
  });

  test('does not walk a result again at each wait', async () => {
    const source = '#foreach($i in [1..400])$shop().products[$i].name#end';
    const [few, many] = await fieldsLookedAt(source, (products) => ({ shop: async () => ({ products }) }));
    expect([few > 0, many]).toEqual([true, few]);
  });

  test("runs none of the application's code", async () => {
    const touched = jest.fn();
    const { proxy: revoked, revoke } = Proxy.revocable({}, {});
    revoke();
    const unread = {
      revoked,
      getter: Object.defineProperty({}, 'a', { get: touched, enumerable: true }),
      proxy: new Proxy({}, { get: touched, ownKeys: touched }),
      query: { then: touched },
    };
    expect(await views().engine.renderStringAsync('$a', { a: Promise.resolve(1), ...unread, unread })).toBe('1');
    expect(touched).not.toHaveBeenCalled();
  });
});

describe('a promise that stays pending', () => {
  /** Each handler would keep its render, with the model, for as long as the promise lives. */
  async function handlersAfter(renders, render) {
    const pending = new Promise(() => {});
    const then = jest.spyOn(pending, 'then');
    const { engine } = views();
    for (let done = 0; done < renders; done++) await render(engine, pending);
    return then.mock.calls.length;
  }

  function abort(engine, pending) {
    const controller = new AbortController();
    const rendering = engine.renderStringAsync('$pending', { pending }, { signal: controller.signal });
    controller.abort();
    return expect(rendering).rejects.toThrow('aborted');
  }

  test.each([
    ['is never read', (engine, pending) => engine.renderStringAsync('.', { pending })],
    ['is found before a wait', (engine, pending) => engine.renderStringAsync('$a', { a: sleep(0), in: { pending } })],
    ['makes a synchronous render fail', (engine, pending) => errorOf(() => engine.renderString('$a', { a: pending }))],
    ['is awaited until an abort', abort],
  ])('and %s gets no more handlers with each render', async (_, render) => {
    expect(await handlersAfter(20, render)).toBe(await handlersAfter(1, render));
  });

  test('keeps no model alive', () => {
    const script = `const pending = new Promise(() => {});
      const engine = velocity.createEngine({ watch: false });
      const render = (model) => engine.renderStringAsync('.', model).then(() => new WeakRef(model));
      render({ pending }).then((model) => setTimeout(() => (gc(), console.log(model.deref(), pending))));`;
    expect(runScript(script, ['--expose-gc']).stdout).toBe('undefined Promise { <pending> }\n');
  });

  test('still reaches the renders that wait for it after another has left', async () => {
    const { engine } = views();
    let resolve;
    const pending = new Promise((given) => (resolve = given));
    const waiting = [1, 2].map(() =>
      engine.renderStringAsync('$pending', { pending }, { signal: new AbortController().signal }),
    );
    await abort(engine, pending);
    resolve('here');
    expect(await Promise.all(waiting)).toEqual(['here', 'here']);
  });
});
