const { Readable } = require('node:stream');
const { raw, useLayout } = require('../../../lib');
const { velocityTools } = require('../../../lib/tools');
const { errorOf, sleep, views } = require('../../support/views');

const later = (value, delay = 0) => sleep(delay).then(() => value);
const failing = (message, delay = 0) => sleep(delay).then(() => Promise.reject(new Error(message)));
const rejectionOf = (promise) =>
  promise.then(
    (page) => Promise.reject(new Error(`it rendered ${page}`)),
    (error) => error,
  );

/** With cold and then with hot code, which must agree. */
async function render(source, makeModel, files = {}, options = {}) {
  const { engine } = views(files, { globals: velocityTools(), ...options });
  const cold = await engine.renderStringAsync(source, makeModel());
  expect(await engine.renderStringAsync(source, makeModel())).toBe(cold);
  return cold;
}

class User {
  get age() {
    return later(7);
  }
  async getFriend() {
    return { name: later('<Jo>') };
  }
  async toString() {
    return 'user';
  }
}

const model = () => ({
  a: later('A'),
  no: later(false),
  nothing: later(null),
  user: later(new User()),
  list: [later(1), 2, later(3)],
  html: later(raw('<b>')),
  twice: async (value) => value + value,
  query: { then: (resolve) => resolve('rows') },
});

describe.each(['html', 'context'])('with escaping %s', (escape) => {
  test.each([
    ['$a $nothing $!nothing $html $query', 'A $nothing  <b> rows'],
    ['$user.age $user.friend.name $user.getFriend().name.length() $user', '7 &lt;Jo&gt; 4 user'],
    ['$twice($twice($a)) $list[0] $list.get(2)', 'AAAA 1 3'],
    ['#if($no)a#elseif($user.age > 6 && $a == "A")b#end', 'b'],
    ['#set($s = "$a:$user.age")#set($n = $user.age + 1)$s $n', 'A:7 8'],
    ['#foreach($i in $list)$i#end $list $esc.json($list) $display.list($list)', '123 [1, 2, 3] [1,2,3] 1, 2 and 3'],
    ['#macro(m $x $y)$x$y#end#m($twice($a) "$user.age")', 'AA7'],
    ['#macro(m $i)#foreach($i in [1])$i#end$i#end#m($twice($a))', '1AA'],
    ['#macro(m)#if($bodyContent)[$bodyContent]#end#end#@m()$twice($a)#end', '[AA]'],
    [
      '#define($b)$twice($a)#end#define($c)$user.age#end#set($s = "$b" + $c)$s $twice($b) #if($b == $c)!#end',
      'AA7 AAAA ',
    ],
    ['#parse($twice("p"))#evaluate(\'$twice($a)\')', '(A)AA'],
    ['#foreach($i in $list)$twice($i)#if($i == 2)#break#end#end$twice($a)#stop$a', '24AA'],
  ])('%s', async (source, page) => {
    expect(await render(source, model, { pp: '($a)' }, { escape })).toBe(page);
  });
});

test('a page and its layout both wait, and so does the model', async () => {
  const { engine } = views({
    'page.vm': '#set($title = $a)$user.age',
    'layout.vm': '$title:$screen_content:$twice(1)',
  });
  expect(await engine.renderAsync('page', later(model()), { layout: 'layout.vm' })).toBe('A:7:2');
});

test("things happen in the template's order, each once", async () => {
  const log = [];
  const step = async (name, delay) => {
    log.push(`start ${name}`);
    await sleep(delay);
    log.push(`end ${name}`);
    return name;
  };
  const { engine } = views();
  await engine.renderStringAsync('#define($b)$step("b", 1)#end$step("a", 9)#set($s = "$b")$step("c", 0)', { step });
  expect(log).toEqual(['start a', 'end a', 'start b', 'end b', 'start c', 'end c']);
});

describe('nothing runs twice', () => {
  test('blocks that are arguments of one call', async () => {
    const counting = () => {
      let count = 0;
      return { next: () => ++count, slow: () => later('s'), join: (...args) => args.join('+') };
    };
    expect(await render('#define($a)$next()#end#define($b)$slow()#end$join($a, $b) $next()', counting)).toBe('1+s 2');
  });

  test.each(['$esc.json($rows)', '<script>f($rows)</script>', '$math.getTotal($rows, "n")'])('%s', async (source) => {
    const outcomeOf = async (hide) => {
      const get = jest.fn(() => hide(1));
      const rows = Array.from({ length: 1000 }, () => Object.defineProperty({}, 'n', { get, enumerable: true }));
      const { engine } = views({}, { globals: velocityTools(), escape: 'context' });
      return [await engine.renderStringAsync(source, { rows }), get.mock.calls.length];
    };
    expect(await outcomeOf((value) => Promise.resolve(value))).toEqual(await outcomeOf((value) => value));
  });

  test('a query that is read from two places', async () => {
    const query = { then: jest.fn((resolve) => resolve('rows')) };
    expect(await views().engine.renderStringAsync('$a $b.q $c[0]', { a: query, b: { q: query }, c: [query] })).toBe(
      'rows rows rows',
    );
    expect(query.then).toHaveBeenCalledTimes(1);
  });
});

test.each([
  ['#parse("part.vm")', {}],
  ['#set($layout = "part.vm")', { layout: 'part.vm' }],
  ['#parse("evaluating.vm")', {}],
  ['#parse("rendering.vm")', {}],
])('after a wait for the loader, a block is run at each use: %s', async (page, options) => {
  const part = '#define($r)$u#end#foreach($u in ["a","b"])#set($s = "$r")${s}.#end';
  const files = {
    'page.vm': page,
    'part.vm': part,
    'evaluating.vm': '#evaluate($part)',
    'rendering.vm': '$render.eval($part)',
  };
  const { engine } = views(
    {},
    { loader: (name) => later(files[name]), globals: velocityTools({ all: true }), ...options },
  );
  for (let tier = 0; tier < 3; tier++) expect(await engine.renderAsync('page.vm', { part: later(part) })).toBe('a.b.');
});

describe('a setter that gives a promise', () => {
  const account = () => {
    let name = 'old';
    return { u: { getName: () => name, setName: async (given) => void (name = await later(given)) } };
  };

  test('is awaited', async () => {
    expect(await render('#set($u.name = "new")$u.name $u.setName("newer")$u.name', account)).toBe('new newer');
  });

  test('gets a warning from a synchronous render in development', () => {
    const { engine, warnings } = views({}, { watch: true });
    engine.renderString('#set($u.name = "new")', account());
    expect(warnings).toEqual([expect.stringMatching(/1:6: setName\(\) gave a promise.*async: true/)]);
  });
});

test.each([
  ['$set.contains(2) $set.add(1) $set.remove(2) $set', 'true false true [1]'],
  ['$list.indexOf(3) $list.equals([1, 2, 3]) $list.hashCode() $list.toLocaleString()', '2 true 30817 1,2,3'],
  ['$map.putIfAbsent("k", 5) $map.k $map.containsValue(5)', '$map.putIfAbsent("k", 5) 5 true'],
])('a promise inside a collection is awaited: %s', async (source, page) => {
  const collections = () => ({ ...model(), set: new Set([later(1), later(2)]), map: { k: later(null) } });
  expect(await render(source, collections)).toBe(page);
});

test('a reference that is waiting shows nothing of the engine to its later steps', async () => {
  const source = '$p.unfold $p.awaited $p.size $p.unfold() $p.getUnfold() $!none.a() #if($none.a)x#end"$p.awaited"';
  const model = () => ({ p: later({ awaited: 'a', size: 2 }), none: later(null) });
  expect(await render(source, model)).toBe('$p.unfold a 2 $p.unfold() $p.getUnfold()  "a"');
});

test('a rejected argument is reported where it is written, and not where the macro uses it', async () => {
  const { engine } = views();
  const source = '#macro(m $a)$a.b#end\n#foreach($i in [1])#m($p.c)#end';
  for (let turn = 0; turn < 2; turn++) {
    const { line } = await rejectionOf(engine.renderStringAsync(source, { p: failing('no') }));
    expect(line).toBe(2);
  }
});

test('a promise may give the layout', async () => {
  const { engine } = views({ 'page.vm': 'a', 'print.vm': '[$screen_content]' });
  expect(await engine.renderAsync('page', { layout: later(useLayout('print')) })).toBe('[a]');
});

test('where nothing can wait, a promise is an error that says so', async () => {
  class Version {
    compareTo = async () => 1;
  }
  const rendering = views().engine.renderStringAsync('$list.sort($no)', { list: [new Version(), new Version()] });
  expect((await rejectionOf(rendering)).message).toMatch(
    /^<string>:1:1: this value is a promise: it cannot be awaited/,
  );
});

describe('a value that is written as JSON only where it lands', () => {
  class Row {
    get total() {
      return later(1);
    }
    toJSON = async () => ({ total: this.total });
  }
  const directives = { keep: { block: true, render: ({ body }) => body.capture((output) => output) } };

  test.each([
    '#set($s = "$row")<script>f($s)</script>',
    '#macro(m $v)<script>f($v)</script>#end#m("$row")',
    '#keep()<script>f($row)</script>#end',
  ])('%s', async (source) => {
    const page = await render(source, () => ({ row: new Row() }), {}, { escape: 'context', directives });
    expect(page).toBe('<script>f({"total":1})</script>');
  });
});

test('a transform that has to run again for another place is awaited again', async () => {
  const directives = { trim: { block: true, render: ({ body }) => body.html((html) => later(html.trim())) } };
  const source = '#set($s = "#trim() $v #end")$s<script>f($s)</script>';
  const page = await render(source, () => ({ v: '<' }), {}, { escape: 'context', directives });
  expect(page).toBe('&lt;<script>f("\\u003C")</script>');
});

describe('async iterables', () => {
  const logged = (log) =>
    (async function* () {
      try {
        for (const item of [1, 2, 3]) yield (log.push(item), later(item));
      } finally {
        await sleep(1);
        log.push('closed');
      }
    })();

  test('they loop with all of $foreach', async () => {
    const source =
      '#foreach($i in $items)$i#if($foreach.hasNext),#end#if($foreach.last).#end#end#foreach($i in $stream)$i#end';
    expect(await render(source, () => ({ items: logged([]), stream: Readable.from(['a', 'b']) }))).toBe('1,2,3.ab');
  });

  test('so they do where the loop is not optimised', async () => {
    const source = '#foreach($i in $items)#evaluate("$i")#if($foreach.hasNext),#end#if($foreach.last).#end#end';
    expect(await render(source, () => ({ items: logged([]) }))).toBe('1,2,3.');
  });

  test('a web stream is unlocked at the end', async () => {
    const streamOf = (...items) =>
      new ReadableStream({ start: (stream) => (items.forEach((item) => stream.enqueue(item)), stream.close()) });
    const source = '#foreach($i in $a)$i#end#foreach($i in $b)$i#break#end $a.locked $b.locked';
    expect(
      await render(source, () => ({
        a: streamOf(1, 2),
        b: streamOf(3, 4),
      })),
    ).toBe('123 false false');
  });

  test('a plain iterator is asked for more only once its item has arrived', async () => {
    function* pages() {
      for (let last = 0; last < 3;) yield later().then(() => ++last);
    }
    expect(await render('#foreach($i in $pages)$i#end', () => ({ pages: pages() }))).toBe('123');
  });

  test.each(['#break', '#stop', '$fail()', '#set($i = 0)#break', '#set($i = 0)$fail()'])(
    '%s closes them',
    async (exit) => {
      const { engine } = views();
      for (let tier = 0; tier < 2; tier++) {
        const log = [];
        const given = { items: logged(log), fail: () => failing('no') };
        await engine
          .renderStringAsync(`#foreach($i in $items)#if($i == 2)${exit}#end#end`, given)
          .catch(() => undefined);
        expect(log).toEqual([1, 2, 'closed']);
      }
    },
  );

  test.each([
    ['a stream', (closed) => new Readable({ read() {}, destroy: (_, done) => (closed(), done()) })],
    ['a web stream', (closed) => new ReadableStream({ cancel: closed })],
  ])('an abort destroys %s that has stalled', async (_, create) => {
    const { engine } = views();
    for (let tier = 0; tier < 2; tier++) {
      const closed = jest.fn();
      const options = { signal: AbortSignal.timeout(5) };
      const rendering = engine.renderStringAsync('#foreach($i in $items)$i#end', { items: create(closed) }, options);
      expect((await rejectionOf(rendering)).message).toContain('aborted');
      await sleep(1);
      expect(closed).toHaveBeenCalledTimes(1);
    }
  });

  test('a synchronous render refuses one', () => {
    const error = errorOf(() => views().engine.renderString('#foreach($i in $items)#end', { items: logged([]) }));
    expect(error.message).toMatch(/1:1: .*async iterable.*async: true/);
  });
});

test('a rejection has its place, its calls and its cause, and those not yet met end nothing', async () => {
  const { engine } = views({ 'page.vm': '#macro(m)\n $slow $bad#end\n#m()' });
  const given = { slow: later(1, 20), bad: failing('no database'), nested: { unused: [failing('never met')] } };
  const error = await rejectionOf(engine.renderAsync('page', given));
  expect(error).toMatchObject({
    name: 'VelocityError',
    code: 'render',
    line: 2,
    column: 8,
    cause: { message: 'no database' },
  });
  expect(error.message).toContain('in #m at page.vm:3:1');
});

test('the error of a synchronous render names the option', () => {
  expect(errorOf(() => views().engine.renderString('$a', model())).message).toMatch(/await it.*async: true/);
});

test('concurrent renders share no budget, variable or escaping', async () => {
  const { engine } = views({}, { limits: { steps: 10 } });
  const source = '#set($own = $id)#foreach($i in [1..8])$wait()#end$own';
  const modes = ['html', 'none', 'context'];
  const pages = await Promise.all(
    modes.map((escape, at) =>
      engine.renderStringAsync(source, { id: `<${at}`, wait: () => later('', at) }, { escape }),
    ),
  );
  expect(pages).toEqual(['&lt;0', '<1', '&lt;2']);
});

test('a file that is saved in mid-render keeps its version for that render', async () => {
  const { engine, save } = views({ 'page.vm': '#parse("a.vm")$wait()#parse("a.vm")', 'a.vm': 'old' }, { watch: true });
  const wait = async () => (save({ 'a.vm': 'newer' }), await sleep(5), `|${engine.render('a.vm')}|`);
  expect(await engine.renderAsync('page', { wait })).toBe('old|newer|old');
});

test('a signal stops a render that waits, and one that has not begun', async () => {
  const { engine } = views();
  const controller = new AbortController();
  const given = { hang: () => (controller.abort('enough'), new Promise(() => undefined)), next: jest.fn() };
  for (const source of ['$hang() $next()', '$next()']) {
    const error = await rejectionOf(engine.renderStringAsync(source, given, { signal: controller.signal }));
    expect(error).toMatchObject({ code: 'render', cause: 'enough', message: expect.stringContaining('aborted') });
  }
  expect(given.next).not.toHaveBeenCalled();
});

test('a signal ends any wait', async () => {
  const never = new Promise(() => undefined);
  const files = { 'page.vm': '#macro(m $p)#get("p")#end#m($never)', 'loop.vm': '#foreach($i in $stuck)#break#end' };
  const stuck = { [Symbol.asyncIterator]: () => ({ next: () => ({ value: 1 }), return: () => never }) };
  const directives = { get: ({ args, variables }) => variables.get(args[0]) };
  const { engine } = views(files, { directives, loader: (name) => (name === 'slow.vm' ? never : undefined) });
  for (const [name, given] of [['page.vm', never], ['slow.vm'], ['page.vm', { never }], ['loop.vm', { stuck }]]) {
    const error = await rejectionOf(engine.renderAsync(name, given, { signal: AbortSignal.timeout(5) }));
    expect(error.message).toContain('the render was aborted');
  }
});
