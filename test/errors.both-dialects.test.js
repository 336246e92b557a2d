const { VelocityError } = require('../lib');
const { errorOf, render, views } = require('./support/views');

test('an error has its place, an excerpt, its cause, and the calls that led there', () => {
  const { engine } = views({
    'page.vm': '<h1>\n  #parse("parts/list.vm")',
    'parts/list.vm': '#foreach($i in [1])#row($shop)#end',
    'VM_global_library.vm': '#macro(row $p)\r\n\t<td>$p.total()</td>\r\n#end',
  });
  const cause = new Error('no prices');
  const shop = {
    total() {
      throw cause;
    },
  };
  for (let pass = 0; pass < 2; pass++) {
    const error = errorOf(() => engine.render('page', { shop }));
    expect(error).toBeInstanceOf(VelocityError);
    expect(error).toMatchObject({
      name: 'VelocityError',
      code: 'render',
      file: 'VM_global_library.vm',
      line: 2,
      column: 6,
      cause,
    });
    expect(error.message).toBe(
      [
        'VM_global_library.vm:2:6: total() failed: no prices',
        '',
        '  1 | #macro(row $p)',
        '  2 | \t<td>$p.total()</td>',
        '    | \t    ^',
        '',
        '  in #row at parts/list.vm:1:20',
        '  in #parse at page.vm:2:3',
      ].join('\n'),
    );
  }
});

test.each([
  ['a\n #if($a)\n#foreach($i in $l)#end', '2:2: this #if has no #end'],
  ['a#end', '1:2: this #end has no block to close'],
  ['#foreach($i in $l)#elseif($a)#end', '1:19: expected the #end of #foreach, but found #elseif'],
  ['#set($x = "open)', '1:11: this string has no closing "'],
  ['#set($x = "a ${b")', '1:17: expected "}" to close "${", but found the end of the string'],
  ['#set(x = 1)', '1:6: expected the $reference to set, but found "x"'],
  ['#if($a = 1)#end', '1:8: expected ")" to close #if(, but found "="'],
  ['#define FOO 1', '1:1: #define is written as #define($name); to print it as text, write \\#define'],
  ['#parse(header)', '1:1: the argument header of #parse needs quotes or a $'],
  ['x $l.get($l.size())', '1:3: get() failed: index 0 is out of bounds for length 0'],
  ['x\n#parse("gone.vm")', '2:1: cannot find "gone.vm"; looked for '],
  ['#set($x = """a"" \\u0041 $o.broken")', '1:25: no value'],
  ['#macro(m $p)$p#end#foreach($i in [1])#m($o.broken)#end', '1:41: no value'],
  ['x $o.broken', '1:3: no value'],
])('%j says what is wrong and where', (source, start) => {
  const o = {
    get broken() {
      throw new Error('no value');
    },
  };
  const { engine } = views();
  for (let pass = 0; pass < 3; pass++) {
    const { message } = errorOf(() => engine.renderString(source, { l: [], o }));
    expect(message.slice(0, start.length + 9)).toBe(`<string>:${start}`);
  }
});

test('a syntax error in a parsed file or in evaluated text lists the caller', () => {
  const { engine } = views({ 'bad.vm': '\n#end' });
  expect(errorOf(() => engine.renderString('#parse("bad.vm")')).message).toMatch(
    /^bad\.vm:2:1:[^]*in #parse at <string>:1:1$/,
  );
  expect(errorOf(() => engine.renderString(" #evaluate('#end')")).message).toMatch(
    /^<#evaluate>:1:1:[^]*in #evaluate at <string>:1:2$/,
  );
});

test('the excerpt of a long line is a window around the caret', () => {
  const [, , line, caret] = errorOf(() => render(`${'x'.repeat(5000)}#end ${'y'.repeat(5000)}`)).message.split('\n');
  expect(line.length).toBeLessThan(130);
  expect(line.indexOf('#end')).toBe(caret.indexOf('^'));
});

test('whatever a helper throws becomes the cause', () => {
  for (const cause of ['text', Object.create(null), new VelocityError('parse', 'inner')]) {
    const error = errorOf(() =>
      render('$h.run()', {
        h: {
          run() {
            throw cause;
          },
        },
      }),
    );
    expect([error.code, error.line, error.cause]).toEqual(['render', 1, cause]);
  }
});
