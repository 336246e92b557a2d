const { escape } = require('./escape');

module.exports = {
  name: 'tiny',
  model: () => ({ name: 'Ada & Bo', count: 3 }),
  velocity: { 'page.vm': '<p>Hello $name, you have $count messages.</p>' },
  eta: { page: '<p>Hello <%= it.name %>, you have <%= it.count %> messages.</p>' },
  pug: 'p Hello #{name}, you have #{count} messages.',
  handlebars: { page: '<p>Hello {{name}}, you have {{count}} messages.</p>' },
  byHand: ({ name, count }) => `<p>Hello ${escape(name)}, you have ${count} messages.</p>`,
};
