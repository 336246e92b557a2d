import { andThen, everyInTurn, findIndexInTurn, mapInTurn } from '../waiting/coroutine';
import { wrapIfPromise, type MaybePending } from '../waiting/pending';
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
export function looselyEquals(left: unknown, right: unknown): MaybePending<boolean> {
  if (isText(left) && isText(right)) return left.toString() === right.toString();
  return otherLooselyEquals(left, right);
}

function otherLooselyEquals(left: unknown, right: unknown): MaybePending<boolean> {
  const [leftNumber, rightNumber] = [asOperand(left), asOperand(right)];
  if (leftNumber !== undefined && rightNumber !== undefined) return compareNumbers(leftNumber, rightNumber) === 0;
  if (left == null || right == null) return left == null && right == null;
  if (haveOneType(left, right)) return javaEquals(left, right);
  return andThen(textOf(left), (first) => andThen(textOf(right), (second) => first === second));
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
export function javaEquals(left: unknown, right: unknown, comparing?: [unknown, unknown][]): MaybePending<boolean> {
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

/** The index of the first item that equals `wanted`, or -1. */
export function indexOfEqual(items: readonly unknown[], wanted: unknown): MaybePending<number> {
  return findIndexInTurn(items, (item) => javaEquals(wanted, item));
}

function isEqualByOwnMethod(left: object, right: unknown): MaybePending<boolean> {
  const equals = findMethod(left, 'instance', 'equals');
  if (!equals) return false;
  const answer = andThen(toApplication(right), (plain) => wrapIfPromise(equals.call(left, plain)));
  return andThen(answer, (isEqual) => kindInUse(isEqual) === 'boolean' && isEqual === true);
}

function containersEqual(
  type: Kind,
  left: unknown,
  right: unknown,
  comparing: [unknown, unknown][],
): MaybePending<boolean> {
  // A pair met again inside itself is cyclic data, which is equal unless something else in it differs.
  if (comparing.some(([a, b]) => a === left && b === right)) return true;
  if (comparing.length > 0) spendItems(COST.container);
  comparing.push([left, right]);
  const equal: Equal = (a, b) =>
    andThen(wrapIfPromise(a), (first) => andThen(wrapIfPromise(b), (second) => javaEquals(first, second, comparing)));
  return andThen(itemsEqual(type, left, right, equal), (areEqual) => (comparing.pop(), areEqual));
}

type Equal = (left: unknown, right: unknown) => MaybePending<boolean>;

function itemsEqual(type: Kind, left: unknown, right: unknown, equal: Equal): MaybePending<boolean> {
  if (type === 'runtime') {
    const objects = [left, right] as RuntimeObject[];
    const areSets = objects.every((object) => object.isSet());
    const contents = mapInTurn(objects, (object) => object.contents());
    return andThen(contents, ([a, b]) =>
      areSets ? equal(new Set(a as unknown[]), new Set(b as unknown[])) : equal(a, b),
    );
  }
  if (type === 'map') {
    const [a, b] = [left as JavaMap, right as JavaMap];
    if (mapSize(a) !== mapSize(b)) return false;
    return everyInTurn(mapKeys(a), (key) => mapHas(b, key) && equal(mapGet(a, key), mapGet(b, key)));
  }
  const listOf = (items: unknown): readonly unknown[] =>
    type === 'list' ? itemsOf(items as unknown[]) : [...(items as Set<unknown>)];
  const [a, b] = [listOf(left), listOf(right)];
  if (a.length !== b.length) return false;
  if (type === 'list') return everyInTurn(a, (item, at) => equal(item, b[at]));
  const isInRight = (item: unknown): MaybePending<boolean> =>
    (right as Set<unknown>).has(item) ||
    andThen(
      findIndexInTurn(b, (other) => equal(item, other)),
      (index) => index >= 0,
    );
  return everyInTurn(a, isInRight);
}
