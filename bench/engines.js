// Each engine turns a page into a function from a model to HTML, compiled once and with escaping on.
const { mkdtempSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { Eta } = require('eta');
const Handlebars = require('handlebars');
const pug = require('pug');
const { createEngine } = require('velocity-views');
const velocityjs = require('velocityjs');

const scratch = mkdtempSync(join(tmpdir(), 'velocity-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

function writeViews(files) {
  const root = mkdtempSync(join(scratch, 'views-'));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text);
  return root;
}

function createEta(page) {
  const eta = new Eta({ cache: true });
  for (const [name, text] of Object.entries(page.eta)) eta.loadTemplate(`@${name}`, text);
  return eta;
}

const ours = (options) => (page) => {
  const engine = createEngine({ root: writeViews(page.velocity), layout: page.layout, watch: false, ...options });
  return (model) => engine[options.async ? 'renderAsync' : 'render']('page.vm', model);
};

const engines = {
  'velocity-views': ours({}),

  'by hand': (page) => page.byHand,

  Eta(page) {
    const eta = createEta(page);
    return (model) => eta.render('@page', model);
  },

  Pug: (page) => pug.compile(page.pug, { compileDebug: false }),

  Handlebars(page) {
    if (!page.handlebars) return undefined;
    const handlebars = Handlebars.create();
    handlebars.registerHelper({
      even: (number) => number % 2 === 0,
      next: (number) => number + 1,
      below: (left, right) => left < right,
      concat: (left, right) => left + right,
      call: (target, method) => target[method](),
      sum: (items, field) => items.reduce((total, item) => total + item[field], 0),
    });
    handlebars.registerPartial(page.handlebars);
    return handlebars.compile(page.handlebars.page);
  },

  // It has no layouts or libraries, and does not find getName() for $user.name, so it sits out those pages.
  velocityjs(page) {
    if (Object.keys(page.velocity).length > 1) return undefined;
    const ast = velocityjs.parse(page.velocity['page.vm']);
    return (model) => new velocityjs.Compile(ast, { escape: true }).render({ ...model });
  },
};

module.exports = { createEta, engines, ours, writeViews };
