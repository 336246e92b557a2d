const { globalSetup, projects, testTimeout } = require('../../jest.config');
const { ROOT } = require('../support/sources');

const [{ resolver, testEnvironment, transform }] = projects;

/** The configuration for tests that need more than Node, and so are no part of `npm test`. */
module.exports = function suiteIn(folder) {
  return { globalSetup, resolver, testEnvironment, testTimeout, transform, rootDir: ROOT, roots: [folder] };
};
