const { copyFileSync, readdirSync, symlinkSync } = require('node:fs');
const { join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { PROJECT_FLAGS } = require('../../cli/flags');
const { folder } = require('../../test/support/views');
const { contributes } = require('../package.json');
const { SERVER } = require('./support/client');
const { start } = require('./support/start');

const codesOf = (diagnostics) => diagnostics.map(({ code }) => code);
const WEBAPP = 'shop/src/main/webapp';
const JAVA_APP = {
  'shop/pom.xml': '<project/>',
  [`${WEBAPP}/WEB-INF/velocity.properties`]: 'velocimacro.library = macros.vm\ninput.encoding = GBK',
  [`${WEBAPP}/macros.vm`]: '#macro(card)#end',
  [`${WEBAPP}/index.vm`]: '#card()',
};
const PAGE = `${WEBAPP}/orders/list.vm`;

test.each([
  ['the folder that the editor names', {}],
  ['the build around a file, if it names none', { rootUri: null }],
])("a Java application's project is found from %s", async (_, params) => {
  const client = await start(JAVA_APP, params);
  expect(codesOf(await client.type(PAGE, '#card() #parse("index.vm") #crad()'))).toEqual(['undefined-macro']);
});

test('the server is one file that needs no packages', async () => {
  const server = join(folder(), 'server.js');
  copyFileSync(SERVER, server);
  const client = await start(JAVA_APP, {}, { server });
  expect((await client.type(PAGE, '#crad()'))[0].message).toMatch('Did you mean #card?');
});

test('a folder that is opened through a link keeps its name in the answers', async () => {
  const top = join(folder(), 'a link é');
  symlinkSync(folder(JAVA_APP), top);
  const client = await start({}, {}, { top });
  const [{ uri }] = await client.askAt('definition', PAGE, '#ca‸rd()');
  expect(uri).toBe(client.uri(`${WEBAPP}/macros.vm`));
});

test('a file under no root and a document that was never saved are checked, and the properties are not', async () => {
  const client = await start({
    'views/a.vm': '#macro(card)#end',
    'velocity.properties': 'velocimacro.library = a.vm',
    'mail/b.vm': '',
  });
  await client.send('velocity.properties', '#if you like', 'properties');
  expect(codesOf(await client.type('mail/c.vm', '#parse("b.vm") #card() #parse("gone.vm")'))).toEqual(['missing-file']);
  expect(codesOf(await client.type('untitled:Untitled-1', '#end'))).toEqual(['syntax']);
  expect(await client.ask('documentSymbol', 'velocity.properties')).toBeNull();
  expect(client.published.has(client.uri('velocity.properties'))).toBe(false);
});

describe('settings', () => {
  const FILES = { 'views/a.vm': '' };
  const IN_TWO = '${a|1}';

  test('come with the start, and can be changed', async () => {
    const client = await start(FILES, { initializationOptions: { blockDirectives: ['cache'], dialect: '' } });
    expect(await client.type('views/a.vm', '#cache(1)#end')).toEqual([]);
    expect(codesOf(await client.type('views/a.vm', IN_TWO))).toEqual(['dialect']);
    const settings = { velocityViews: { dialect: '2.4' } };
    await client.connection.sendNotification('workspace/didChangeConfiguration', { settings });
    await client.diagnosticsWhen('views/a.vm', (found) => found.length === 0);
  });

  test('are asked for, folder by folder', async () => {
    const top = folder({ 'old/views/a.vm': '', 'new/views/a.vm': '' });
    const workspaceFolders = ['old', 'new'].map((name) => ({ name, uri: pathToFileURL(join(top, name)).href }));
    const client = await start({}, { workspaceFolders, capabilities: { workspace: { configuration: true } } }, { top });
    client.connection.onRequest('workspace/configuration', ({ items }) =>
      items.map(({ scopeUri }) => (scopeUri.endsWith('new') ? { dialect: '2.4' } : null)),
    );
    await client.send('new/views/a.vm', IN_TWO);
    await client.diagnosticsWhen('new/views/a.vm', (found) => found.length === 0);
    expect(codesOf(await client.type('old/views/a.vm', IN_TWO))).toEqual(['dialect']);
  });

  test.each([
    [{ dialect: 2.4 }, 'the setting "dialect" takes a string'],
    [{ root: 'gone' }, 'there is no folder gone'],
    [{ config: 'a.js' }, 'there is no setting "config"'],
  ])('%j is refused', async (initializationOptions, reason) => {
    const [{ message }] = await (await start(FILES, { initializationOptions })).type('views/a.vm', '');
    expect(message).toMatch(`this template is not checked: ${reason}`);
  });

  test("VS Code's are the flags of check", () => {
    const names = Object.keys(contributes.configuration.properties).map((key) => key.replace('velocityViews.', ''));
    const flags = Object.keys(PROJECT_FLAGS).filter((name) => name !== 'config');
    expect(names.sort()).toEqual([...flags, 'data', 'directives', 'blockDirectives'].sort());
  });
});

test('none of the code in a folder runs', async () => {
  const top = folder();
  const script = `require('node:fs').writeFileSync(${JSON.stringify(join(top, 'ran'))}, ''); module.exports = { user: 1 };`;
  const names = [
    'views/a.mock.js',
    'views/b.js',
    'views/_shared.cjs',
    'velocity.config.js',
    'node_modules/iconv-lite/index.js',
  ];
  const client = await start({ ...Object.fromEntries(names.map((name) => [name, script])), 'views/a.vm': '' });
  for (const page of ['views/a.vm', 'views/b.vm']) {
    await client.type(page, '$usre');
    expect(await client.askAt('hover', page, '$us‸er')).toBeNull();
    expect((await client.askAt('completion', page, '$‸')).map(({ label }) => label)).not.toContain('user');
  }
  expect(readdirSync(top)).toEqual([]);
});

describe('the server goes on answering', () => {
  const FILES = {
    'views/a.vm': '#parse("a.vm")',
    'views/a.json': '{ "text": "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!" }',
  };

  test.each([
    ['deep blocks', '#if($a)'.repeat(20_000)],
    ['deep calls', '$a.b('.repeat(20_000)],
    ['open marks', '#[[ #foreach( "'.repeat(20_000)],
    ['a macro that calls itself', '#macro(m $a)#m($a.b)#set($a = $a.c)#end#m($a)$a'],
    ['no text at all', '\0\ud800\uffff$'],
  ])('after %s', async (_, text) => {
    const client = await start(FILES);
    await client.type('views/a.vm', text);
    const params = { position: { line: 9, character: 9 }, context: { includeDeclaration: true } };
    for (const method of ['completion', 'hover', 'definition', 'references', 'documentSymbol', 'foldingRange'])
      await client.ask(method, 'views/a.vm', params);
    expect(await client.ask('hover', 'views/never-opened.vm', params)).toBeNull();
    expect(codesOf(await client.type('views/a.vm', '#end'))).toEqual(['syntax']);
  });

  test('after work that would never end', async () => {
    const client = await start(FILES);
    expect(await client.askAt('hover', 'views/a.vm', '$text.mat‸ches("(a+)+")')).toBeNull();
    expect(client.errors.splice(0)).toEqual([expect.stringContaining('it took more than 4 seconds')]);
    expect(codesOf(await client.type('views/a.vm', '#end'))).toEqual(['syntax']);
  });
});
