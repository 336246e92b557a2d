const { indentationRules, wordPattern } = require('../language-configuration.json');

test.each([
  ['  #if($a)', { opens: true, closes: false }],
  ['#{foreach}($a in $b)', { opens: true, closes: false }],
  ['#@box()', { opens: true, closes: false }],
  ['  #elseif($a)', { opens: true, closes: true }],
  ['#{else}', { opens: true, closes: true }],
  ['  #end', { opens: false, closes: true }],
  ['#if($a)b#{end}', { opens: false, closes: false }],
  ['#set($a = 1)', { opens: false, closes: false }],
  ['## #if($a)', { opens: false, closes: false }],
  ['#endless', { opens: false, closes: false }],
])('the indentation of %j', (line, expected) => {
  expect({
    opens: new RegExp(indentationRules.increaseIndentPattern).test(line),
    closes: new RegExp(indentationRules.decreaseIndentPattern).test(line),
  }).toEqual(expected);
});

test('a word is a name without its sigil, or a number', () => {
  const words = '#row($!{user.first-name} $n-1.5) größe'.match(
    new RegExp(wordPattern.pattern, `g${wordPattern.flags}`),
  );
  expect(words).toEqual(['row', 'user', 'first-name', 'n', '1.5', 'größe']);
});
