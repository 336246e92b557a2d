const { existsSync } = require('node:fs');
const { basename, join } = require('node:path');
const { jsonMockData } = require('../../cli/mock-files');
const { Checker } = require('../../lib/analysis/checker');
const { openSnapshot } = require('../../lib/analysis/open');
const { folder } = require('../support/views');

const DATA = JSON.stringify({
  user: { name: 'Ada', isAdmin: true, error: null },
  orders: [{ total: 1 }, { total: 2, discount: 1, disocunt: 1 }],
  userName: 'ada',
});

function check(files, name = 'page.vm', options = {}) {
  const root = folder(files);
  const list = () => Object.keys(files).filter((file) => file.endsWith('.vm'));
  const checker = Checker.of(openSnapshot({ root, ...options }), list, jsonMockData([root], list));
  return { root, findings: checker.checkFile(name).filter(({ check }) => check === 'mock-data') };
}

const fixed = ({ place: { source }, fix }) => source.text.slice(0, fix.offset) + fix.text + source.text.slice(fix.end);

test.each([
  ['$user.name $user.nmae', '$user.name $user.name'],
  ['$!{usre.name}', '$!{user.name}'],
  ['#if($user.isAdmn)#end', '#if($user.isAdmin)#end'],
  ['$user.getNmae()', '$user.getName()'],
  ['$user["nmae"]', '$user["name"]'],
  ['#foreach($o in $orders)$o.totla#end', '#foreach($o in $orders)$o.total#end'],
  ['#macro(m $p)$p.nmae#end#m($user)', '#macro(m $p)$p.name#end#m($user)'],
  ['<script>a = "$user_name"</script>', '<script>a = "$userName"</script>'],
])('%s is a slip', (page, expected) => {
  expect(check({ 'page.vm': page, 'page.json': DATA }).findings.map(fixed)).toEqual([expected]);
});

test.each([
  '$!flash #if($users)#end $user.errors $user.email $user.error.anything',
  '$user.Name $user.getName() $user.admin $user.name.length() $orders.size()',
  '#foreach($o in $orders)$o.discount $o.disocunt#end',
  '#set($usre = 1)$usre #if($user)#set($user_name = 1)#end$!user_name',
  '#set($user.nmae = 1)$user.nmae \\$usre',
  '#parse($part)$user_name',
  '#parse("gone.vm")$user_name',
  '<script>var $user_name = 1; f(`${usre}`)</script>',
  '$odrers',
  '$userName $UserName #foreach($o in $orders)$o.total $o.totab#end',
])('%s is no slip', (page) => {
  expect(check({ 'page.vm': page, 'page.json': DATA }, 'page.vm', { globals: { odrers: 1 } }).findings).toEqual([]);
});

test('a slip in a partial is found through its page, with shared data', () => {
  const files = {
    '_shared.json': DATA,
    'page.vm': '#set($user_name = 1)#parse("part.vm")',
    'part.vm': '$user_name $user.nmae',
  };
  const [finding, ...others] = check(files).findings;
  expect([basename(finding.place.source.name), finding.message, others]).toEqual([
    'part.vm',
    'the mock data has no "nmae" for $user.nmae. Did you mean "name"?',
    [],
  ]);
  expect(check(files, 'part.vm').findings).toEqual([]);
});

test('a script is not run, and means that the data is not known; nor is broken JSON', () => {
  const script = 'require("fs").writeFileSync(__dirname + "/ran", ""); module.exports = {};';
  const { root, findings } = check({ 'page.vm': '$usre', 'page.json': DATA, '_shared.mock.js': script });
  expect([findings, existsSync(join(root, 'ran'))]).toEqual([[], false]);
  expect(check({ 'page.vm': '$usre', 'page.json': DATA, '_shared.json': '{' }).findings).toEqual([]);
});
