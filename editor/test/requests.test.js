const { shortly, start } = require('./support/start');

const FILES = {
  'package.json': '{}',
  'messages.properties': 'title = Shop\r\nhint = <b>[a](b)</b> ```',
  'views/VM_global_library.vm': '## A button.\r\n😀#* *#\r\n## Sends the form.\r\n#macro(button $label)#end',
  'views/other.vm': '$text.title $text.hint\n😀 #button("a")',
  'views/page.json': '{ "user": { "name": "Ada" } }',
};
const PAGE = 'views/page.vm';

const placesOf = (client, locations) =>
  locations.map(({ uri, range }) => `${uri.slice(client.uri('').length + 1)} ${shortly(range)}`);

test.each([
  ['😀\r\n😀#but‸ton()', 'views/VM_global_library.vm 3:7-3:13'],
  ['#parse("oth‸er.vm")', 'views/other.vm 0:0-0:0'],
  ['😀#set($a = 1)\r\n$‸a', 'views/page.vm 0:8-0:9'],
  ['$text.hi‸nt', 'messages.properties 1:0-1:4'],
])('the definition of %j', async (text, expected) => {
  const client = await start(FILES);
  expect(placesOf(client, await client.askAt('definition', PAGE, text))).toEqual([expected]);
});

test("a macro's uses are in saved and unsaved files", async () => {
  const client = await start(FILES);
  const uses = (includeDeclaration) =>
    client.askAt('references', PAGE, '#‸button()', { context: { includeDeclaration } });
  const calls = ['views/other.vm 1:4-1:10', 'views/page.vm 0:1-0:7'];
  expect(placesOf(client, await uses(false)).sort()).toEqual(calls);
  expect(placesOf(client, await uses(true)).sort()).toEqual(['views/VM_global_library.vm 3:7-3:13', ...calls]);
});

test('a macro completes with its parameters, or by its name if the editor has no snippets', async () => {
  const buttonOf = async (client) =>
    (await client.askAt('completion', PAGE, '#if($a)\r\n😀#bu‸')).find(({ label }) => label === 'button');
  const item = await buttonOf(await start(FILES));
  expect([item.detail, item.insertTextFormat, item.textEdit.newText, shortly(item.textEdit.range)]).toEqual([
    '#button($label)',
    2,
    'button(${1:\\$label})',
    '1:3-1:5',
  ]);
  expect(await buttonOf(await start(FILES, { capabilities: {} }))).toMatchObject({
    insertTextFormat: 1,
    textEdit: { newText: 'button' },
    documentation: { kind: 'plaintext' },
  });
});

test.each([
  ['#but‸ton()', '```velocity\n#macro(button $label)\n```\n\nSends the form.\n\n```text\nIn VM_global_library.vm\n```'],
  ['$user.n‸ame', 'From the mock data:\n\n```json\n"Ada"\n```'],
  ['$text.ti‸tle', 'Shop'],
  ['$text.hi‸nt', '````text\n<b>[a](b)</b> ```\n````'],
])('the hover of %j', async (text, value) => {
  const { contents } = await (await start(FILES)).askAt('hover', PAGE, text);
  expect(contents).toEqual({ kind: 'markdown', value });
});

test('the outline, and folds that leave #else and #end in sight', async () => {
  const client = await start(FILES);
  await client.send(PAGE, ['#*', '*#', '#macro(m $a)', '#if($a)', '1', '#else', '2', '#end', '#end'].join('\r\n'));
  const [macro] = await client.ask('documentSymbol', PAGE);
  expect([macro.name, macro.detail, shortly(macro.range), shortly(macro.selectionRange)]).toEqual([
    'm',
    '$a',
    '2:0-8:4',
    '2:7-2:8',
  ]);
  expect(macro.children.map(({ name }) => name)).toEqual(['#if($a)']);
  const folds = await client.ask('foldingRange', PAGE);
  expect(folds.map(({ startLine, endLine }) => `${startLine}-${endLine}`)).toEqual(['0-1', '2-7', '3-4', '5-6']);
});
