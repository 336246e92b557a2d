const { rolesOf } = require('../../lib/analysis/roles');
const { openSnapshot } = require('../../lib/analysis/open');
const { folder } = require('../support/views');

test('templates are told apart by what they hold, and by who uses them', () => {
  const templates = {
    'index.vm': ['page', '#parse("/head.vm")#parse("login.vm")#include("./note.vm")#macro(m)#end$content'],
    'login.vm': ['page', '<html><body>Parsed elsewhere, but whole</body></html>'],
    'broken.vm': ['page', '#if('],
    'tree.vm': ['page', '#parse("tree.vm")'],
    'head.vm': ['partial', '<html><body>'],
    'note.vm': ['partial', 'text'],
    'screen/home.vm': ['page', 'text'],
    'control/menu.vm': ['partial', '<nav>'],
    '_row.vm': ['partial', '<tr>'],
    'VM_global_library.vm': ['library', 'Stray text #macro(a)#end'],
    'layout/macros.vm': ['library', '## Boxes\n<!-- licence -->#set($a = 1)\n#macro(box)$bodyContent#end\n'],
    'frame.vm': ['screen_content', '$!screen_content'],
    'layout/default.vm': ['screen_placeholder', '$content $screen_placeholder'],
    'decorators/main.vm': ['body', '$body.replaceAll("a", "b")'],
    'layout-help.vm': ['page', '#set($body = "x")$body $content.title'],
  };
  const root = folder(Object.fromEntries(Object.entries(templates).map(([name, [, text]]) => [name, text])));
  const roles = [...rolesOf(openSnapshot({ root }), Object.keys(templates))].map(([name, role]) => [
    name,
    role.variable ?? role.kind,
  ]);
  expect(roles).toEqual(Object.entries(templates).map(([name, [role]]) => [name, role]));
});

test('a folder called control holds pages where there are no screens', () => {
  const root = folder({ 'control/select.vm': '<select>' });
  expect(rolesOf(openSnapshot({ root }), ['control/select.vm']).get('control/select.vm')).toEqual({ kind: 'page' });
});
