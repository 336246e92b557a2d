const { createEngine } = require('velocity-views');
const { velocityTools } = require('velocity-views/tools');

test('renders under jest with no configuration, with the watcher, a legacy charset and the tools', async () => {
  const logger = { warn: jest.fn() };
  const engine = createEngine({ properties: { 'input.encoding': 'GBK' }, globals: velocityTools(), logger });
  expect(engine.render('page', { name: 'jest' })).toBe('Hi jest');
  expect(engine.renderString('$esc.html("é")')).toBe('&eacute;');
  await engine.close();
  expect(logger.warn).not.toHaveBeenCalled();
});

test('an export can be spied on', () => {
  const velocity = require('velocity-views');
  jest.spyOn(velocity, 'createEngine').mockReturnValueOnce('mocked');
  expect(velocity.createEngine()).toBe('mocked');
});

test('the last test may leave a watching engine open', () => {
  expect(createEngine({ watch: true }).render('page', { name: 'jest' })).toBe('Hi jest');
});
