const { runCommand } = require('../support/command');
const { errorOf, folder, render, views } = require('../support/views');

const EMPTY = '#if($e)1.7#{else}2.4#end';

test('the option wins over the property, and the default is 1.7', () => {
  const properties = { 'velocity-views.dialect': '2.4' };
  const chosen = [{}, { properties }, { properties, dialect: '1.7' }].map((options) =>
    render(EMPTY, { e: '' }, options),
  );
  expect(chosen).toEqual(['1.7', '2.4', '1.7']);
  expect(errorOf(() => render('', {}, { dialect: 2.4 })).code).toBe('config');
  expect(errorOf(() => render('', {}, { properties: { 'velocity-views.dialect': '3' } })).code).toBe('config');
});

test('a syntax error that the other dialect would accept names the option', () => {
  expect(errorOf(() => render("${a|'b'}")).message).toContain("dialect: '2.4'");
  expect(errorOf(() => render('${a-b}', {}, { dialect: '2.4' })).message).toContain("dialect: '1.7'");
  expect(errorOf(() => render('#end')).message).not.toContain('dialect');
});

test.each([
  [
    { 'parser.space_gobbling': 'lines', 'directive.if.empty_check': true },
    undefined,
    /parser.space_gobbling .* dialect: '2.4'/,
  ],
  [
    { 'resource.loaders': 'file', 'resource.default_encoding': 'UTF-8' },
    undefined,
    /resource.loaders .* dialect: '2.4'/,
  ],
  [{ 'velocimacro.context.localscope': true }, '2.4', /no effect in the 2.4 dialect/],
  [{ 'resource.loaders': 'file', 'resource.default_encoding': 'UTF-8' }, '1.7', undefined],
  [{ 'parser.space_gobbling': 'lines' }, '2.4', undefined],
])('%j with the dialect %s warns %s', (properties, dialect, warning) => {
  expect(views({}, { properties, dialect }).warnings).toEqual(warning ? [expect.stringMatching(warning)] : []);
});

test("in 2.4, what is empty among JavaScript's values is false", () => {
  class Cart {
    isEmpty() {
      return true;
    }
  }
  const falsy = [new Map(), new Set(), new Uint8Array(), 0n, new Cart(), new (require('big.js'))(0)];
  const truthy = [new Date(0), new Set([0]), new URL('https://example.com'), NaN];
  const source = '#foreach($v in $values)#if($v)y#{else}n#end#end';
  expect(render(source, { values: [...falsy, ...truthy] }, { dialect: '2.4' })).toBe('nnnnnnyyyy');
});

test('in 2.4, a method of a class is also a property, and tools convert their arguments', () => {
  class User {
    isAdmin() {
      return false;
    }
  }
  const globals = require('../../lib/tools').velocityTools();
  const source = '$u.isAdmin $display.space("2")|';
  expect(render(source, { u: new User() }, { dialect: '2.4', globals })).toBe('false   |');
});

test('an alternative to a promise says to await it', () => {
  expect(errorOf(() => render('${p|1}', { p: Promise.resolve(0) }, { dialect: '2.4' })).message).toContain('await');
});

test('the commands take --dialect', () => {
  const cwd = folder({ 'views/a.vm': "${a|'b'}" });
  expect(runCommand(['render', 'views/a.vm', '--dialect', '2.4'], { cwd }).stdout).toBe('b');
  expect([runCommand(['check'], { cwd }).status, runCommand(['check', '--dialect', '2.4'], { cwd }).status]).toEqual([
    1, 0,
  ]);
  expect(runCommand(['serve', '--dialect', '2'], { cwd }).status).toBe(2);
});
