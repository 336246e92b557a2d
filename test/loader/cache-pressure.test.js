const { views } = require('../support/views');

const NAMES = ['a.vm', 'b.vm', 'c.vm', 'd.vm', 'e.vm', 'f.vm'];
const FILES = Object.fromEntries(NAMES.map((name) => [name, `page ${name}.`]));

function warningsOf(options, render) {
  const { engine, warnings, save } = views(FILES, options);
  for (let round = 0; round < 5; round++) for (const name of NAMES) render(engine, name, round, save);
  return warnings;
}

const asFile = (engine, name) => engine.render(name);

describe('templates that do not fit in the cache are one warning, which names the option', () => {
  test.each([
    ['files in production', {}, asFile],
    ['files in development', { watch: true }, asFile],
    ["a loader's templates", { loader: (name) => FILES[name] }, asFile],
    ['strings', {}, (engine, name) => engine.renderString(FILES[name])],
    ['parsed files', {}, (engine, name) => engine.renderString('#parse($name)', { name })],
  ])('%s', (_, options, render) => {
    expect(warningsOf({ ...options, cache: { max: 3 } }, render)).toEqual([
      expect.stringMatching(/more than 3 templates are in use.*raise the option cache\.max$/),
    ]);
    expect(warningsOf({ ...options, cache: { maxSize: 35 } }, render)).toEqual([
      expect.stringMatching(/more than 35 characters.*raise the option cache\.maxSize$/),
    ]);
  });

  test('one that is larger than the whole cache', () => {
    const warnings = warningsOf({ cache: { maxSize: 5 } }, (engine) => engine.render('a.vm'));
    expect(warnings).toEqual([expect.stringContaining('cache.maxSize')]);
  });
});

describe('there is no warning', () => {
  test('if they just fit', () => {
    expect(warningsOf({ cache: { max: NAMES.length } }, asFile)).toEqual([]);
  });

  test('for edits', () => {
    const edit = (engine, name, round, save) => (save({ [name]: String(round % 2) }), engine.render(name));
    expect(warningsOf({ watch: true, cache: { max: NAMES.length } }, edit)).toEqual([]);
  });

  test('for sources that are used once, even if they push a file out, since no cache could hold them', () => {
    const render = (engine, name, round) => (name === 'a.vm' ? engine.render(name) : engine.renderString(name + round));
    expect(warningsOf({ watch: true, cache: { max: 3 } }, render)).toEqual([]);
  });
});
