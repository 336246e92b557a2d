// What depends on the clock or on chance, which Java cannot be asked.
const { velocityTools } = require('../../lib/tools');
const { render } = require('../support/views');

const NOW = Date.UTC(2024, 2, 9, 15, 4, 5);
const pageOf = (source) => render(source, {}, { globals: velocityTools({ locale: 'en-US', timeZone: 'UTC' }) });

test.each([
  ['$date.systemTime $date.date.time $date.systemDate.time', `${NOW} ${NOW} ${NOW}`],
  ['$date.calendar.timeInMillis $date.systemCalendar.timeInMillis', `${NOW} ${NOW}`],
  ['$date.toCalendar(0).getInstance().timeInMillis', `${NOW}`],
  ['$date.getValue(5) $date.getValue("YEAR") $date.format("yyyy", $date)', '9 2024 2024'],
  ['$date.get("short", "short")', '3/9/24, 3:04 PM'],
  [`$date.whenIs(${NOW + 7_200_000})`, '2 hours away'],
])('%s reads the clock', (source, page) => {
  jest.spyOn(Date, 'now').mockReturnValue(NOW);
  expect(pageOf(source)).toBe(page);
});

test('$math.random is a double', () => {
  jest.spyOn(Math, 'random').mockReturnValue(0);
  expect(pageOf('$math.random')).toBe('0.0');
});
