const { existsSync, readdirSync, readFileSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { velocityTools } = require('../lib/tools');
const { readFixtures } = require('./support/fixtures');
const { render } = require('./support/views');

const ROOT = join(__dirname, '..');
const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(join(ROOT, page), 'utf8');
const blocksOf = (page, language) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)\\n\`\`\``, 'gm'))].map((match) => match[1]);

describe.each(PAGES.filter((page) => blocksOf(page, 'vtl').length > 0))('%s', (page) => {
  const examples = blocksOf(page, 'vtl').flatMap((block) =>
    block.includes('\n→\n') ? [block.split('\n→\n')] : block.split('\n').map((line) => line.split(/ +→ /)),
  );
  const globals = velocityTools({ locale: 'en-US', timeZone: 'UTC' });

  test.each(examples)('%s', (template, expected) => {
    expect(render(template, () => JSON.parse(blocksOf(page, 'json')[0]), { globals })).toBe(expected);
  });
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const targets = [...read(page).matchAll(/\]\(([^)#]+)/g)].map((match) => match[1]);
  expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
});

test('every deliberate difference is documented', () => {
  const { cases } = readFixtures().find(({ topic }) => topic === 'differences');
  expect(
    cases.map(({ name }) => name).filter((name) => !read('docs/compatibility.md').includes(`\`${name}\``)),
  ).toEqual([]);
});
