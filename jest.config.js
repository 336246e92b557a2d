module.exports = {
  roots: ['<rootDir>/test'],
  testPathIgnorePatterns: ['/test/browser/', '/test/package/'],
  transform: { '\\.ts$': ['ts-jest', { diagnostics: false }] },
  transformIgnorePatterns: ['/node_modules/', '/dist/'],
  testTimeout: 30_000,
};
