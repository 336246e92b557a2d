const fc = require('fast-check');
const { completionsAt } = require('../../../lib/analysis/editing/completion');
const { hoverAt } = require('../../../lib/analysis/editing/hover');
const { definitionsAt, macroUsesAt } = require('../../../lib/analysis/editing/navigation');
const { blocksOf, foldsOf } = require('../../../lib/analysis/editing/outline');
const { EditedProject } = require('../../../lib/analysis/editing/project');
const { edit } = require('../../support/editing');
const { textsOf } = require('../../support/random-text');

const DATA = '{ "user": { "name": "Ada" } }';

function findings(...args) {
  const { project, path, text } = edit(...args);
  return project.findingsIn(path, text).map(({ check, fix }) => (fix ? `${check} → ${fix.text}` : check));
}

test('unsaved text is checked against the mock data', () => {
  expect(findings('$user.nmae', { 'page.vm': '', 'page.json': DATA })).toEqual(['mock-data → name']);
});

test("a partial has the findings that its page's data gives, and the page does not", () => {
  const files = { 'page.vm': '#parse("part.vm")', 'page.json': DATA, 'part.vm': '$user.naem' };
  expect(findings('$usre', files, { name: 'part.vm' })).toEqual(['mock-data → user']);
  expect(findings('#parse("part.vm")', files)).toEqual([]);
});

test('a library is checked with the pages that call it, however many others there are', () => {
  const others = [...'abcdefg'].flatMap((page) => [
    [`${page}.vm`, ''],
    [`${page}.json`, DATA],
  ]);
  const [name, text] = ['VM_global_library.vm', '#macro(card $u)$u.nmae#end'];
  const files = { ...Object.fromEntries(others), [name]: text, 'z.vm': '#card($user)', 'z.json': DATA };
  expect(findings(text, files, { name })).toEqual(['mock-data → name']);
});

test.each([
  ['$order.address.addres', '$order.address.address'],
  ['$order.getAddres()', '$order.getAddress()'],
  ['$order["firstname"]', '$order["first name"]'],
  ['$order.firstname', undefined],
  ['$pagetitle', undefined],
  ['#include("header.vm" "header.v")', '#include("header.vm" "header.vm")'],
  ["#parse('its.vm')", undefined],
  ['#parse("h\\u0065ade.vm") "heade.vm"', '#parse("header.vm") "heade.vm"'],
])('the fix of %s gives %s', (page, expected) => {
  const data = { order: { address: { address: 1 }, 'first name': 1 }, 'page.title': 1 };
  const { project, path } = edit(page, { 'page.json': JSON.stringify(data), 'header.vm': '', "it's.vm": '' });
  const [{ fix, message }] = project.findingsIn(path, page);
  expect(message).toMatch('Did you mean');
  expect(fix && page.slice(0, fix.offset) + fix.text + page.slice(fix.end)).toBe(expected);
});

test('a declared name is no slip', () => {
  expect(findings('$usre', { 'page.json': DATA })).toEqual(['mock-data → user']);
  expect(findings('#* @vtlvariable name="usre" type="x.U" *#$usre', { 'page.json': DATA })).toEqual([]);
});

test('a library is checked without the macros that only its saved text has', () => {
  const name = 'VM_global_library.vm';
  expect(findings('#macro(a)#gone()#end', { [name]: '#macro(gone)#end' }, { name })).toEqual(['undefined-macro']);
});

test('bytes that a render cannot read are an error, though the editor has read them', () => {
  const { project, path } = edit('', { 'page.vm': Buffer.from('a\ncafé', 'latin1') });
  expect(project.findingsIn(path, 'new\na\ncafé')).toMatchObject([{ check: 'encoding', place: { offset: 9 } }]);
});

test('a fix for a map has no dots, since a map cannot follow them', () => {
  const [files, options] = [{ 'm.properties': 'cart.total = Sum' }, { bundles: 'm', messages: 'lang' }];
  expect(findings('$lang.carttotal $text.carttotal', files, options)).toEqual([
    'missing-message',
    'missing-message → cart.total',
  ]);
});

test('any text has answers at any place', () => {
  const unsaved = {};
  const files = { 'a.vm': '#parse("b.vm")', 'b.vm': '#parse("a.vm")', 'a.json': DATA, 'm.properties': 'k = v' };
  const { project, path } = edit('', files, { name: 'a.vm', bundles: 'm' });
  const editing = new EditedProject(project.inspection, (one) => unsaved[one]);
  const pieces = [
    ...'#if( #else #end #set($a= #macro(m #@m( #m( #define( #parse("b.vm") $a $user $text.k ${a .name .get( #* *#'.split(
      ' ',
    ),
    '#foreach($a in ',
    ...'$#\\{}()[]"\'., \n1',
  ];
  const property = fc.property(textsOf(pieces), fc.nat(), (text, at) => {
    unsaved[path] = text;
    const [file, cursor] = [editing.fileAt(path), at % (text.length + 1)];
    const spans = [
      ...completionsAt(file, cursor).map(({ offset, end }) => ({ offset, end })),
      ...[...definitionsAt(file, cursor), ...macroUsesAt(file, cursor, [editing]).calls].filter(
        ({ source }) => source.name === path,
      ),
      ...[hoverAt(file, cursor) ?? [], foldsOf(file), blocksOf(file)].flat(),
    ];
    return spans.every(({ offset, end }) => offset >= 0 && offset <= end && end <= text.length);
  });
  fc.assert(property, { seed: 5, numRuns: Number(process.env.FUZZ_RUNS ?? 1000) });
});
