const { subscribe, unsubscribe } = require('node:diagnostics_channel');
const { Guard } = require('../../lib/runtime/flow/guard');
const { forEachNode } = require('../../lib/compiler/walk');
const { printTree } = require('../../scripts/print-tree');

/** Runs `action`, and gives the names of the passes that changed a tree and of what else the optimiser did. */
function optimisationsDuring(action) {
  const seen = new Set();
  function onCompile({ stages, slots }) {
    const trees = stages.map(({ tree }) => printTree(tree, slots));
    for (const [at, { name }] of stages.entries()) if (at > 0 && trees[at] !== trees[at - 1]) seen.add(name);
    forEachNode(stages.at(-1).tree, ({ place, shortcut, direct, unchecked }) => {
      const labels = place?.calls?.map(({ label }) => label) ?? [];
      if (labels.filter((label) => label !== '#parse').length > 1) seen.add('nested macro');
      if (labels.includes('#parse')) seen.add('parsed file');
      if (labels.some((label) => label.startsWith('#@'))) seen.add('block macro');
      if (shortcut ?? direct?.shortcut)
        seen.add(unchecked ? 'unchecked Java method' : `shortcut through ${(shortcut ?? direct.shortcut).through}`);
    });
  }
  const { holds } = Guard.prototype;
  Guard.prototype.holds = function (frame) {
    const held = holds.call(this, frame);
    seen.add(held ? 'guard held' : 'guard failed');
    return held;
  };
  subscribe('velocity-views:compile', onCompile);
  try {
    action();
  } finally {
    unsubscribe('velocity-views:compile', onCompile);
    Guard.prototype.holds = holds;
  }
  return seen;
}

module.exports = { optimisationsDuring };
