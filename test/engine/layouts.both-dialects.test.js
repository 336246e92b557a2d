const { errorOf, views } = require('../support/views');

const FILES = { 'page.vm': 'page', 'layouts/main.vm': '[$screen_content]', 'layouts/print.vm': '{$screen_content}' };
const withPage = (page, options = { layout: 'layouts/main.vm' }) =>
  views({ ...FILES, 'page.vm': page }, options).engine;

test('the layout gets the page, and all that it set or defined', () => {
  const { engine } = views(
    {
      'page.vm': '#set($title = "<i>$name")#define($head)<meta>#end#macro(m)m#end<p>$name#stop unseen',
      'frame.vm': '$title $head #m() $screen_content $screen_content.length()',
    },
    { layout: 'frame' },
  );
  expect(engine.render('page', { name: '&' })).toBe('<i>&amp; <meta> m <p>&amp; 4');
});

test.each([
  ['#set($layout = "print.vm")x', '{x}'],
  ['#set($layout = "layouts/print.vm")x', '{x}'],
  ['#set($layout = false)$a', '&lt;'],
  ['$layout', '[layouts/print.vm]'],
  ['#foreach($layout in [1])#end', '[]'],
])("%s gives %s, whatever the model's layout", (page, expected) => {
  expect(withPage(page).render('page', { a: '<', layout: 'layouts/print.vm' })).toBe(expected);
});

test('without the option, $layout is an ordinary variable', () => {
  expect(withPage('#set($layout = "grid")$layout', {}).render('page')).toBe('grid');
});

test('one render can choose another layout or none, and a string has none unless it asks', () => {
  const engine = withPage('x');
  expect([
    engine.render('page', {}, { layout: false }),
    engine.render('page', {}, { layout: 'layouts/print' }),
  ]).toEqual(['x', '{x}']);
  expect([engine.renderString('s'), engine.renderString('s', {}, { layout: 'layouts/print' })]).toEqual(['s', '{s}']);
});

test("VelocityLayoutServlet's properties work, with its defaults, and the option wins", () => {
  const directory = { 'tools.view.servlet.layout.directory': 'layouts/' };
  const both = { ...directory, 'tools.view.servlet.layout.default.template': 'main.vm' };
  expect(withPage('x', { properties: both }).render('page')).toBe('[x]');
  expect(withPage('#set($layout = "print.vm")x', { properties: both }).render('page')).toBe('{x}');
  expect(withPage('x', { properties: both, layout: false }).render('page')).toBe('x');
  expect(errorOf(() => withPage('x', { properties: directory }).render('page')).message).toContain(
    'layouts/Default.vm',
  );
});

test('with local scope too, the macros of the page reach the layout', () => {
  const properties = { 'velocimacro.permissions.allow.inline.local.scope': true };
  expect(
    views({ 'page.vm': '#macro(m)m#end', 'frame.vm': '#m()' }, { layout: 'frame', properties }).engine.render('page'),
  ).toBe('m');
});
