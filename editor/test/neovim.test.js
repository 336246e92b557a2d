const { spawnSync } = require('node:child_process');
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { ROOT } = require('../../test/support/sources');
const { folder } = require('../../test/support/views');
const { SERVER } = require('./support/client');

test('Neovim, set up as docs/editors.md says, marks, fixes, jumps and completes', () => {
  const [, setUp] = /```lua\n([^]*?)```/.exec(readFileSync(join(ROOT, 'docs/editors.md'), 'utf8'));
  const home = folder({ 'init.lua': setUp.replace('/path/to/editor/dist/server.js', SERVER) });
  const cwd = folder({
    'views/VM_global_library.vm': '## A button.\n#macro(button $label)#end\n',
    'views/page.vm': '<p>\r\n😀 #buton("a")\r\n#card()\r\n',
    'views/page.json': '{ "user": { "name": "Ada" } }',
  });
  const script = join(__dirname, 'neovim.lua');
  const { error, stdout } = spawnSync('nvim', ['--headless', '-n', '-u', join(home, 'init.lua'), '-S', script], {
    cwd,
    env: { PATH: process.env.PATH, HOME: home },
    encoding: 'utf8',
    timeout: 25_000,
  });
  expect(error).toBeUndefined();
  expect(JSON.parse(stdout)).toEqual({
    marked: '#buton',
    fixed: '😀 #button("a")',
    definition: ['VM_global_library.vm', 'button'],
    completion: 'name',
  });
});
