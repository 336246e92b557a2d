const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { createEngine } = require('../../lib');
const { KEYS } = require('../../lib/config/keys');
const { parseProperties } = require('../../lib/config/properties-syntax');
const { runScript } = require('../support/command');
const { errorOf, folder, views } = require('../support/views');

const withFile = (text, files) => views({ 'velocity.properties': text, ...files });

describe('velocity.properties', () => {
  test("has Java's syntax", () => {
    const text =
      '# comment \\\n! too\n a = 1 \nb:\u00a02\nc 3\nd = x, \\\n   y\\,z\\u00e9\\t.\n\ne\\ f=C:\\\\dir\ng\nh = end\\';
    expect(parseProperties({ name: '', text }).map(({ key, items }) => [key, ...items])).toEqual([
      ['a', '1'],
      ['b', '2'],
      ['c', '3'],
      ['d', 'x', 'y,zé\t.'],
      ['e f', 'C:\\dir'],
      ['g'],
      ['h', 'end'],
    ]);
  });

  test("has what Velocity's ExtendedProperties add", () => {
    const lines = [
      'include = conf/more.properties',
      'include = gone.properties',
      'runtime.log = C:\\users\\me\\v.log',
      'velocimacro.library = macros\\forms.vm, \\',
      '  # a.vm is retired, \\',
      '',
      '  ${dir}/new.vm',
      'directive.foreach.counter.name =',
      'dir = macros',
    ];
    const files = {
      'velocity.properties': lines.join('\r\n'),
      'conf/more.properties': 'directive.foreach.maxloops = 2',
      'macros/forms.vm': '#macro(f)f#end',
      'macros/new.vm': '#macro(n)n#end',
    };
    const { engine, warnings, save } = views(files, { watch: true });
    const page = () => engine.renderString('#f()#n()#foreach($i in [1..5])$velocityCount#end');
    expect([page(), warnings]).toEqual(['fn12', [expect.stringMatching(/:2:1: include: there is no file/)]]);
    save({ 'conf/more.properties': 'directive.foreach.maxloops = 1' });
    expect(page()).toBe('fn1');
  });

  test('warns that Java takes the first of a repeated key', () => {
    expect(withFile('velocimacro.max.depth = 1\nvelocimacro.max.depth = 2').warnings).toEqual([
      expect.stringMatching(/:2:1: velocimacro.max.depth .* Java takes the first/),
    ]);
  });

  test.each([
    'resource.loader = theme, webapp, file\ntheme.resource.loader.path = theme\nwebapp.resource.loader.path = /WEB-INF/vm\nfile.resource.loader.path = base',
    'resource.loaders = theme, webapp, file\nresource.loader.theme.path = theme\nresource.loader.webapp.path = /\nresource.loader.file.path = base',
  ])('takes the paths of loaders of any name, in order', (text) => {
    const base = folder({
      'app.properties': text,
      'theme/a.vm': 'theme#parse("b.vm")',
      'base/a.vm': 'base',
      'base/b.vm': '!',
    });
    const { engine, warnings } = views({}, { root: undefined, properties: join(base, 'app.properties') });
    expect([engine.render('a'), warnings.filter((text) => !text.includes('dialect'))]).toEqual([
      'theme!',
      [expect.stringContaining('webapp')],
    ]);
  });

  test('adds up repeated lists, and takes the last of other repeated keys', () => {
    const text =
      'velocimacro.library = a.vm\nvelocimacro.library = b.vm\ndirective.foreach.maxloops = 1\ndirective.foreach.max_loops = 2';
    const { engine } = withFile(text, { 'a.vm': '#macro(a)a#end', 'b.vm': '#macro(b)b#end' });
    expect(engine.renderString('#a()#b()#foreach($i in [1..5])$i#end')).toBe('ab12');
  });

  test.each(KEYS.maxParseDepth)('answers to %s', (key) => {
    const { engine, warnings } = withFile(`${key} = 3`, { 'p.vm': 'x#parse("p.vm")' });
    expect([engine.render('p'), engine.render('p')]).toEqual(['xxx', 'xxx']);
    expect(warnings).toEqual([expect.stringContaining('p.vm:1:2: #parse skipped')]);
  });

  test("is quiet about the JVM's keys and the application's own", () => {
    const keys =
      'resource.loader file.resource.loader.class class.resource.loader.cache runtime.log.logsystem.class parser.pool.size output.encoding velocimacro.library.autoreload resource.loader.file.class my.own.key';
    expect(withFile(`${keys.replaceAll(' ', ' = x\n')} = x\nparser.space_gobbling = bc`).warnings).toEqual([]);
  });

  test('warns once about a near-miss and about a behaviour that is missing', () => {
    const { engine, warnings, save } = views(
      { 'velocity.properties': 'velocimacro.libary = x\nuserdirective = my.Own' },
      { watch: true },
    );
    save({ 'velocity.properties': 'velocimacro.libary = x\nuserdirective = my.Own\n' });
    engine.renderString('');
    expect(warnings).toEqual([
      expect.stringMatching(/velocity\.properties:1:1: velocimacro\.libary .* did you mean velocimacro\.library\?/),
      expect.stringMatching(/:2:1: userdirective is not supported/),
    ]);
  });

  test.each([
    ['directive.foreach.maxloops', 'many'],
    ['runtime.references.strict', 'maybe'],
    ['input.encoding', 'base64'],
    ['input.encoding', 'C:\\users'],
    ['input.encoding', '${input.encoding}'],
    ['directive.foreach.counter.name', '$row'],
    ['velocimacro.library', 'gone.vm'],
  ])('refuses %s = %s at start-up, with file, line and key', (key, value) => {
    const error = errorOf(() => withFile(`\n${key} = ${value}`));
    expect(error).toMatchObject({ code: 'config', file: expect.stringMatching(/velocity\.properties$/), line: 2 });
    expect(error.message).toContain(`:2:1: ${key}: `);
  });

  test('gives the roots, relative to itself, unless the options do', () => {
    const base = folder({
      'conf/app.properties': 'file.resource.loader.path = ../a, ../b',
      'a/x.vm': 'a',
      'b/y.vm': 'b',
      'conf/bad.properties': 'file.resource.loader.path = gone',
    });
    const properties = join(base, 'conf/app.properties');
    expect(createEngine({ properties, watch: false }).renderString('#parse("x.vm")#parse("y.vm")')).toBe('ab');
    expect(views({ 'x.vm': 'option' }, { properties }).engine.render('x')).toBe('option');
    expect(errorOf(() => createEngine({ properties: join(base, 'conf/bad.properties') }))).toMatchObject({
      code: 'config',
      line: 1,
    });
    expect(errorOf(() => createEngine({ properties: join(base, 'gone.properties') })).code).toBe('config');
  });

  test('is found in the working folder, where the root is views', () => {
    const base = folder({
      'velocity.properties': 'directive.foreach.counter.name = n',
      'views/page.vm': '#foreach($i in [5])$n#end',
    });
    expect(
      runScript(`process.chdir(${JSON.stringify(base)}); console.log(velocity.createEngine().render('page'))`).stdout,
    ).toBe('1\n');
  });

  test('has an example that names every key and, with every line on, changes no default', () => {
    const example = readFileSync(join(__dirname, '../../velocity.properties.example'), 'utf8');
    for (const key of Object.values(KEYS).flat()) expect(example).toContain(key);
    const source = '#foreach($i in [1, 2])$velocityCount$velocityHasNext#end#include($no)';
    expect(withFile(example).engine.renderString(source)).toBe(views().engine.renderString(source));
    const { engine, warnings } = withFile(example.replace(/^#(?=[a-z])/gm, ''), { 'VM_global_library.vm': '' });
    expect([engine.renderString(source), warnings]).toEqual([views().engine.renderString(source), []]);
  });
});
