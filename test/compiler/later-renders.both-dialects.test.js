// Later renders run optimised code, which keeps variables in locals and remembers how members were found.
const { velocityTools } = require('../../lib/tools');
const { runScript } = require('../support/command');
const { dialect, folder, views } = require('../support/views');

function pagesOf(source, models, options) {
  const { engine } = views({}, options);
  return [...new Set(models.map((model) => engine.renderString(source, model)))];
}

const FOUR_TIMES = [{}, {}, {}, {}];
const LOOP = '#foreach($i in [1..3])${t}.#end';

test.each([
  ['$alternator.auto($a, $b)', 'a1.b2.a3.'],
  ['$alternator.make([$a, $b])', 'a1.b2.a3.'],
  ['$text.pair.insert($a, $b)', 'a1b1.a2b2.a3b3.'],
])("a block that %s keeps sees a loop's variable", (keeper, page) => {
  const bundles = `${folder({ 'messages.properties': 'pair = {0}{1}' })}/messages`;
  const source = `#define($a)a$i#end#define($b)b$i#end#set($t = ${keeper})${LOOP}`;
  expect(pagesOf(source, FOUR_TIMES, { globals: velocityTools({ all: true, bundles }) })).toEqual([page]);
});

describe("a helper that uses a directive's variables sees a loop's", () => {
  const source = '#lend()#foreach($i in [1..3])$peek("i")#end';

  test.each([
    ['taken at once', ({ variables }) => ({ variables })],
    ['taken from the call later', (call) => call],
  ])('%s', (_, keep) => {
    let kept;
    const directives = { lend: (call) => void (kept = keep(call)) };
    const globals = { peek: (name) => kept.variables.get(name) };
    expect(pagesOf(source, FOUR_TIMES, { directives, globals })).toEqual(['123']);
  });
});

test('$render finds the variables even if the tools were loaded after the template was optimised', () => {
  const script = `const engine = velocity.createEngine({ watch: false, dialect: ${JSON.stringify(dialect)} });
    const page = (model) => engine.renderString("#foreach($i in [1..2])$!tools.render.eval('$i')#end", model);
    [{}, {}, {}].forEach(page);
    const tools = require(${JSON.stringify(`${__dirname}/../../dist/lib/tools`)}).velocityTools({ all: true });
    console.log(page({ tools }), page({ tools }));`;
  expect(runScript(script).stdout).toBe('12 12\n');
});

class Bean {
  getTitle() {
    return 'bean';
  }
}

test.each([
  ['$o.title', {}, { title: 'proxy' }],
  ['$o.title', new Bean(), { title: 'proxy' }],
  ['$o.title', new Bean(), { Title: 'proxy' }],
  ['$o.getTitle()', { title: 'field' }, { getTitle: () => 'proxy' }],
  ['$o.size()', {}, { size: () => 'proxy' }],
])('%s, after %j, asks a proxy that has only a get trap', (source, o, answers) => {
  const proxy = new Proxy(o, { get: (target, name) => (Object.hasOwn(answers, name) ? answers[name] : target[name]) });
  expect(pagesOf(source, [{ o }, { o }, { o: proxy }]).at(-1)).toBe('proxy');
});
