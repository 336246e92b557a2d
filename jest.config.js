// Node would read these certificates each time a test starts it, and no test uses TLS.
delete process.env.NODE_EXTRA_CA_CERTS;
// Otherwise esbuild leaves a thread and a process behind for each test file that uses it.
process.env.ESBUILD_WORKER_THREADS = '0';

const common = {
  roots: ['<rootDir>/test'],
  testPathIgnorePatterns: ['/test/browser/', '/test/package/'],
  testEnvironment: '<rootDir>/test/jest/environment.js',
  resolver: '<rootDir>/test/jest/resolver.js',
  transform: {},
};

module.exports = {
  globalSetup: '<rootDir>/test/jest/bundle-sources.mjs',
  // Jest would leave a core idle.
  maxWorkers: '100%',
  testSequencer: '<rootDir>/test/jest/sequencer.js',
  testTimeout: 30_000,
  // Otherwise a run of one file lists each of its tests, even those that -t skips.
  verbose: false,
  projects: [
    { ...common, displayName: '1.7' },
    // A file whose name ends in `.both-dialects.test.js` runs a second time, with 2.4 as its engines' dialect.
    { ...common, displayName: '2.4', testMatch: ['**/*.both-dialects.test.js'], globals: { TEST_DIALECT: '2.4' } },
  ],
};
