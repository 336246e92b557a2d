import { Fault } from '../errors';
import { nearestName } from '../spelling';

export interface Rule {
  readonly expected: string;
  accepts(value: unknown): boolean;
}

export const isName = (value: unknown): boolean => typeof value === 'string' && value !== '';
export const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && Number(value) > 0;

export const NAME: Rule = { expected: 'a string', accepts: isName };
export const BOOLEAN: Rule = { expected: 'true or false', accepts: (value) => typeof value === 'boolean' };
export const FUNCTION: Rule = { expected: 'a function', accepts: (value) => typeof value === 'function' };
export const OBJECT: Rule = { expected: 'an object', accepts: isObject };
export const COUNT: Rule = { expected: 'a whole number above 0', accepts: isCount };
export const LIMIT: Rule = {
  expected: 'a whole number above 0, or Infinity',
  accepts: (value) => isCount(value) || value === Infinity,
};

/** An option that is undefined counts as not given. */
export function checkOptions(given: unknown, rules: Readonly<Record<string, Rule>>, prefix = ''): void {
  if (!isObject(given)) throw new Fault('config', 'options must be an object');
  for (const [name, value] of Object.entries(given)) {
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined;
    if (!rule) {
      const nearest = nearestName(name, Object.keys(rules));
      const hint = nearest ? `did you mean "${prefix}${nearest}"?` : `the options are ${Object.keys(rules).join(', ')}`;
      throw new Fault('config', `unknown option "${prefix}${name}"; ${hint}`);
    }
    if (value !== undefined && !rule.accepts(value)) {
      throw new Fault('config', `the option "${prefix}${name}" must be ${rule.expected}`);
    }
  }
}
