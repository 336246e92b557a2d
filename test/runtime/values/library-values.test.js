// Node's own values, as the libraries that applications use make them.
const Big = require('big.js');
const BigNumber = require('bignumber.js');
const dayjs = require('dayjs');
const Decimal = require('decimal.js');
const { DateTime } = require('luxon');
const moment = require('moment');
const { velocityTools } = require('../../../lib/tools');
const { render } = require('../../support/views');

const globals = velocityTools({ locale: 'en-US', timeZone: 'UTC' });

describe.each([
  ['decimal.js', Decimal],
  ['big.js', Big],
  ['bignumber.js', BigNumber],
])('%s', (_, Library) => {
  const model = {
    d: new Library('12.1'),
    ten: new Library(10),
    tie: new Library('2.675'),
    is: (x) => x instanceof Library,
  };

  test.each([
    ['#if($d > 10 && $d == 12.1 && $d < $d + 1 && $ten == 10)y#end', 'y'],
    ['#set($a = $d * 3)#set($b = $d + 0.2)#set($c = $ten / 4)#set($e = -$d % 5)$a $b $c $e', '36.3 12.3 2.5 -2.1'],
    ['#set($a = $ten / 3)#set($b = $d / 0)$a $b', '3.3333333333333333333 $b'],
    [
      '#set($a = $d * $d)$a.toFixed(1) $a.setScale(0, 4) $is($a) $a.plus(1) $d.toFixed(2)',
      '146.4 146 true 147.41 12.10',
    ],
    ['$d.intValue() $d.compareTo($ten) $d.multiply(2) $d.scale() $!d.constructor', '12 1 24.2 1 '],
    [
      "$number.format('0.00', $tie) $number.currency($d) $math.round($d) $display.printf('%.2f', $tie)",
      '2.68 $12.10 12 2.68',
    ],
  ])('%s', (source, expected) => expect(render(source, model, { globals })).toBe(expected));
});

test.each([
  ['Day.js', dayjs],
  ['Luxon', (text) => DateTime.fromISO(text)],
  ['Moment', moment],
])('$date takes %s', (_, make) => {
  const model = { when: make('2024-03-09T15:04:05Z') };
  expect(render('$date.format("d MMM HH:mm", $when) $date.getYear($when)', model, { globals })).toBe(
    '9 Mar 15:04 2024',
  );
});

test('the toLocale…String methods work', () => {
  const source =
    '$n.toLocaleString("de", {"minimumFractionDigits": 2}) $d.toLocaleDateString("en-GB", {"timeZone": "UTC"})';
  expect(render(source, { n: 1234.5, d: new Date(0) })).toBe('1.234,50 01/01/1970');
});
