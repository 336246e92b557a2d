const common = {
  roots: ['<rootDir>/test'],
  testPathIgnorePatterns: ['/test/browser/', '/test/package/'],
  transform: { '\\.ts$': ['ts-jest', { diagnostics: false }] },
  transformIgnorePatterns: ['/node_modules/', '/dist/'],
};

module.exports = {
  testTimeout: 30_000,
  projects: [
    { ...common, displayName: '1.7' },
    // A file whose name ends in `.both-dialects.test.js` runs a second time, with 2.4 as its engines' dialect.
    { ...common, displayName: '2.4', testMatch: ['**/*.both-dialects.test.js'], globals: { TEST_DIALECT: '2.4' } },
  ],
};
