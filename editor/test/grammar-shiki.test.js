const { execFileSync } = require('node:child_process');
const { join } = require('node:path');
const { HTML, NOT_VTL, unmarked, VTL } = require('./grammar/samples');
const { loadTokenizers } = require('./grammar/tokenize');

const textsOf = (rows) => rows.map(([marked]) => unmarked(marked));
const TEXTS = { velocity: textsOf(VTL), 'velocity-html': [...textsOf([...VTL, ...HTML]), ...NOT_VTL] };

let tokenizers;
beforeAll(async () => {
  tokenizers = await loadTokenizers();
});

describe.each(['oniguruma', 'javascript'])('with its %s engine, Shiki', (engine) => {
  test.each(Object.entries(TEXTS))('gives the scopes of %s that VS Code gives', (lang, texts) => {
    const input = JSON.stringify(texts.map((text) => ({ lang, text })));
    const output = execFileSync(process.execPath, [join(__dirname, 'grammar/shiki.mjs'), engine], { input });
    const expected = texts.map((text) =>
      tokenizers[lang](text).map(({ start, end, scopes }) => [text.slice(start, end), scopes.join(' ')]),
    );
    expect(JSON.parse(output)).toEqual(expected);
  });
});
