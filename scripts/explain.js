// Renders a template twice, and prints the tree after each pass that changed it and the generated code.
//   npm run explain -- views/page.vm [model.json] [options.json]
const { subscribe } = require('node:diagnostics_channel');
const { basename, dirname, resolve } = require('node:path');
const { format } = require('prettier');
const { createEngine } = require('velocity-views');
const { describePlace } = require('../dist/scripts/internals');
const { printTree } = require('./print-tree');

const [template, ...files] = process.argv.slice(2);
if (!template) throw new Error('usage: npm run explain -- page.vm [model.json] [options.json]');
const [model = {}, options = {}] = files.map((path) => require(resolve(path)));

async function printCompilation({ start, slots, stages, source }) {
  console.log(`==== ${describePlace(start)}, ${stages.length > 2 ? 'optimised' : 'for the first render'}`);
  const trees = stages.map(({ tree }) => printTree(tree, slots));
  for (const [at, { name }] of stages.entries())
    if (trees[at] !== trees[at - 1]) console.log(`---- ${name}\n${trees[at]}`);
  console.log(`---- code\n${await format(source, { parser: 'babel', printWidth: 120 })}`);
}

let printing = Promise.resolve();
subscribe('velocity-views:compile', (compilation) => (printing = printing.then(() => printCompilation(compilation))));

const engine = createEngine({ root: dirname(template), watch: false, ...options });
for (let render = 0; render < 2; render++) engine.render(basename(template), model);
