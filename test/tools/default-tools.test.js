const { runInNewContext } = require('node:vm');
const fc = require('fast-check');
const { velocityTools } = require('../../lib/tools');
const { errorOf, render } = require('../support/views');

const withTools = (source, model, options = { locale: 'en-US', timeZone: 'UTC' }) =>
  render(source, model, { globals: velocityTools(options) });

describe('with escaping on', () => {
  const hostile = fc.string({ unit: fc.constantFrom(...'"\'`<>&\\/\n\u2028é😀a', '</script>', '<!--', '${x}') });

  test('$esc.javascript is right in any kind of string, and harmless in a script or an attribute', () => {
    const property = fc.property(hostile, (text) => {
      const escaped = withTools('$esc.javascript($text)', { text });
      expect(escaped).not.toMatch(/["'<>&]/);
      for (const quote of '"\'`') expect(runInNewContext(quote + escaped + quote)).toBe(text);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test('$esc.json gives the data back, and cannot end a script', () => {
    const property = fc.property(hostile, (text) => {
      const json = withTools('$esc.json($data)', { data: { [text]: [text, 1.5, null] } });
      expect(json).not.toMatch(/[<>&'\u2028]/);
      expect(JSON.parse(json)).toEqual({ [text]: [text, 1.5, null] });
    });
    fc.assert(property, { seed: 2, numRuns: 60 });
    expect(withTools('$esc.json({"a": [2.0, "b"], 1: $s}) $esc.json($no)', { s: new Set([1n]) })).toBe(
      '{"1":[1],"a":[2,"b"]} null',
    );
  });

  test('$esc.html and $esc.xml are escaped once, and the constants and $esc.raw are markup', () => {
    const source =
      '$esc.html($t) $esc.xml($t)#set($l = [$esc.html($t)]) $l[0] ${esc.q}${esc.s} $esc.raw($t) $esc.sql($t) $display.br($lines)';
    expect(withTools(source, { t: "<'", lines: '<\n' })).toBe(
      "&lt;&#39; &lt;&apos; &lt;&#39; \"' <' &lt;&#39;&#39; &lt;<br />\n",
    );
  });
});

describe('locales and zones', () => {
  const time = Date.UTC(2024, 6, 1, 22, 30);

  test.each([
    ['de_DE', 'Europe/Berlin', 'Dienstag 2 Juli 00:30 +02:00|02.07.24|1.234,50|1.234,50\u00a0€'],
    ['ru-RU', 'Asia/Kolkata', 'вторник 2 июля 04:00 +05:30|02.07.2024|1\u00a0234,50|1\u00a0234,50\u00a0₽'],
    ['ja-JP', 'America/New_York', '月曜日 1 7月 18:30 -04:00|2024/07/01|1,234.50|￥1,234'],
  ])('%s in %s', (locale, timeZone, expected) => {
    const source = `$date.format('EEEE d MMMM HH:mm XXX', $time)|$date.format('short_date', $time)|$number.format('#,##0.00', 1234.5)|$number.currency(1234.5)`;
    expect(withTools(source, { time }, { locale, timeZone })).toBe(expected);
  });

  test('a Date, an epoch number and an ISO string are the same, and a date without an offset is local', () => {
    const values = [
      new Date(time),
      time,
      '2024-07-01T22:30:00Z',
      '2024-07-02T00:30+02:00',
      '2024-07-01T15:30',
      '2024-07-01',
    ];
    const page = withTools(
      '#foreach($v in $values)$date.format("d HH:mm", $v)|#end',
      { values },
      { timeZone: 'America/Los_Angeles' },
    );
    expect(page).toBe(`${'1 15:30|'.repeat(5)}1 00:00|`);
  });

  test('a skipped time moves forward, and a repeated one is the later', () => {
    const source = '$date.toDate("2024-03-31T02:30") $date.toDate("2024-10-27T02:30")';
    expect(withTools(source, {}, { timeZone: 'Europe/Berlin' })).toBe(
      '2024-03-31T01:30:00.000Z 2024-10-27T01:30:00.000Z',
    );
  });

  test('$date alone is now', () => {
    jest.spyOn(Date, 'now').mockReturnValue(time);
    expect(withTools('$date|$date.yyyy|$date.get("short_date")|$date.month')).toBe(
      'Jul 1, 2024, 10:30:00 PM|2024|7/1/24|6',
    );
  });

  test.each([{ locale: 'no such' }, { timeZone: 'Mars/Olympus' }, { zone: 'UTC' }])(
    '%j is a config error',
    (options) => {
      expect(errorOf(() => velocityTools(options)).code).toBe('config');
    },
  );
});

test.each([
  ['zh-CN', '2021-01'],
  ['de-DE', '2020-53'],
  ['en-US', '2021-01'],
])("the first week of a year in %s is Java's", (locale, expected) => {
  const globals = velocityTools({ locale, timeZone: 'UTC' });
  expect(render('$date.format("YYYY-ww", "2021-01-01")', {}, { globals })).toBe(expected);
});
