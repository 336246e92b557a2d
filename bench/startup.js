const { execFileSync } = require('node:child_process');
const { mkdirSync, symlinkSync } = require('node:fs');
const { join } = require('node:path');
const { writeViews } = require('./engines');
const { median, ratio, rounded } = require('./measure');

const ROUNDS = 21;
const MODEL = JSON.stringify({ name: 'Ada & Bo', items: ['tea', 'milk'] });
const PAGE = '<h1>Ada &amp; Bo</h1><p>tea</p><p>milk</p>';

// The page has a loop, since one that only prints is not compiled on its first render.
const FILES = {
  'page.vm': '<h1>$name</h1>#foreach($item in $items)<p>$item</p>#end',
  'page.njk': '<h1>{{ name }}</h1>{% for item in items %}<p>{{ item }}</p>{% endfor %}',
  'page.eta': '<h1><%= it.name %></h1><% for (const item of it.items) { %><p><%= item %></p><% } %>',
  'model.json': MODEL,
};

/** Each program loads an engine and prints the page. Express and Koa are left out, as they cost every engine alike. */
function programs(folder) {
  const root = JSON.stringify(folder);
  const page = (options) =>
    `print(require('velocity-views').createEngine({ root: ${root}, ${options} }).render('page.vm', ${MODEL}))`;
  return {
    Nunjucks: `print(require('nunjucks').configure(${root}).render('page.njk', ${MODEL}))`,
    Eta: `print(new (require('eta').Eta)({ views: ${root} }).render('page', ${MODEL}))`,
    'velocity-views': page(''),
    "with escape: 'context'": page("escape: 'context'"),
    'with velocityTools()': page(`globals: require('velocity-views/tools').velocityTools()`),
    '/express': `const render = require('velocity-views/express').expressEngine({ root: ${root} });
      render(${root} + '/page.vm', ${MODEL}, (error, html) => print(error ?? html))`,
    '/koa': `const ctx = { state: {}, res: { once() {}, off() {} } };
      require('velocity-views/koa').koaViews({ root: ${root} })(ctx, () => ctx.render('page.vm', ${MODEL}))
        .then(() => print(ctx.body))`,
    'the render command': `process.argv = ['node', 'main', 'render', 'page.vm', '--data', 'model.json'];
      process.stdout.write = print;
      require('./node_modules/velocity-views/dist/cli/main.js')`,
  };
}

/** Node's own start is not counted. The clock stops when the page is there. */
function timed(program) {
  return `const { stdout } = process;
    const write = stdout.write.bind(stdout);
    const start = process.hrtime.bigint();
    function print(page) {
      const ms = Number(process.hrtime.bigint() - start) / 1e6;
      write(JSON.stringify({ page: String(page), ms, files: Object.keys(require.cache).length - 1 }));
    }
    ${program}`;
}

/** Finding a package by its name is part of the cost. */
function install(folder) {
  const modules = join(folder, 'node_modules');
  mkdirSync(modules);
  symlinkSync(join(__dirname, '..'), join(modules, 'velocity-views'), 'junction');
  for (const name of ['nunjucks', 'eta'])
    symlinkSync(join(__dirname, '../node_modules', name), join(modules, name), 'junction');
}

module.exports = async function startup() {
  const views = writeViews(FILES);
  const entries = Object.entries(programs(views));
  const scripts = writeViews(Object.fromEntries(entries.map(([, program], index) => [`${index}.cjs`, timed(program)])));
  install(scripts);
  for (const mode of ['production', 'development']) {
    console.log(`Start-up in ${mode}: loading the engine and rendering a small page, in a new process:`);
    const options = { cwd: views, env: { ...process.env, NODE_ENV: mode }, encoding: 'utf8', stdio: 'pipe' };
    const runs = entries.map(() => []);
    // The programs take turns, so that a busy moment of the machine hits all alike.
    for (let round = 0; round < ROUNDS; round++) {
      for (const [index, [name]] of entries.entries()) {
        const run = JSON.parse(execFileSync(process.execPath, [`${scripts}/${index}.cjs`], options));
        if (run.page !== PAGE) throw new Error(`${name} printed ${run.page}`);
        runs[index].push(run);
      }
    }
    const times = runs.map((results) => median(results.map(({ ms }) => ms)));
    const rows = entries.map(([name], index) => [
      name,
      { ms: rounded(times[index]), files: runs[index][0].files, '× Nunjucks': ratio(times[index], times[0]) },
    ]);
    console.table(Object.fromEntries(rows));
  }
};
