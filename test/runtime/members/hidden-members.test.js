const { raw } = require('../../../lib');
const { velocityTools } = require('../../../lib/tools');
const { render } = require('../../support/views');

class Thing {
  value = 1;
}

const targets = () => ({
  o: {},
  thing: new Thing(),
  l: [1],
  s: 'x',
  n: 1,
  m: new Map(),
  set: new Set(),
  d: new Date(0),
  f: Thing,
  markup: raw('<'),
  ...velocityTools(),
});
const TARGETS = Object.keys(targets());
const INHERITED = [
  ...Object.getOwnPropertyNames(Object.prototype),
  ...Object.getOwnPropertyNames(Function.prototype),
  'prototype',
];
const HIDDEN = INHERITED.filter((name) => !['toString', 'toLocaleString', 'valueOf', 'length'].includes(name));
const capital = (name) => name[0].toUpperCase() + name.slice(1);

describe('templates reach only what they were given', () => {
  // $date.anything is a date pattern.
  test.each(TARGETS.filter((target) => target !== 'date'))('nothing inherited can be read on $%s', (target) => {
    const reads = HIDDEN.flatMap((name) => [
      `["${name}"]`,
      `.get("${name}")`,
      ...(name.startsWith('_')
        ? []
        : [`.${name}`, `.${capital(name)}`, `.get${capital(name)}()`, `.${name}()`, `.${name}("return 1")`]),
    ]);
    expect(render(reads.map((read) => `#if($${target}${read})${read} #end`).join(''), targets)).toBe('');
  });

  test('nor at the top of the model or the globals', () => {
    for (const model of [{}, new Thing(), new Map()])
      expect(render(INHERITED.map((name) => `#if($${name})${name}#end`).join(''), model)).toBe('');
  });

  test('nothing inherited can be replaced', () => {
    const model = targets();
    const writes = ['__proto__', 'constructor', 'prototype', 'toString', '__defineGetter__'].flatMap((name) =>
      ['o', 'thing', 'l', 'f'].map((target) => {
        const byName = name.startsWith('_')
          ? ''
          : `#set($${target}.${name} = $evil)#set($${target}.${name}.polluted = 1)$!${target}.set${capital(name)}($evil)`;
        return `#set($${target}["${name}"] = $evil)#set($${target}["${name}"]["polluted"] = 1)$!${target}.put("${name}", $evil)$!${target}.putAll({"${name}": $evil})${byName}`;
      }),
    );
    render(writes.join(''), { ...model, evil: { polluted: true } });
    expect([Object.keys(model.o), Object.keys(model.thing), Object.keys(model.l)]).toEqual([[], ['value'], ['0']]);
    expect([model.o.polluted, {}.polluted, model.thing.polluted, Thing.polluted]).toEqual([
      undefined,
      undefined,
      undefined,
      undefined,
    ]);
  });

  test('an own field of such a name is ordinary data', () => {
    const car = JSON.parse('{"constructor": "Lotus", "__proto__": "odd", "prototype": true, "toString": 1}');
    expect(
      render('$car.constructor $car["__proto__"] $car.getPrototype() $constructor $car', { car, constructor: 'top' }),
    ).toBe('Lotus odd true top {constructor=Lotus, __proto__=odd, prototype=true, toString=1}');
  });

  test("the engine's own objects show nothing of their insides", () => {
    const names = [
      'contents',
      'invoke',
      'advance',
      'holdsValues',
      'toHtml',
      'print',
      'textIn',
      'isExhausted',
      'close',
      'context',
      'render',
    ];
    const probes = ['foreach', 'block', 'entry', 'markup', 'whole', 'esc', 'iterator'].flatMap((target) =>
      names.map((name) => `$!${target}.${name}$!${target}.${name}()`),
    );
    const setUp = '#define($block)#end#set($whole = 2.0)#set($iterator = $l.iterator())#set($map = {1: 2})';
    expect(render(`${setUp}#foreach($entry in $map.entrySet())${probes.join('')}#end`, targets)).toBe('');
  });
});
