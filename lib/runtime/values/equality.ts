import { toApplication } from './boundary';
import { COST, spendItems } from '../budget';
import { findMethod } from './fields';
import { isText } from '../text/markup';
import { BigDecimal } from './big-decimal';
import { asOperand, type Kind, kindInUse, prototypeOf, RuntimeObject } from './kinds';
import { itemsOf } from './lists';
import { type JavaMap, mapGet, mapHas, mapKeys, mapSize } from './maps';
import { compareNumbers, isInteger, type Numeric } from './numbers';
import { textOf } from './stringify';

/** The `==` of templates: numbers by value, values of one type by `equals`, and any others by their text. */
export function looselyEquals(left: unknown, right: unknown): boolean {
  if (isText(left) && isText(right)) return left.toString() === right.toString();
  const [leftNumber, rightNumber] = [asOperand(left), asOperand(right)];
  if (leftNumber !== undefined && rightNumber !== undefined) return compareNumbers(leftNumber, rightNumber) === 0;
  if (left == null || right == null) return left == null && right == null;
  return haveOneType(left, right) ? javaEquals(left, right) : textOf(left) === textOf(right);
}

function javaType(value: unknown): Kind {
  const kind = kindInUse(value);
  return kind === 'record' ? 'map' : value instanceof BigDecimal ? 'decimal' : kind;
}

function haveOneType(left: object, right: object): boolean {
  const type = javaType(left);
  if (type !== javaType(right)) return false;
  return (type !== 'instance' && type !== 'runtime') || extendsClassOf(left, right) || extendsClassOf(right, left);
}

function extendsClassOf(value: object, other: object): boolean {
  return Object.prototype.isPrototypeOf.call(prototypeOf(other), value);
}

/** Java's `equals`, under which 1 is neither 1.0 nor "1". */
export function javaEquals(left: unknown, right: unknown, comparing?: [unknown, unknown][]): boolean {
  if (left === right) return true;
  if (left instanceof RuntimeObject && left.isList()) return javaEquals(left.contents(), right, comparing);
  if (right instanceof RuntimeObject && right.isList()) return javaEquals(left, right.contents(), comparing);
  const type = javaType(left);
  if (type === 'instance') return isEqualByOwnMethod(left as object, right);
  if (type !== javaType(right)) return false;
  switch (type) {
    case 'null':
      return true;
    case 'string':
      return String(left) === String(right);
    case 'number':
      return isInteger(left) === isInteger(right) && compareNumbers(left as Numeric, right as Numeric) === 0;
    case 'decimal':
      return looselyEquals(left, right);
    case 'date':
      return Number(left) === Number(right);
    case 'list':
    case 'set':
    case 'map':
    case 'runtime':
      return containersEqual(type, left, right, comparing ?? []);
    default:
      return false;
  }
}

function isEqualByOwnMethod(left: object, right: unknown): boolean {
  const answer = findMethod(left, 'instance', 'equals')?.call(left, toApplication(right));
  return kindInUse(answer) === 'boolean' && answer === true;
}

function containersEqual(type: Kind, left: unknown, right: unknown, comparing: [unknown, unknown][]): boolean {
  // A pair met again inside itself is cyclic data, which is equal unless something else in it differs.
  if (comparing.some(([a, b]) => a === left && b === right)) return true;
  if (comparing.length > 0) spendItems(COST.container);
  comparing.push([left, right]);
  const equal = itemsEqual(type, left, right, (a, b) => javaEquals(a, b, comparing));
  comparing.pop();
  return equal;
}

function itemsEqual(type: Kind, left: unknown, right: unknown, equal: (a: unknown, b: unknown) => boolean): boolean {
  if (type === 'runtime') return equal((left as RuntimeObject).contents(), (right as RuntimeObject).contents());
  if (type === 'map') {
    const [a, b] = [left as JavaMap, right as JavaMap];
    return (
      mapSize(a) === mapSize(b) && mapKeys(a).every((key) => mapHas(b, key) && equal(mapGet(a, key), mapGet(b, key)))
    );
  }
  const listOf = (items: unknown): readonly unknown[] =>
    type === 'list' ? itemsOf(items as unknown[]) : [...(items as Set<unknown>)];
  const [a, b] = [listOf(left), listOf(right)];
  if (a.length !== b.length) return false;
  if (type === 'list') return a.every((item, at) => equal(item, b[at]));
  return a.every((item) => (right as Set<unknown>).has(item) || b.some((other) => equal(item, other)));
}
