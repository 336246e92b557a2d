const common = {
  roots: ['<rootDir>/test'],
  testPathIgnorePatterns: ['/test/browser/', '/test/package/'],
  transform: { '\\.ts$': ['ts-jest', { diagnostics: false }] },
  transformIgnorePatterns: ['/node_modules/', '/dist/'],
};

// What must not depend on the dialect is tested in both.
const IN_BOTH =
  'escaping limits errors reloading differential layouts context async rejections async-adapters express-view directives loader later-renders';

module.exports = {
  testTimeout: 30_000,
  projects: [
    { ...common, displayName: '1.7' },
    {
      ...common,
      displayName: '2.4',
      testRegex: `/test/(${IN_BOTH.replaceAll(' ', '|')})\\.test\\.js$`,
      globals: { TEST_DIALECT: '2.4' },
    },
  ],
};
