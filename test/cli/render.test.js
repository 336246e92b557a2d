const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { runCommand } = require('../support/command');
const { folder } = require('../support/views');

describe('render', () => {
  const FILES = {
    'mail/page.vm': '$a#parse("part.vm")',
    'mail/part.vm': '!',
    'part.vm': '?',
    'model.json': '\ufeff{"a": "<"}',
    'model.js': 'exports.a = 1',
  };

  test.each([
    [['mail/page.vm', '--data', 'model.json'], '&lt;!'],
    [['mail/page.vm', '--data', 'model.js', '--root', '.'], '1?'],
    [['page', '--root', 'mail', '--data', '-', '--escape', 'none'], '>!', '{"a": ">"}'],
    [['-', '--locale', 'de'], '1,5?', '$number.format(1.5)#parse("part.vm")'],
  ])('%j', (args, stdout, input = '') => {
    expect(runCommand(['render', ...args], { cwd: folder(FILES), input })).toMatchObject({
      status: 0,
      stdout,
      stderr: expect.stringMatching(/^Using .*\n$/),
    });
  });

  test.each([{ TZ: '' }, { LC_ALL: 'de_DE@euro' }, { LC_ALL: 'C' }, { TZ: 'Nowhere/Land' }])('works with %j', (env) => {
    const input = '$date.format("yyyy HH", 0)';
    const result = runCommand(['render', '-'], { cwd: folder(), input, env: { ...process.env, TZ: 'UTC', ...env } });
    expect(result).toMatchObject({ status: 0, stdout: '1970 00' });
  });

  test('--properties and --out', () => {
    const cwd = folder({ 'a.vm': '#foreach($i in [1..3])$i#end', 'my.properties': 'directive.foreach.maxloops = 2' });
    runCommand(['render', 'a.vm', '--properties', 'my.properties', '--out', 'out/a.txt'], { cwd });
    expect(readFileSync(join(cwd, 'out/a.txt'), 'utf8')).toBe('12');
  });

  test.each([
    ['bad.json', '{\n  "a": oops\n}', 'bad.json:2:8: '],
    ['bad.json', '{"a": 1,\n}', 'bad.json:2:1: '],
    ['bad.json', '[1]', 'bad.json:1:1: the data must be an object'],
    ['bad.js', '\nmodule.exports = { a: nope };', 'bad.js:2:23: nope is not defined'],
    ['bad.js', '\nmodule.exports = { a: , };', 'bad.js:2:23: '],
    ['bad.mjs', '\nexport default { a: , };', 'bad.mjs:2:21: '],
  ])('a broken %s names its place', (name, text, start) => {
    const { status, stdout, stderr } = runCommand(['render', 'a.vm', '--data', name], {
      cwd: folder({ 'a.vm': '', [name]: text }),
    });
    expect([status, stdout, stderr.slice(0, start.length)]).toEqual([1, '', start]);
  });
});
