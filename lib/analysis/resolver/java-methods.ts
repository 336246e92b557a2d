/** What a call of one of Java's methods says about its target: `$rows.get(3)` needs a list of four. */
import { findBuiltIn } from '../../runtime/java/built-ins';
import type { Shape } from './shape';
import {
  computed,
  container,
  literalOf,
  literalsOf,
  mayBe,
  note,
  NOTHING,
  originsOf,
  shapesOf,
  type Value,
} from './value';

/** Notes the use, and gives the result. */
type Rule = (target: Shape, args: readonly Value[]) => Value;

/** A string length that is enough for a computed position, as in `$name.substring(0, $name.length() - 4)`. */
const USUAL_LENGTH = 12;

const numbersOf = (value: Value): number[] => literalsOf(value).filter((one) => typeof one === 'number');

/** How many items a list needs for these indexes. A negative one counts from the end. */
export const countFor = (index: Value): number => Math.max(0, ...numbersOf(index).map((at) => (at < 0 ? -at : at + 1)));

export function itemOf(target: Shape, key: Value): Value {
  target.note(mayBe('number', key) ? 'list' : 'map').minItems = Math.max(target.minItems, countFor(key));
  return [target.items()];
}

function slice(target: Shape, args: readonly Value[]): Value {
  const lengths = args.map((position) => (literalOf(position) === undefined ? USUAL_LENGTH : 0));
  target.note('string').minLength = Math.max(target.minLength, ...lengths, ...args.map(countFor));
  for (const position of args) note(position, 'position');
  return [target];
}

function search(target: Shape, [sought = NOTHING]: readonly Value[]): Value {
  for (const literal of literalsOf(sought)) target.sought.add(String(literal));
  return computed('number', [target.note('string')]);
}

function compare(target: Shape, [other = NOTHING]: readonly Value[]): Value {
  for (const literal of literalsOf(other)) target.noteComparison(literal, true);
  return computed('other', [target]);
}

function split(target: Shape, [pattern = NOTHING]: readonly Value[]): Value {
  for (const shape of shapesOf(pattern)) shape.noteComparison(',', true);
  const at = String(literalOf(pattern) ?? ',');
  return [{ kind: 'pieces', id: `${target.id} split at ${at}`, of: target.note('string'), pattern: at }];
}

function subList(target: Shape, args: readonly Value[]): Value {
  target.note('list').minItems = Math.max(target.minItems, ...args.flatMap(numbersOf));
  return [target];
}

/** What `entrySet()` gives. */
export function entriesOf(key: Value, value: Value): Value {
  return [container([container(NOTHING, new Map(Object.entries({ key, value })))])];
}

function compareDates(target: Shape, [other = NOTHING]: readonly Value[]): Value {
  for (const date of [target, ...originsOf(other)]) date.note('date');
  return computed('other', [target]);
}

/** By name and number of arguments, so that an application's `$strings.isEmpty($s)` is not taken for Java's. */
const RULES: readonly (readonly [RegExp, Rule])[] = [
  [/^size\/0$/, (target) => computed('number', [target.note('collection')])],
  [/^isEmpty\/0$/, (target) => computed('other', [target.note('sized')])],
  [/^(?:add\/[12]|addAll\/1|clear\/0)$/, (target) => computed('other', [target.note('collection')])],
  [/^(?:iterator|listIterator|toArray)\/0$/, (target) => [target.note('list')]],
  [/^remove\/1$/, (target, [at = NOTHING]) => (mayBe('number', at) ? itemOf(target, at) : computed('other', [target]))],
  [/^subList\/2$/, subList],
  [/^keySet\/0$/, (target) => [container(computed('text', [target.note('map')]))]],
  [/^values\/0$/, (target) => [container([target.note('map').items()])]],
  [/^entrySet\/0$/, (target) => entriesOf(computed('text', [target]), [target.note('map').items()])],
  [/^contains(?:Key|Value)\/1$/, (target) => computed('other', [target.note('map')])],
  [/^equals(?:IgnoreCase)?\/1$/, compare],
  [/^(?:startsWith|endsWith|contains)\/1$/, (target, args) => compare(target.note('string'), args)],
  [/^length\/0$/, (target) => computed('number', [target.note('string')])],
  [/^(?:substring\/[12]|subSequence\/2|charAt\/1|codePointAt\/1)$/, slice],
  [/^(?:indexOf|lastIndexOf)\/[12]$/, search],
  [/^(?:split\/[12]|toCharArray\/0)$/, split],
  [/^repeat\/1$/, slice],
  [/^(?:(?:int|long|short|double|float)Value\/0|toFixed\/[01]|setScale\/[12])$/, (target) => [target.note('number')]],
  [/^(?:before|after)\/1$/, compareDates],
  [/^(?:toString|booleanValue)\/0$/, (target) => [target]],
  [/^(?:hashCode\/0|compareTo\/1)$/, (target) => computed('number', [target])],
  [/^(?:getClass\/0|put\/2|putAll\/1)$/, () => computed('other')],
];

/** Rules only for a known list, which also stands for its iterator. Other objects have methods of these names too. */
const LIST_RULES: readonly (readonly [RegExp, Rule])[] = [
  [/^(?:next|getFirst|getLast)\/0$/, (target) => [target.items()]],
  [/^set\/2$/, (target, [index = NOTHING]) => itemOf(target, index)],
  [/^hasNext\/0$/, (target) => computed('other', [target])],
];

/** Strings have these only because Java lets a template call a static method on any value of its class. */
const STATIC_METHODS = /^(?:format|join|valueOf|compare|toString|digit|(?:is|get)[A-Z].*)$/;

/** Notes what a Java method implies about its target, and gives the result. Undefined for an application's method. */
export function callJavaMethod(target: Shape, name: string, args: readonly Value[]): Value | undefined {
  const rules = target.has('list') ? [...RULES, ...LIST_RULES] : RULES;
  const rule = rules.find(([pattern]) => pattern.test(`${name}/${args.length}`))?.[1];
  if (rule) return rule(target, args);
  if (STATIC_METHODS.test(name) || !findBuiltIn('string', name, args.length)) return undefined;
  target.note('string');
  // These methods return the target's own shape, so a use of `$name.trim()` counts as a use of `$name`.
  return /^(?:trim|strip|to\w+Case|replace|concat)/.test(name) ? [target] : computed('other', [target]);
}
