// Jest's Node environment, made quicker. Each test file still gets a sandbox and modules of its own.
const { setFlagsFromString } = require('node:v8');
const vm = require('node:vm');
const { TestEnvironment } = require('jest-environment-node');
const { saveCounts } = require('../coverage/save-counts');

// Jest replaces `console`, fake timers replace `Date`, and the others cannot be constants.
const LEFT_ALONE = ['console', 'Date', 'eval', 'undefined', 'NaN', 'Infinity'];
const BUILT_INS = vm.runInNewContext('Object.getOwnPropertyNames(this)').filter((name) => !LEFT_ALONE.includes(name));

const scripts = new Map();
const { compileFunction } = vm;

// Jest compiles every module again for each sandbox. A `vm.Script` is compiled once, and can run in all of them.
vm.compileFunction = (source, parameters, options) => {
  if (!options?.parsingContext || source.startsWith('#!')) return compileFunction(source, parameters, options);
  const { filename, parsingContext } = options;
  if (scripts.get(filename)?.source !== source) {
    const script = new vm.Script(`(function (${parameters}) {\n${source}\n})`, { filename, lineOffset: -1 });
    scripts.set(filename, { source, script });
  }
  return scripts.get(filename).script.runInContext(parsingContext);
};

module.exports = class extends TestEnvironment {
  constructor(config, context) {
    super(config, context);
    // In the sandbox, each use of a global such as `Map` goes through a proxy. A constant of that name is found first.
    vm.runInContext(`const { ${BUILT_INS.join()} } = this;`, this.getVmContext());
    // V8 optimises the engine anew in each sandbox. That pays only in a long run, or in a file with `@hot-loops`.
    setFlagsFromString(process.env.FUZZ_RUNS || 'hot-loops' in context.docblockPragmas ? '--opt' : '--no-opt');
  }

  async teardown() {
    saveCounts(this.global);
    await super.teardown();
  }
};
