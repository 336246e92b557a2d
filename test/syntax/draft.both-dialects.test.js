const fc = require('fast-check');
const { openSnapshot } = require('../../lib/analysis/open');
const { parseDraft } = require('../../lib/syntax/draft');
const { parseTemplate } = require('../../lib/syntax/parse');
const { forEachSyntaxNode } = require('../../lib/syntax/walk');
const { readFixtures } = require('../support/fixtures');
const { textsOf } = require('../support/random-text');
const { dialect } = require('../support/views');

const { syntax } = openSnapshot({ dialect, properties: {} }).cache.settings;

function written(text, kinds, options) {
  const { parts } = parseDraft({ name: 'page.vm', text }, syntax, options);
  return parts.filter(({ node }) => kinds.includes(node.kind)).map(({ offset, end }) => text.slice(offset, end));
}

test.each([
  ['#if($a)\r\n$b.c($d)#end \r\nx', ['if', 'reference'], ['#if($a)\r\n$b.c($d)#end', '$a', '$b.c($d)', '$d']],
  ['$a.b.c("d")', ['property', 'method', 'string'], ['b', 'c("d")', '"d"']],
  ['#set($a = "x""y $b")', ['reference'], ['$a', '$b']],
  ['#{if}($a)1#{else}2#end', ['directive-name', 'section'], ['#{if}', '1', '#{else}', '2', '#end']],
  ['a ## b\n#* c *# #[[$d]]#', ['text', 'reference'], ['## b\n', '#* c *#', '#[[$d]]#']],
  ['$f($a) $b', ['reference'], ['$f', '$a', '$b']],
])('the parts of %j', (text, kinds, expected) => {
  expect(written(text, kinds)).toEqual(expected);
});

test.each([
  ['an open block runs to the end', '#foreach($a in $b)$a', ['#foreach($a in $b)$a']],
  ['a stray #end is passed over', '#end #foreach($a in $b)#end', ['#foreach($a in $b)#end']],
  ['a broken head keeps its #end', '#foreach($a in $b)#if(==)#end.#end!', ['#foreach($a in $b)#if(==)#end.#end']],
  ['a broken #set has none', '#foreach($a in $b)#set(1)#end.#end', ['#foreach($a in $b)#set(1)#end']],
])('%s', (_, text, expected) => {
  expect(written(text, ['foreach'])).toEqual(expected);
});

test('text that is cut off closes its brackets and its string', () => {
  const text = '#set($a = [$b.c("x ${d.e';
  expect(written(text, ['set', 'property'], { isCutOff: true })).toEqual([text, 'e']);
  expect(written(text, ['set'])).toEqual([]);
});

test('the fixtures have the same nodes as for a render', () => {
  const nodesOf = (tree) => {
    const nodes = new Set();
    forEachSyntaxNode(tree, ({ kind, offset }) => offset === undefined || nodes.add(`${kind} ${offset}`));
    return [...nodes].join();
  };
  const differs = (text) => {
    const source = { name: 'page.vm', text };
    let exact;
    try {
      exact = parseTemplate(source, syntax);
    } catch {
      return false;
    }
    return nodesOf(exact) !== nodesOf(parseDraft(source, syntax).syntax);
  };
  const templates = readFixtures().flatMap(({ cases }) => cases.flatMap(({ template }) => template ?? []));
  expect(templates.length).toBeGreaterThan(900);
  expect(templates.filter(differs)).toEqual([]);
});

test('any text is a draft whose parts lie within it', () => {
  const pieces = [
    ...'#if( #elseif( #else #end #set( #foreach( #macro( #@m( #m( #* #[[ $a ${a $a.b( $a[ $a('.split(' '),
    ...'$#\\{}()[]"\'.,= \n1a',
  ];
  const property = fc.property(textsOf(pieces), fc.boolean(), (text, isCutOff) =>
    parseDraft({ name: 'page.vm', text }, syntax, { isCutOff }).parts.every(
      ({ offset, end }) => offset >= 0 && offset <= end && end <= text.length,
    ),
  );
  expect(fc.check(property, { seed: 3, numRuns: Number(process.env.FUZZ_RUNS ?? 4000) }).counterexample).toBeNull();
});
