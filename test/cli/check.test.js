const { runCommand } = require('../support/command');
const { folder } = require('../support/views');

describe('check', () => {
  const FILES = {
    'views/good.vm': '#lib()#elsewhere()#fff #parse($any)#parse("sub/bad.vm")',
    'views/warns.vm': '#macro(elsewhere)#nope()#end\n#include("gone.txt")',
    'views/sub/bad.vm': '#macro(lib)#end\n #if($a)',
    'views/node_modules/x.vm': '#end',
  };

  test('lists errors and warnings with their places, without colour in a pipe', () => {
    const { status, stdout } = runCommand(['check', 'views'], { cwd: folder(FILES) });
    expect(status).toBe(1);
    expect(stdout.match(/^views.*?: \w+/gm)).toEqual([
      'views/sub/bad.vm:2:2: error',
      'views/warns.vm:1:18: warning',
      'views/warns.vm:2:1: warning',
    ]);
    expect(stdout).toContain('  2 |  #if($a)\n    |  ^\n');
    expect(stdout).toMatch(/\n3 templates: 1 error, 2 warnings\n$/);
  });

  test('passes with warnings alone, and prints JSON', () => {
    const { status, stdout } = runCommand(['check', 'views/warns.vm', '--format', 'json'], { cwd: folder(FILES) });
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject([
      {
        severity: 'warning',
        file: 'views/warns.vm',
        line: 1,
        column: 18,
        message: 'the macro #nope is defined nowhere',
      },
      { line: 2 },
    ]);
  });

  test('reports the properties and the encoding too', () => {
    const problems = (files) =>
      JSON.parse(runCommand(['check', '.', '--format', 'json'], { cwd: folder(files) }).stdout);
    expect(problems({ 'velocity.properties': '\ninput.encoding = x' })).toMatchObject([{ code: 'config', line: 2 }]);
    expect(problems({ 'a.vm': Buffer.from('é', 'latin1') })).toMatchObject([{ severity: 'error', file: 'a.vm' }]);
  });
});
