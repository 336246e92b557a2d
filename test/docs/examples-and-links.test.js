const { existsSync, readdirSync, readFileSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { velocityTools } = require('../../lib/tools');
const { IN_TWO, readFixtures } = require('../support/fixtures');
const { ROOT } = require('../support/sources');
const { render } = require('../support/views');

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
  // A block may name options after its language, as in ```vtl dialect=2.4.
  const examples = [...read(page).matchAll(/^```vtl(.*)\n([^]*?)\n```/gm)].flatMap(([, info, block]) => {
    const options = Object.fromEntries(
      info
        .split(' ')
        .slice(1)
        .map((option) => option.split('=')),
    );
    const pairs = block.includes('\n→\n')
      ? [block.split('\n→\n')]
      : block.split('\n').map((line) => line.split(/ +→ /));
    return pairs.map((pair) => [...pair, options]);
  });
  const globals = velocityTools({ locale: 'en-US', timeZone: 'UTC' });

  test.each(examples)('%s', (template, expected, options) => {
    expect(
      render(template, () => JSON.parse(blocksOf(page, 'json')[0]), { globals, logger: { warn() {} }, ...options }),
    ).toBe(expected);
  });
});

const anchorsOf = (page) =>
  [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .trim()
      .replaceAll(' ', '-'),
  );

test.each([...PAGES, 'CONTRIBUTING.md'])('the links of %s lead somewhere', (page) => {
  const isBroken = ([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(join(ROOT, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  };
  expect([...read(page).matchAll(/\]\(([^)#]*)(?:#([^)]+))?\)/g)].filter(isBroken).map(([link]) => link)).toEqual([]);
});

test('every deliberate difference is documented', () => {
  const cases = readFixtures().flatMap(({ cases }) =>
    cases.filter((testCase) => testCase.why ?? testCase[IN_TWO]?.why),
  );
  expect(
    cases.map(({ name }) => name).filter((name) => !read('docs/compatibility.md').includes(`\`${name}\``)),
  ).toEqual([]);
});
