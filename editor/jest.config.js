const { join } = require('node:path');

module.exports = require('../test/jest/suite')(join(__dirname, 'test'));
