const fc = require('fast-check');
const { openSnapshot } = require('../../lib/analysis/open');
const { locationOf } = require('../../lib/errors');
const { factsOf } = require('../../lib/syntax/facts');
const { parseTemplate } = require('../../lib/syntax/parse');
const { childrenOf, descendantsOf } = require('../../lib/syntax/walk');
const { readFixtures } = require('../support/fixtures');
const { printTree } = require('../support/print-tree');
const { textsOf } = require('../support/random-text');
const { dialect, errorOf, views } = require('../support/views');

const { syntax } = openSnapshot({ dialect, properties: {} }).cache.settings;
const parse = (text, reading) => parseTemplate({ name: 'page.vm', text }, syntax, reading);
const numRuns = Number(process.env.FUZZ_RUNS ?? 4000);

const PIECES = [
  ...'#if( #if($a) #iff($a) #iff( #elseif( #else #{else} #end #set( #set($a= #foreach( #macro(m #@m( #m( #* *# ## #[[ ]]#'.split(
    ' ',
  ),
  ...'$a ${a $!a $a.b( $a[ $a( $a._b #literal() #parse( == && .. true'.split(' '),
  '#foreach($a in $b)',
  ...'$#\\{}()[]"\'.,=:!- \n1a',
];

function written(text, kinds, reading) {
  const nodes = descendantsOf(parse(text, reading).body).filter(({ kind }) => kinds.includes(kind));
  return nodes.map(({ offset, end }) => text.slice(offset, end));
}

describe('the tree is lossless', () => {
  test.each([
    ['#if($a)\r\n$b.c($d)#end \r\nx', ['if', 'reference'], ['#if($a)\r\n$b.c($d)#end', '$a', '$b.c($d)', '$d']],
    ['$a.b.c("d")[0]', ['property', 'method', 'index', 'string'], ['.b', '.c("d")', '"d"', '[0]']],
    ['#set($a = "x""y $b")', ['reference'], ['$a', '$b']],
    ['#set($a = !(1 + 2) * [3] )', ['not', 'operation', 'list'], ['!(1 + 2) * [3]', '!(1 + 2)', '1 + 2', '[3]']],
    ['a## b\n#* c *##[[$d]]#', ['text'], ['a', '## b\n', '#* c *#', '#[[$d]]#']],
    ['$f($a) $b', ['reference'], ['$f', '$a', '$b']],
  ])('the spans of %j', (text, kinds, expected) => {
    expect(written(text, kinds)).toEqual(expected);
  });

  test('the fixtures print back as they are', () => {
    const templates = readFixtures().flatMap(({ cases }) => cases.flatMap(({ template }) => template ?? []));
    expect(templates.length).toBeGreaterThan(900);
    expect(templates.filter((text) => printTree(parse(text)) !== text)).toEqual([]);
  });

  test('so does any text, with or without mistakes', () => {
    const property = fc.property(textsOf(PIECES), (text) => printTree(parse(text)) === text);
    fc.assert(property, { seed: 3, numRuns });
  });

  test('each node lies within its parent, also in text that is cut off', () => {
    const holds = (parent, nodes) =>
      nodes.every((node) => parent.offset <= node.offset && node.end <= parent.end && holds(node, childrenOf(node)));
    const property = fc.property(textsOf(PIECES), fc.constantFrom('whole', 'cut-off'), (text, reading) =>
      holds({ offset: 0, end: text.length }, parse(text, reading).body),
    );
    fc.assert(property, { seed: 4, numRuns });
  });
});

describe('the parser recovers', () => {
  const errorsOf = (text) => parse(text).errors.map(({ place, message }) => `${locationOf(place).line}: ${message}`);

  test.each([
    ['#set($a = )\n$b.c(1 2)\n#end\n$d', [1, 2, 3]],
    ['#if($a ==)\n  x\n#else\n  ${y\n#end', [1, 4]],
    ['#if($a)\n#elseif(==)\n#else\n#end', [2]],
    ['#foreach($a in $b)\n  #m($a\n#end\n<p>', [4]],
    ['#set($a = "x)\n#if($a)<a href="y">#end', [2]],
    ['#iff($a)\n#else\n#end', [2]],
    ['#foreach($a in $b)\n  #iff($a)\n  #elseif($c)\n  #end\n#end', [3]],
    ['#if($a)\n#else\n#else\n#end', [3]],
    ['#[[ a\n#if(', [1, 2]],
  ])('%j has errors on lines %j', (text, lines) => {
    expect(errorsOf(text).map((error) => parseInt(error))).toEqual(lines);
  });

  test.each([
    ['#if($a)\n  #if($b)\n    x\n#end', '2: this #if'],
    ['#if($a)\n  #if($b)\n    x\n  #end\n', '1: this #if'],
    ['#foreach($a in $b)\n\t#if($a)\n\t\t#if($c)\n\t#end\n\t#if($d)\n\t#end\n#end', '3: this #if'],
    ['#if($a)\n  #if($b)\n  #else\n#else\n#end', '2: this #if'],
    ['#macro(m)\n<li class="#if($a)on">\n#end', '2: this #if'],
  ])('the indentation of %j shows which block is open', (text, start) => {
    expect(errorsOf(text)).toEqual([`${start} has no #end`]);
    expect(errorOf(() => views({}).engine.renderString(text)).line).toBe(parseInt(start));
  });

  test('a render throws the first of the errors that a tool gets', () => {
    const firstOf = ({ errors: [error] }) => error && `${error.place.offset} ${error.message}`;
    const texts = textsOf(PIECES.filter((piece) => !piece.includes('@')));
    const property = fc.property(texts, (text) => firstOf(parse(text)) === firstOf(parse(text, 'to-first-error')));
    fc.assert(property, { seed: 5, numRuns });
  });

  test('a limit says that the rest is not read', () => {
    expect(errorsOf('#end\n'.repeat(6000)).at(-1)).toBe('5001: after 5000 errors, the rest of this file is not read');
  });

  test('text that is cut off closes its brackets and its string', () => {
    const text = '#set($a = [$b.c("x ${d.e';
    expect(written(text, ['set', 'property'], 'cut-off')).toEqual([text, '.e']);
    expect(written(text, ['set'])).toEqual([]);
  });

  test.each(['#if\u00a0($a)#end', '#set($a\u00a0= 1)', '#foreach\u00a0($a in $b)#end', '#m($a\u202f$b)'])(
    'the error of %j names the no-break space',
    (text) => {
      expect(errorsOf(text)).toEqual([expect.stringMatching(/but found a no-break space \(U\+(?:00A0|202F)\)/)]);
    },
  );

  test('one that turns a directive into text gets a warning, unless it stands in prose', () => {
    const { warnings, errors } = parse('#set\u00a0($a = 1) see #faq\u00a0(below)');
    expect([...errors, ...warnings].map(({ message }) => message)).toEqual([
      'expected "(" after #set, but found a no-break space (U+00A0): type a plain space in its place',
    ]);
  });
});

test('the facts say what a template defines, calls, includes, reads and sets', () => {
  const facts = factsOf(
    parse(`## @vtlvariable name="user" #hidden() $hidden
#macro(row $item)#cell($item.name)#end #set($n = '#nope()')
#foreach($o in $orders)#if(!$o.paid && $o.total > $limit)#parse("late.vm")#end#end \\$price`),
  );
  expect(facts.macros.map(({ name }) => name)).toEqual(['row']);
  expect(facts.calls.map(({ node, macro }) => `${node.name} in ${macro.name}`)).toEqual(['cell in row']);
  expect(facts.includes.map(({ node }) => node.text)).toEqual(['late.vm']);
  expect(facts.declarations.map(({ name, directive }) => `${name} ${directive?.kind}`)).toEqual([
    'user undefined',
    'item macro',
    'n set',
    'o foreach',
  ]);
  expect(facts.reads.map(({ node, role, isLocal }) => `${node.spelling} ${role}${isLocal ? ' local' : ''}`)).toEqual([
    '$item.name value local',
    '$orders looped-over',
    '$o.paid tested local',
    '$o.total compared local',
    '$limit compared',
    '$price escaped',
  ]);
});
