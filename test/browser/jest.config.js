module.exports = require('../jest/suite')(__dirname);
