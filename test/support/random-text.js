const fc = require('fast-check');

/** Short texts that are mostly made of these pieces, with any other character now and then. */
function textsOf(pieces) {
  return fc.string({
    unit: fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...pieces) }, fc.string({ unit: 'binary', maxLength: 1 })),
    maxLength: 14,
    size: 'max',
  });
}

module.exports = { textsOf };
