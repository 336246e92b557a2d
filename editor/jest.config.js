const { globalSetup, projects, testTimeout } = require('../jest.config');

const [{ resolver, testEnvironment, transform }] = projects;

module.exports = {
  globalSetup,
  resolver,
  testEnvironment,
  testTimeout,
  transform,
  rootDir: '..',
  roots: ['<rootDir>/editor/test'],
};
