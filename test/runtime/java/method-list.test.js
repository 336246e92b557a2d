const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { findBuiltIn } = require('../../../lib/runtime/java/built-ins');

test("each public method of Java's value classes is supported, or listed as absent", () => {
  const kinds = { String: 'string', Character: 'string', ArrayList: 'list', LinkedHashMap: 'map' };
  const absent = readFileSync(join(__dirname, '../../../docs/compatibility.md'), 'utf8').split('## Absent methods')[1];
  const unlisted = readFileSync(join(__dirname, '../../java/methods.txt'), 'utf8')
    .trim()
    .split('\n')
    .flatMap((line) => {
      const [type, ...methods] = line.split(' ');
      const row = new RegExp(`^\\| [^|]*\\b${type}\\b.*`, 'm').exec(absent)?.[0] ?? '';
      const isCovered = ([name, count]) =>
        findBuiltIn(kinds[type] ?? 'number', name, Number(count)) ||
        row.includes(`\`${name}\``) ||
        row.includes(`\`${name}/${count}\``);
      return methods.filter((method) => !isCovered(method.split('/'))).map((method) => `${type}.${method}`);
    });
  expect(unlisted.join(' ')).toBe('');
});
