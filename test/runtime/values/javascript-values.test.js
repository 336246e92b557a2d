const { runInNewContext } = require('node:vm');
const { raw } = require('../../../lib');
const { runScript } = require('../../support/command');
const { errorOf, render } = require('../../support/views');

class Account {
  #secret = 'hidden';
  owner = 'Ada';
  note = undefined;
  calls = [];
  get balance() {
    return 12.5;
  }
  getTitle() {
    return this.#secret.toUpperCase();
  }
  isOpen() {
    return true;
  }
  setLimit(limit) {
    this.calls.push(limit);
  }
  find() {}
}

describe('class instances', () => {
  test('a property is a field, a getter, getName(), or isName(), in either case', () => {
    const source = '$a.owner $a.Owner $a.balance $a.Balance $a.title $a.Title $a.open $a.secret $a.find $a["owner"]';
    expect(render(source, { a: new Account() })).toBe('Ada Ada 12.5 12.5 HIDDEN HIDDEN true $a.secret $a.find Ada');
  });

  test('the order is field, getName(), get("name"), isName()', () => {
    const o = {
      one: 1,
      getOne: () => 0,
      getTwo: () => 2,
      get: (name) => ({ two: 0, three: 3 })[name],
      isThree: () => 0,
      isFour: () => 4,
    };
    expect(render('$o.one$o.two$o.three$o.four', { o })).toBe('1234');
  });

  test('accessors fall back to the field, and a setter prints nothing', () => {
    const source = '$a.getOwner()|$a.setOwner("Bo")|$a.owner|$a.setLimit(1)|$a.find()|$a.getNothing()';
    expect(render(source, () => ({ a: new Account() }))).toBe('Ada||Bo||$a.find()|$a.getNothing()');
  });

  test('#set calls the setter, or else writes the field, and leaves a lone getter alone', () => {
    const source = '#set($a.Limit = 5)#set($a.Owner = "Bo")#set($a.balance = 0)$a.calls $a.owner $a.balance';
    expect(render(source, () => ({ a: new Account() }))).toBe('[5] Bo 12.5');
  });

  test('a getter runs once for each use, even when it gives nothing', () => {
    let reads = 0;
    render('$!o.none', {
      o: {
        get none() {
          return void reads++;
        },
      },
    });
    expect(reads).toBe(2);
  });

  test('one prints by its toString, or as its class', () => {
    const model = { a: new Account(), url: new URL('https://example.com/?a&b'), none: { toString: () => null } };
    expect(render('$a $url $none', model)).toBe('Account https://example.com/?a&amp;b $none');
  });

  test('strict references tell a field that is undefined from one that is missing', () => {
    const strict = { properties: { 'runtime.references.strict': true } };
    expect(render('[$!a.note]', { a: new Account() }, strict)).toBe('[]');
    expect(errorOf(() => render('$!a.nope', { a: new Account() }, strict)).message).toContain(
      'Account has no property nope',
    );
  });
});

describe('the model', () => {
  test('may be a class instance or a Map', () => {
    expect(render('$owner $balance $title', new Account())).toBe('Ada 12.5 HIDDEN');
    expect(render('$a $size', new Map([['a', 1]]))).toBe('1 $size');
  });

  test('wins over globals, even with null, and neither is written to', () => {
    const [model, globals] = [Object.freeze({ a: 1, b: null }), { a: 2, b: 2, c: 3 }];
    expect(render('$a $b $c#set($a = 9)#set($c = 9)#set($d = 9) $a$c$d', model, { globals })).toBe('1 $b 3 999');
    expect(globals).toEqual({ a: 2, b: 2, c: 3 });
  });

  test('must be an object', () => {
    expect(errorOf(() => render('x', 'text')).message).toContain('must be an object or a Map');
  });
});

describe('collections', () => {
  test('a Map answers as a Java map, with keys of any type', () => {
    const model = () => ({
      m: new Map([
        ['k', 1],
        [2, 'two'],
      ]),
    });
    const source =
      '$m $m.k $m.get(2) $m.get("2") $m.size() $m.size $m.has(2) #foreach($v in $m)$v#end#set($m.z = 0) $m.keySet()';
    expect(render(source, model, { escape: 'none' })).toBe(
      '{k=1, 2=two} 1 two $m.get("2") 2 $m.size true 1two [k, 2, z]',
    );
  });

  test('a Set answers as a Java set', () => {
    const source = '$s.size() $s.contains(1) $s.add(1) $s.add(3) $s.remove(2) $s $s.empty #foreach($v in $s)$v#end';
    expect(render(source, () => ({ s: new Set([1, 2]) }))).toBe('2 true false true true [1, 3] false 13');
  });

  test("an object's own method wins over Java's", () => {
    class Stack extends Array {
      size() {
        return 'mine';
      }
    }
    expect(render('$l.size() $o.size() $p.size()', { l: new Stack(), o: { size: () => 'own' }, p: { size: 9 } })).toBe(
      'mine own 1',
    );
  });

  test('#foreach takes a generator, knows its last item, and closes it on #break', () => {
    let closed = 0;
    function* count(to) {
      try {
        for (let at = 1; at <= to; at++) yield at;
      } finally {
        closed++;
      }
    }
    expect(render('#foreach($i in $g)$i#if($foreach.hasNext),#end#end', () => ({ g: count(3) }))).toBe('1,2,3');
    expect(render('#foreach($i in $g)$i#break#end', () => ({ g: count(Infinity) }))).toBe('1');
    expect(closed).toBe(4);
    expect(render('$g.hasNext() $g.next() #foreach($i in $g)$i#end $g.hasNext()', () => ({ g: count(3) }))).toBe(
      'true 1 23 false',
    );
  });

  test('#foreach takes any iterable but a string', () => {
    const model = { bytes: Uint8Array.of(1, 2), own: { [Symbol.iterator]: () => [3].values() }, text: 'ab' };
    expect(render('#foreach($l in [$bytes, $own, $text])#foreach($i in $l)$i#end#end', model)).toBe('123');
  });

  test('objects without a prototype, and values from another realm, work', () => {
    const foreign = runInNewContext('({ o: { k: 1 }, m: new Map([[1, 2]]), d: new Date(0) })');
    const model = { ...foreign, bare: Object.assign(Object.create(null), { k: 1 }) };
    expect(render('$bare $bare.k $bare.size() $o $m $d', model)).toBe('{k=1} 1 1 {k=1} {1=2} 1970-01-01T00:00:00.000Z');
  });

  test.each(['#set($o.k = 2)', '$o.put("n", 1)', '$o.remove("k")', '$l.add(1)', '#set($l[0] = 2)'])(
    '%s on frozen data is an error',
    (source) => {
      const error = errorOf(() => render(source, { o: Object.freeze({ k: 1 }), l: Object.freeze([1]) }));
      expect(error).toMatchObject({ code: 'render', message: expect.stringContaining('frozen') });
    },
  );

  test('cyclic data prints and compares', () => {
    const ring = () => {
      const o = { l: [] };
      o.l.push(o, o.l);
      return o;
    };
    expect(render('$a #if($a == $b)same#end', { a: ring(), b: ring() })).toBe(
      '{l=[(this Map), (this Collection)]} same',
    );
  });

  test('a few JavaScript members work, and none that changes anything', () => {
    const model = { l: [1, 2], s: 'ab', n: 1.25, d: new Date(0) };
    const source =
      '$l.length $l.join("-") $l.includes(2) $s.padStart(3, "0") $n.toFixed(1) $d.getUTCFullYear() $d.time $l.pop() $d.setFullYear(1)';
    expect(render(source, model)).toBe('2 1-2 true 0ab 1.3 1970 0 $l.pop() $d.setFullYear(1)');
  });
});

describe('other values', () => {
  test('bigints and whole numbers are integers', () => {
    const source = '#set($x = $b * $b + 1)$x#set($x = $s / 2) $x $big #if($s == 7)same#end $l.get($one) $nan';
    const model = { b: 2n ** 64n, s: 7n, big: 1e21, l: ['a', 'b'], one: 1n, nan: NaN };
    expect(render(source, model)).toBe(`${2n ** 128n + 1n} 3 1000000000000000000000 same b NaN`);
  });

  test('dates compare by their time', () => {
    const model = { a: new Date(5), b: new Date(5), bad: new Date(NaN) };
    expect(render('#if($a == $b)same#end $a.before($b) $bad', model)).toBe('same false Invalid Date');
  });

  test('a function is opaque', () => {
    const secret = () => 'source';
    expect(
      render('$f $f.name $f.toString() $f.call() $o.f $l #set($x = "" + $f)$x', {
        f: secret,
        o: { f: secret },
        l: [secret],
      }),
    ).toBe('$f $f.name $f.toString() $f.call() $o.f [function]$f');
  });

  test.each(['$p', '$p.name', '$p.then()', '$l', '#foreach($i in $p)#end', '#set($x = "$p")'])(
    '%s says to await a promise',
    (source) => {
      const p = Promise.resolve({});
      expect(errorOf(() => render(source, { p, l: [p] }))).toMatchObject({
        code: 'render',
        line: 1,
        message: expect.stringContaining('await'),
      });
    },
  );
});

test('an async helper that fails does not end the process', () => {
  const script = `const api = { load: async () => { throw new Error('late'); } };
    try { velocity.createEngine({ watch: false }).renderString('$api.load()', { api }); } catch (error) { console.log(error.code); }`;
  expect(runScript(script)).toMatchObject({ status: 0, stdout: 'render\n' });
});

describe('application code gets plain values', () => {
  const received = (source) => {
    let seen;
    const app = { take: (...args) => void (seen = args), list: [] };
    render(source, { app, name: '<n>', trusted: raw('<i>') });
    return seen ?? app;
  };

  test('as arguments', () => {
    const source =
      '#define($b)<$name>#end#set($m = {"<k>": [2.0]})$app.take("<b>$name", 2.0, $trusted, $b, $no, $m, $m.keySet())';
    expect(received(source)).toStrictEqual(['<b><n>', 2, '<i>', '<<n>>', null, new Map([['<k>', [2]]]), ['<k>']]);
  });

  test('in its objects', () => {
    const app = received('#set($app.text = "<b>")#set($app.whole = 2.0)$app.list.clear()$app.list.add(["<i>"])');
    expect([app.text, app.whole, app.list]).toStrictEqual(['<b>', 2, [['<i>']]]);
  });

  test('in a list that it was handed earlier', () => {
    expect(received('#set($l = [1])$app.take($l)$l.add("<b>")')).toStrictEqual([[1, '<b>']]);
  });
});
