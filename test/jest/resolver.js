// Leads from a TypeScript source to what bundle-sources.mjs has made of it.
const { join, relative } = require('node:path');
const { ROOT } = require('../support/sources');

const BUNDLED = join(ROOT, '.test-build');

function sync(request, options) {
  const path = options.defaultResolver(request, options);
  return path.endsWith('.ts') ? join(BUNDLED, relative(ROOT, path).replace(/ts$/, 'js')) : path;
}

module.exports = { BUNDLED, sync };
