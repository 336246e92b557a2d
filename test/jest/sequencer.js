// Starts the files that are marked `@slow` first, so that no core is left to run one of them alone at the end. Jest
// does that by itself only if it has the times of an earlier run, which CI never has.
const { readFileSync } = require('node:fs');
const { default: Sequencer } = require('@jest/test-sequencer');

const isSlow = ({ path }) => readFileSync(path, 'utf8').includes('@slow');

module.exports = class extends Sequencer {
  sort(files) {
    const sorted = super.sort(files);
    return [...sorted.filter(isSlow), ...sorted.filter((file) => !isSlow(file))];
  }
};
