const { views } = require('../../support/views');

test.each(['1.7', '2.4'])('in Velocity %s, a getter that gives undefined runs once for each reference', (dialect) => {
  const { engine } = views({}, { dialect });
  const getNick = jest.fn();
  class User {
    get nick() {
      return getNick();
    }
  }
  for (let render = 1; render <= 3; render++) {
    expect(engine.renderString('[$!user.nick]', { user: new User() })).toBe('[]');
    expect(getNick).toHaveBeenCalledTimes(render);
  }
});
