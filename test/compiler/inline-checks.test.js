// Generated code skips some calls of the runtime after a quick check. Each check must agree with the call that it skips.
const { PropertyName } = require('../../lib/runtime/members/names');
const { isPlainFieldCode, resolveProperty } = require('../../lib/runtime/members/properties');
const { isThenable, mayBePromiseCode } = require('../../lib/runtime/waiting/pending');

const then = () => undefined;
const THENABLES = [Promise.resolve(1), { then }, Object.create({ then }), Object.assign([], { then })];
const OTHERS = [null, undefined, '', 'a', 0, 1.5, true, 1n, {}, [], new Map(), new Date(0), () => 1, { then: 1 }];
const VALUES = [...THENABLES, ...OTHERS, new Proxy({}, { get: () => then })];

test('mayBePromiseCode misses no thenable, and passes over ordinary values', () => {
  const mayBePromise = new Function('value', `return ${mayBePromiseCode('value')}`);
  expect(VALUES.filter(isThenable)).toEqual(THENABLES);
  expect(VALUES.filter(mayBePromise)).toEqual([...THENABLES, { then: 1 }]);
});

test.each(['string', 'number', 'boolean', 'object'])(
  'a %s field that isPlainFieldCode accepts is its own value',
  (type) => {
    const isPlain = new Function('target', 'field', `return ${isPlainFieldCode('target', 'field', type)}`);
    const holders = () => [{}, [], new Map(), new Set(), new (class Bean {})(), () => 1];
    const targets = VALUES.flatMap((field) => holders().map((holder) => Object.assign(holder, { field })));
    const accepted = targets.filter((target) => isPlain(target, target.field));
    expect(accepted.length).toBeGreaterThan(0);
    for (const target of accepted)
      expect(resolveProperty(target, target.field, new PropertyName('field'))).toBe(target.field);
  },
);
