const { inventModel } = require('../../cli/mock');
const { velocityTools } = require('../../lib/tools');
const { folder } = require('../support/views');

function modelFor(template, options) {
  const root = folder({ 'a.vm': template, 'part.vm': '$onDisk' });
  return inventModel({ root, globals: velocityTools({ all: true }), ...options }, 'a.vm', {});
}

test('a value suits its name', () => {
  const model = {
    contextPath: '',
    year: 2025,
    stock: 12,
    phone: '+1 555 0100',
    colour: 'teal',
    lang: 'en',
    city: 'Lisbon',
    country: 'Portugal',
    street: '12 Harbour Street',
    status: 'active',
    slug: 'sample-1',
    firstName: 'Ada',
    surname: 'Lovelace',
  };
  expect(modelFor(`$${Object.keys(model).join(' $')}`)).toEqual(model);
});

const [NUMBER, STRING, LIST] = [Number, String, Array].map((type) => expect.any(type));

test.each([
  ['#foreach($i in [1..$last])$i#end#set($n = -$offset)', { last: NUMBER, offset: NUMBER }],
  ['#if($a && $b)#end#if(!$hidden)#end#if($flag != true)#end', { a: true, b: true, hidden: false, flag: false }],
  ['#set($l = [$x, {$k: $v}])', { x: STRING, k: STRING, v: STRING }],
  ['$items.size() $tags.get(0) $rows.subList(0, 1)', { items: LIST, tags: LIST, rows: LIST }],
  ['$map.get("k") $o.containsKey("c")', { map: { k: STRING }, o: { c: STRING } }],
  ['$n.intValue() $s.trim() #if($url.startsWith("https"))#end', { n: NUMBER, s: STRING, url: 'https' }],
  [
    '#foreach($v in $prices.values())$v.total#end',
    { prices: expect.objectContaining({ 'Price 1': { total: NUMBER } }) },
  ],
  ['#define($b)$title#end#set($s = "#if($on)$city#end")', { title: STRING, on: true, city: STRING }],
  ['#foreach($p in $sorter.sort($rows))#end$display.plural($n, "x")', { rows: LIST, n: NUMBER }],
  ['#macro(m $n)$n.name#m($n.child)#end#m($tree)', { tree: expect.objectContaining({ name: STRING }) }],
])('a value suits its use in %s', (template, model) => expect(modelFor(template)).toEqual(model));

test("a loader's file is followed, unless it is a promise", () => {
  const loaderOf = (answer) => (name) => (name === 'part.vm' ? answer() : undefined);
  const namesWith = (answer) => Object.keys(modelFor('#parse("part.vm")', { loader: loaderOf(answer) }));
  expect(namesWith(() => '$supplied')).toEqual(['supplied']);
  expect(namesWith(() => Promise.reject(new Error('no database')))).toEqual(['onDisk']);
});
