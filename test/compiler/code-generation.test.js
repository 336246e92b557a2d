const { runCommand, runScript } = require('../support/command');
const { folder } = require('../support/views');

const FLAG = '--disallow-code-generation-from-strings';

describe('where new Function is forbidden', () => {
  test.each(['Hi $n', 'Hi', '#if($n)Hi#end'])('every render of %s is the same config error', (template) => {
    const script = `
      const engine = velocity.createEngine({ root: ${JSON.stringify(folder({ 'page.vm': template }))}, watch: false });
      const model = { n: 1 };
      const renders = [
        async () => engine.render('page', model),
        async () => engine.renderString(${JSON.stringify(template)}, model),
        () => engine.renderAsync('page', model),
      ];
      const describe = (error) => [error instanceof velocity.VelocityError, error.code, error.message, error.cause.name];
      Promise.all([...renders, ...renders].map((render) => render().catch(describe)))
        .then((outcomes) => console.log(JSON.stringify(outcomes)));`;
    const message = expect.stringMatching(/^templates are compiled with new Function, which this runtime forbids/);
    expect(JSON.parse(runScript(script, [FLAG]).stdout)).toEqual(Array(6).fill([true, 'config', message, 'EvalError']));
  });

  test('check still tells good templates from bad', () => {
    const check = (template) =>
      runCommand(['check', folder({ 'page.vm': template })], { env: { ...process.env, NODE_OPTIONS: FLAG } });
    expect(check('#if($n)Hi#end').status).toBe(0);
    expect(check('#if($n)Hi')).toMatchObject({ status: 1, stdout: expect.stringContaining('page.vm:1:') });
  });
});
