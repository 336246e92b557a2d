const { version } = require('../../package.json');
const { runCommand } = require('../support/command');

test('--version and --help', () => {
  expect(runCommand(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` });
  expect(runCommand(['--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/render[^]*check[^]*serve/),
  });
  expect(runCommand(['serve', '-h']).stdout).toContain('--static');
});

test.each([
  [[]],
  [['paint']],
  [['render']],
  [['render', 'a', '--nope']],
  [['render', 'a', '--escape', 'xml']],
  [['check', 'gone']],
  [['serve', '.', '--port', 'x']],
])('%j is wrong usage', (args) =>
  expect(runCommand(args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('--help') }),
);
