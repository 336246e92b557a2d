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

test("in Velocity 2.4, a property still calls its class's method, even under a reserved name", () => {
  const { engine } = views({}, { dialect: '2.4' });
  class Money {
    toString() {
      return '5 EUR';
    }
    valueOf() {
      return 5;
    }
    cents() {
      return 500;
    }
  }
  expect(engine.renderString('$m.toString, $m.valueOf, $m.cents', { m: new Money() })).toBe('5 EUR, 5, 500');
});
