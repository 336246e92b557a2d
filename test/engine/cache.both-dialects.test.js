const { views } = require('../support/views');

describe('the cache', () => {
  test('counts hits, misses and entries', () => {
    const { engine } = views({ 'page.vm': 'x' });
    for (const name of ['page.vm', 'page.vm', 'page']) engine.render(name);
    for (const source of ['a', 'a']) engine.renderString(source);
    expect(engine.stats()).toEqual({ hits: 3, misses: 2, entries: 2 });
  });

  test('is bounded by size, and still renders what does not fit', () => {
    const { engine } = views({}, { cache: { maxSize: 25 } });
    for (const letter of 'abc') engine.renderString(letter.repeat(10));
    expect([engine.renderString('d'.repeat(99)).length, engine.stats().entries]).toEqual([99, 2]);
  });

  test('never takes a source for a file', () => {
    const { engine } = views({ 'page.vm': 'file' });
    expect([engine.render('page.vm'), engine.renderString('\0page.vm'), engine.render('page.vm')]).toEqual([
      'file',
      '\0page.vm',
      'file',
    ]);
  });

  test('keeps no inline macro from one render to the next', () => {
    const { engine } = views({ 'a.vm': '#macro(m)a#end#parse("b.vm")', 'b.vm': '#m()' });
    expect(['a', 'a', 'b', 'a'].map((name) => engine.render(name))).toEqual(['a', 'a', '#m()', 'a']);
  });
});
