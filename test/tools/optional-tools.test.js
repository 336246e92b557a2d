// What Java cannot be asked: escaping, reloading and JavaScript's values. The rest is in fixtures/toolbox.yaml.
const { join } = require('node:path');
const { velocityTools } = require('../../lib/tools');
const { writeFiles } = require('../support/run-case');
const { errorOf, folder, render, views } = require('../support/views');

const quiet = { warn: () => undefined };
const tools = (options) => velocityTools({ locale: 'en-US', timeZone: 'UTC', all: true, ...options });

test('the wider tools come only when asked for', () => {
  expect(render('[$!link$!text$!json]', {}, { globals: velocityTools() })).toBe('[]');
});

test.each([
  ['html', '<b>&lt;</b> <a href="javascript:1">???&lt;???'],
  ['context', '<b>&lt;</b> <a href="about:invalid">???&lt;???'],
])('with escaping %s, a message is markup and its values are data', (escape, page) => {
  const bundles = join(folder({ 'm.properties': 'a = {1,choice,0#none|1#<b>{0}</b>} <a href="{2}">' }), 'm');
  const options = { globals: tools({ bundles }), escape, logger: quiet };
  expect(render('$text.a.insert($x, 1, $url)$text.get($x)', { x: '<', url: 'javascript:1' }, options)).toBe(page);
});

test('bundles reload in development, and each request may have its own locale', () => {
  const root = folder({ 'm.properties': 'a=base\nb=only', 'm_de.properties': Buffer.from('a=grün', 'latin1') });
  const { engine } = views({}, { watch: true });
  const pageIn = (locale) => engine.renderString('$text.a $text.b', tools({ bundles: join(root, 'm'), locale }));
  expect(['de-AT', 'fr'].map(pageIn)).toEqual(['grün only', 'base only']);
  writeFiles(root, { 'm_de_AT.properties': 'b=neu', 'm.properties': 'a=BASE\nb=only' });
  expect(['de-AT', 'fr'].map(pageIn)).toEqual(['grün neu', 'BASE only']);
  expect(errorOf(() => tools({ bundles: join(root, 'none') })).code).toBe('config');
});

test.each([
  ['<a href="$link.relative("/a").param("b", $x).param("c", 1)">', '<a href="/a?b=%3C&amp;c=1">'],
  ["#foreach($i in [1..2])$render.eval('<i>$i$x')#end $render.recurse('$x')", '<i>1&lt;<i>2&lt; &lt;'],
  ['#set($a = $alternator.auto("<b>", $x))$a$a$a', '<b>&lt;<b>'],
  ['$json.parse(\'["<"]\').get(0)', '&lt;'],
  ['$date.format("HH:mm z", 0, "en", "GMT+5:30") $date.format("z", 0, "en", "Europe/Berlin")', '05:30 GMT+05:30 CET'],
  ['$date.toDate("d.M.yyyy H:mm zzzz", "1.7.2024 2:00 Central European Summer Time")', '2024-07-01T00:00:00.000Z'],
  [
    '#foreach($id in ["PST", "EST", "IST", "Europe/London", "Australia/Sydney", "nope"])$date.format("z Z", 1720000000000, "en", $date.timeZone.getTimeZone($id)), #end',
    'PDT -0700, EST -0500, IST +0530, BST +0100, AEST +1000, GMT +0000, ',
  ],
  // Across the change to summer time, a day keeps the hour and 24 hours do not.
  [
    '#set($c = $date.toCalendar("2024-03-30T12:00Z"))$c.setTimeZone("Europe/Berlin")$c.add(5, 1)$c.get(11) $c.add(11, -24)$x.format("%tR %<tZ", $c)',
    '13 12:00 CET',
  ],
  ['$date.format("long", "", "2024-03-09") $!date.format("long", "", $none).', 'March 9, 2024 .'],
  ['$big.pow(20).add(1).mod(7) $big.shiftLeft(70).bitLength() $big.gcd(4)', '3 74 2'],
])('%s', (source, page) => {
  for (const escape of ['html', 'context'])
    expect(render(source, { x: '<', big: 10n }, { globals: tools(), escape, logger: quiet })).toBe(page);
});

test('$sorter sorts instances by their getters, and dates', () => {
  class Order {
    constructor(day) {
      this.day = day;
    }
    getPlaced() {
      return new Date(2024, 0, this.day);
    }
  }
  const source = '#foreach($o in $sorter.sort($orders, "placed:desc"))$o.day#end';
  expect(render(source, { orders: new Set([2, 3, 1].map((day) => new Order(day))) }, { globals: tools() })).toBe('321');
});
