const { spawnSync } = require('node:child_process');
const { rmSync } = require('node:fs');
const { join } = require('node:path');
const { TextDocument } = require('vscode-languageserver-textdocument');
const { writeFiles } = require('../../test/support/run-case');
const { ROOT } = require('../../test/support/sources');
const { shortly, start } = require('./support/start');

const LIBRARY = { 'views/VM_global_library.vm': '#macro(button $label)#end' };
const codesOf = (diagnostics) => diagnostics.map(({ code }) => code);
const areGone = (diagnostics) => diagnostics.length === 0;

test('they are those of check', async () => {
  const page = '#buton("a")\n#button(1 2)\n#parse("gone.vm")\n$text.titel $user.nmae';
  const client = await start({
    ...LIBRARY,
    'package.json': '{}',
    'i18n/messages.properties': 'title = Shop\nother = x',
    'views/other.vm': '$text.title $text.other',
    'views/page.vm': page,
    'views/page.json': '{ "user": { "name": "Ada" } }',
  });
  const command = [join(ROOT, 'dist/cli/main.js'), 'check', '--format', 'json'];
  const problems = JSON.parse(spawnSync(process.execPath, command, { cwd: client.top }).stdout);
  const diagnostics = await client.type('views/page.vm', page);
  expect(codesOf(diagnostics)).toEqual([
    'undefined-macro',
    'macro-arguments',
    'missing-file',
    'missing-message',
    'mock-data',
  ]);
  expect(diagnostics.map(({ message, range }) => [message, shortly(range)])).toEqual(
    problems.map((one) => [one.message, `${one.line - 1}:${one.column - 1}-${one.endLine - 1}:${one.endColumn - 1}`]),
  );
});

test('ranges count CRLF as one break and an emoji as two units, and so does the quick fix', async () => {
  const client = await start(LIBRARY);
  const text = 'a\r\n\r\n😀 é #buton("😀") b';
  const [diagnostic] = await client.type('views/new.vm', text);
  expect([shortly(diagnostic.range), diagnostic.severity]).toEqual(['2:5-2:11', 2]);
  const actionsAt = (range) => client.ask('codeAction', 'views/new.vm', { range, context: { diagnostics: [] } });
  const [{ edit }] = await actionsAt(diagnostic.range);
  const fixed = TextDocument.applyEdits(TextDocument.create('', '', 0, text), edit.changes[client.uri('views/new.vm')]);
  expect(fixed).toBe(text.replace('buton', 'button'));
  expect(await client.type('views/new.vm', fixed)).toEqual([]);
  expect(await actionsAt(diagnostic.range)).toEqual([]);
});

test.each([
  ['😀\r\n  #if($a)', '1:2-1:5'],
  ['#set($a = 😀)', '0:10-0:12'],
  ['#set($a = ', '0:10-0:10'],
])('the error of %j marks what is there', async (text, range) => {
  const [error] = await (await start(LIBRARY)).type('views/page.vm', text);
  expect([error.code, error.severity, shortly(error.range)]).toEqual(['syntax', 1, range]);
});

test('a change of a range counts, and closing takes them away', async () => {
  const client = await start(LIBRARY);
  await client.type('views/page.vm', '😀#button()');
  const range = { start: { line: 0, character: 5 }, end: { line: 0, character: 6 } };
  const textDocument = { uri: client.uri('views/page.vm'), version: 2 };
  await client.notify('didChange', '', { textDocument, contentChanges: [{ range, text: '' }] });
  const [{ message }] = await client.diagnosticsWhen('views/page.vm', (found) => found.length > 0);
  expect(message).toMatch('#buton');
  await client.notify('didClose', 'views/page.vm');
  await client.diagnosticsWhen('views/page.vm', areGone);
});

describe('open pages follow', () => {
  test.each([
    ['a new macro', '#card()', '#macro(card)#end'],
    ['one more parameter', '#button(1 2)', '#macro(button $a $b)#end'],
  ])('a library that is saved with %s', async (_, page, library) => {
    const client = await start(LIBRARY);
    expect(await client.type('views/page.vm', page)).toHaveLength(1);
    await client.type('views/VM_global_library.vm', library);
    writeFiles(client.top, { 'views/VM_global_library.vm': library });
    await client.notify('didSave', 'views/VM_global_library.vm');
    await client.diagnosticsWhen('views/page.vm', areGone);
  });

  test.each([
    ['the properties', 'missing-library', { 'velocity.properties': 'velocimacro.library = macros.vm' }, '#card()'],
    ['a new file', 'missing-file', { 'views/parts/deep/a.vm': '' }, '#parse("parts/deep/a.vm")'],
    [
      'a parsed file of another kind',
      'undefined-macro',
      { 'views/part.html': '#macro(fresh)#end' },
      '#parse("part.html")#fresh()',
    ],
    ['a file among assets', 'missing-file', { 'views/css/b.css': '' }, '#include("css/b.css")'],
    ['a bundle', 'missing-message', { 'messages.properties': 'a = 1\nb = 2\nfresh = 3' }, '$text.fresh'],
    ['the mock data', 'mock-data', { 'views/page.json': '{ "usre": 1 }' }, '$usre'],
  ])('%s, though the editor says nothing', async (_, code, files, page) => {
    const client = await start({
      'package.json': '{}',
      'messages.properties': 'a = 1\nb = 2',
      'views/macros.vm': '#macro(card)$text.a $text.b#end',
      'views/page.json': '{ "user": 1 }',
      'views/parts/b.vm': '',
      'views/part.html': '',
      'views/css/other.css': '',
    });
    expect(codesOf(await client.type('views/page.vm', page))).toEqual([code]);
    writeFiles(client.top, files);
    await client.diagnosticsWhen('views/page.vm', areGone);
  });

  test('a build that comes to name its Velocity', async () => {
    const page = 'src/main/resources/templates/a.vm';
    const client = await start({ 'pom.xml': '<project/>', [page]: '$a' });
    expect(codesOf(await client.type(page, '${a|1}'))).toEqual(['dialect']);
    const dependency =
      '<groupId>org.apache.velocity</groupId><artifactId>velocity-engine-core</artifactId><version>2.3</version>';
    writeFiles(client.top, {
      'pom.xml': `<project><dependencies><dependency>${dependency}</dependency></dependencies></project>`,
    });
    await client.diagnosticsWhen(page, areGone);
  });

  test('a root that comes back', async () => {
    const client = await start({}, { initializationOptions: { root: 'pages' } });
    expect(codesOf(await client.type('pages/a.vm', ''))).toEqual(['not-checked']);
    writeFiles(client.top, { 'pages/a.vm': '' });
    await client.diagnosticsWhen('pages/a.vm', areGone);
  });

  test('the dialect that a saved template shows, where no build names one', async () => {
    const client = await start({ 'templates/a.vm': '$a' });
    expect(codesOf(await client.type('templates/a.vm', '${a|1}'))).toEqual(['dialect']);
    writeFiles(client.top, { 'templates/a.vm': '${a|1}' });
    await client.diagnosticsWhen('templates/a.vm', areGone);
  });

  test('a library that is deleted, which the properties are then blamed for', async () => {
    const files = { 'views/macros.vm': '#macro(card)#end', 'velocity.properties': '\nvelocimacro.library = macros.vm' };
    const client = await start(files);
    expect(await client.type('views/page.vm', '#card()')).toEqual([]);
    rmSync(join(client.top, 'views/macros.vm'));
    const changes = [{ uri: client.uri('views/macros.vm'), type: 3 }];
    await client.connection.sendNotification('workspace/didChangeWatchedFiles', { changes });
    const [absent] = await client.diagnosticsWhen('velocity.properties', (found) => found.length > 0);
    expect([absent.code, absent.range.start.line]).toEqual(['absent-library', 1]);
    expect(codesOf(await client.diagnosticsWhen('views/page.vm', () => true))).toEqual(['undefined-macro']);
    await client.notify('didClose', 'views/page.vm');
    writeFiles(client.top, files);
    await client.diagnosticsWhen('velocity.properties', areGone);
  });
});
