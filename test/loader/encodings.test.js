const { join } = require('node:path');
const iconv = require('iconv-lite');
const request = require('supertest');
const { FRAMEWORKS } = require('../support/frameworks');
const { parseProperties } = require('../../lib/config/properties-syntax');
const { decodeProperties } = require('../../lib/loader/decode');
const { velocityTools } = require('../../lib/tools');
const { errorOf, views } = require('../support/views');

const withEncoding = (charset) => ({ properties: { 'input.encoding': charset } });

test.each(['UTF-8', 'UTF-16LE', 'UTF-16BE'])(
  '%s with a byte-order mark just works, whatever input.encoding says',
  (charset) => {
    const page = iconv.encode('é😀\r\n#if(true)\r\n$a\r\n#end\r\n', charset, { addBOM: true });
    expect(views({ 'page.vm': page }, withEncoding('GBK')).engine.render('page', { a: 1 })).toBe('é😀\r\n1\r\n');
  },
);

test.each([
  ['ISO-8859-1', 'latin1', 'é\x80'],
  ['ISO8859_1', 'latin1', 'é'],
  ['8859_15', 'iso-8859-15', '€'],
  ['Cp1252', 'cp1252', '€“é”'],
  ['GBK', 'gbk', '中文'],
  ['GB2312', 'gbk', '中文'],
  ['Shift_JIS', 'shiftjis', '表示'],
  ['MS932', 'shiftjis', '表示'],
  ['EUC_KR', 'euckr', '한글'],
  ['x-windows-950', 'cp950', '中文'],
  ['UTF-16', 'utf-16be', 'é'],
  ['UTF8', 'utf8', 'é\ufffd'],
])('input.encoding %s applies to pages, includes and libraries', (javaName, charset, text) => {
  const files = {
    'page.vm': `${text}#include("a.txt")#m()`,
    'a.txt': text,
    'VM_global_library.vm': `#macro(m)${text}#end`,
  };
  const encoded = Object.fromEntries(
    Object.entries(files).map(([name, content]) => [name, iconv.encode(content, charset)]),
  );
  expect(views(encoded, withEncoding(javaName)).engine.render('page')).toBe(text.repeat(3));
});

test.each([
  ['UTF-8', Buffer.concat([Buffer.from('\ufffd is fine\nab'), iconv.encode('中文', 'gbk')])],
  ['Cp1252', Buffer.from('fine\nab\x81', 'latin1')],
  ['GBK', Buffer.from('fine\nab\x81', 'latin1')],
  ['US-ASCII', Buffer.from('fine\nabé')],
  ['UTF-16LE', Buffer.from('fine\nab\ud800c', 'utf16le')],
])('bytes that are not %s are an error at their place', (charset, bytes) => {
  const error = errorOf(() =>
    views({ 'a.txt': bytes }, withEncoding(charset)).engine.renderString('#include("a.txt")'),
  );
  expect(error).toMatchObject({
    file: 'a.txt',
    line: 2,
    column: 3,
    message: expect.stringContaining('input.encoding'),
  });
});

test('UTF-16 without a mark is not mistaken for UTF-8', () => {
  expect(errorOf(() => views({ 'page.vm': Buffer.from('<p>$a', 'utf16le') }).engine.render('page')).message).toContain(
    'UTF-16',
  );
});

const PROPERTIES =
  '# café\r\nruntime.references.strict = FALSE  \r\ndirective.set.null.allowed = TRUE \r\nvelocimacro.library = mes macros é.vm \r\n';

test.each([
  ['UTF-8', Buffer.from(PROPERTIES)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${PROPERTIES}`)],
  ['UTF-16', Buffer.from(`\ufeff${PROPERTIES}`, 'utf16le')],
  ['Latin-1', Buffer.from(PROPERTIES, 'latin1')],
])('a properties file may be %s', (_, bytes) => {
  const { engine, warnings } = views({ 'velocity.properties': bytes, 'mes macros é.vm': '#macro(m)m#end' });
  expect([engine.renderString('#m()#set($a = $no)$a', { a: 1 }), warnings]).toEqual(['m$a', []]);
});

test.each(FRAMEWORKS)('%s serves a GBK page from a folder with spaces and accents, as UTF-8', async (_, createApp) => {
  const { engine, root } = views({ 'mes pages/été.vm': iconv.encode('中文', 'gbk') }, withEncoding('GBK'));
  expect((await request(createApp(engine, root)).get('/').query({ view: 'mes pages/été.vm' })).text).toBe('中文');
});

test.each([
  ['Shift_JIS', '8160817c8192', '〜−£'],
  ['MS932', '8160817c8192', '～－￡'],
  ['EUC-JP', 'a1c1a1dda1f2', '〜−£'],
  ['Big5', 'a145a247', '•£'],
])('%s reads the disputed characters as Java does', (charset, hex, expected) => {
  expect(views({ 'page.vm': Buffer.from(hex, 'hex') }, withEncoding(charset)).engine.render('page')).toBe(expected);
});

describe('properties files that were joined', () => {
  const utf8 = (text) => Buffer.from(`\ufeff${text}`);
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

  test.each([
    ['UTF-8', [utf8('a=é\n'), utf8('b=ü\n')]],
    ['UTF-16', [utf16('a=é\r\n'), utf16('b=ü\r\n')]],
    ['Latin-1 and UTF-8', [Buffer.from('a=é\n', 'latin1'), utf8('b=ü\n')]],
    ['with a comment first', [Buffer.from('a=é\n'), utf8('# b=c \\\nb=ü\n')]],
    ['with an empty one between', [utf8('a=é\n'), utf8(''), utf8('b=ü\n')]],
    ['with no line break between', [utf8('a=é'), utf8('b=ü')]],
    ['with no line break before a colon', [utf8('a=é'), utf8('b: ü')]],
    ['with no line break before a comment', [utf8('a=é'), utf8('! comment\nb=ü')]],
    ['with no line break before an indent', [utf8('a=é'), utf8('  b=ü')]],
    ['with no line break before a blank line', [utf8('a=é'), utf8('\r\nb=ü'), utf8('')]],
    ['with no line break before an empty one', [utf8('a=é'), utf8(''), utf8('b=ü')]],
    ['UTF-8 and UTF-16', [utf8('a=é\n'), utf16('b=ü\n')]],
    ['unmarked UTF-8 and UTF-16', [Buffer.from('a=é'), utf16('b=ü').swap16()]],
    ['UTF-16 and UTF-8', [utf16('a=é'), utf8('b=ü\n')]],
    ['UTF-16 and unmarked UTF-8', [utf16('a=é\r\n'), Buffer.from('b=ü\r\n')]],
    ['UTF-16 in both byte orders', [utf16('a=é\n').swap16(), utf16('b=ü\n')]],
  ])('read as the clean file: %s', (_, parts) => {
    const joined = Buffer.concat(parts);
    const { root } = views({ 'm.properties': joined });
    const source = { name: 'm', text: decodeProperties('m', joined).text };
    expect(parseProperties(source).map(({ key, value }) => `${key}=${value}`)).toEqual(['a=é', 'b=ü']);
    const { engine, warnings } = views({}, { watch: true, globals: velocityTools({ bundles: join(root, 'm') }) });
    expect([engine.renderString('$text.a $text.b'), warnings]).toEqual(['é ü', []]);
  });

  test('set the key that follows the mark', () => {
    const { engine, warnings } = views({ 'velocity.properties': '# one\n\ufeffdirective.foreach.maxloops = 1' });
    expect([engine.renderString('#foreach($i in [1, 2])$i#end'), warnings]).toEqual(['1', []]);
  });

  test.each(['größe=G', 'runtime.references.strict: true', 'input.encoding UTF-8'])('start a line at %s', (line) => {
    expect(decodeProperties('m', Buffer.from(`a=b\ufeff${line}`)).text).toBe(`a=b\n${line}`);
  });

  test('are an error if a later one is UTF-16 without a mark', () => {
    const joined = Buffer.concat([Buffer.from('a=b\n'), Buffer.from('c=d\n', 'utf16le')]);
    expect(() => decodeProperties('m', joined)).toThrow('UTF-16 without a byte-order mark');
  });

  test('are not seen in UTF-16 whose last line goes on in Chinese', () => {
    expect(decodeProperties('m', utf16('a=\\\r\n中文')).text).toBe('a=\\\r\n中文');
  });

  test('leave a mark within a message alone', () => {
    expect(decodeProperties('m', Buffer.from('a=b\ufeffc d')).text).toBe('a=b\ufeffc d');
  });
});

describe('an invisible character in a key is named', () => {
  const NO_BREAK = 'a no-break space (U+00A0)';
  const KEYS = [
    ['\u00a0input.encoding = UTF-8', NO_BREAK],
    ['input.encoding\u00a0= UTF-8', NO_BREAK],
    ['input.\u00a0encoding = UTF-8', NO_BREAK],
    ['input.encoding\u200b = UTF-8', 'a zero-width space (U+200B)'],
    ['input.encoding\u2009= UTF-8', 'an invisible character (U+2009)'],
  ];

  test.each(KEYS)('in velocity.properties: %j', (line, name) => {
    const { warnings } = views({ 'velocity.properties': `\u00a0# a comment\nown = a\u00a0b\n${line}` });
    expect(warnings).toEqual([expect.stringContaining(name)]);
    expect(warnings[0]).toContain('velocity.properties:3:1');
  });

  test.each(KEYS)('in a bundle: %j', (line, name) => {
    const { root } = views({ 'm.properties': `a = b\u00a0c\n${line}` });
    const { engine, warnings } = views({}, { watch: true, globals: velocityTools({ bundles: join(root, 'm') }) });
    expect([engine.renderString('$text.a'), warnings]).toEqual(['b\u00a0c', [expect.stringContaining(name)]]);
    expect(warnings[0]).toContain('m.properties:2:1');
  });
});
