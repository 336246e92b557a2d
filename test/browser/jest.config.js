const { projects, testTimeout } = require('../../jest.config');

module.exports = {
  transform: projects[0].transform,
  transformIgnorePatterns: projects[0].transformIgnorePatterns,
  testTimeout,
  rootDir: '../..',
  roots: ['<rootDir>/test/browser'],
};
