/** Applies one step of an expression, such as `.name`, `.get(0)` or `> 100`, to each possibility of its target. */
import { MethodName } from '../../runtime/members/names';
import type { Operator } from '../../syntax/ast';
import { callJavaMethod, countFor, entriesOf, itemOf } from './java-methods';
import type { Shape } from './shape';
import {
  computed,
  type Container,
  isConstant,
  joined,
  literalOf,
  literalsOf,
  mayBe,
  note,
  NOTHING,
  type Pieces,
  type Possibility,
  shapesOf,
  union,
  type Value,
} from './value';

/** A method call, or a property if there are no `args`. An index is a call of `get`. */
export interface Step {
  readonly name: string;
  readonly args?: readonly Value[];
}

/** Names of helper objects, whose methods only look like Java's, as in `$stringUtils.substring($title, 5)`. */
const HELPER = /(?:util|tool|helper)s?$|^strings$/i;
const PIECES_IN_LOOP = 3;

/** With more arguments, `get` is the application's own, as in `$messages.get("hello", $name)`. */
const isLookUp = (name: string, args: readonly Value[] = []): boolean =>
  name === 'getOrDefault' || (name === 'get' && args.length === 1);

/** In a loop over `["name", "email"]`, `$user[$field]` is two steps. */
export function stepsByKey(step: Step): Step[] {
  const [keys = NOTHING, ...rest] = step.args ?? [];
  const areNames = isLookUp(step.name, step.args) && isConstant(keys) && !mayBe('number', keys);
  return areNames ? keys.map((key) => ({ ...step, args: [[key], ...rest] })) : [step];
}

/** The field that a step reads: `name` for `.name`, `.getName()`, `.get("name")` and `["name"]`. */
export function fieldOf({ name, args }: Step): string | undefined {
  if (!args) return name;
  const key = isLookUp(name, args) || name === 'containsKey' ? literalOf(args[0]) : undefined;
  if (typeof key === 'string') return key;
  const { accessor } = new MethodName(name);
  if (args.length > 0 || !accessor || accessor.writes || name === 'isEmpty' || name === 'getClass') return undefined;
  // As for Java's beans, `getURL()` is `URL`, and `getUrl()` is `url`.
  return accessor.fields[/^[A-Z]{2}/.test(accessor.fields[1]) ? 1 : 0];
}

/** The field that a call such as `.setName($a)` or `.put("name", $a)` writes. */
export function writtenFieldOf({ name, args = [] }: Step): string | undefined {
  const key = name === 'put' && args.length === 2 ? literalOf(args[0]) : undefined;
  const { accessor } = new MethodName(name);
  return typeof key === 'string' ? key : accessor?.writes && args.length === 1 ? accessor.fields[0] : undefined;
}

export function resultOf(target: Possibility, step: Step): Value {
  if (target.kind === 'shape') return resultOfShape(target, step);
  if (target.kind === 'container') return resultOfContainer(target, step);
  if (target.kind === 'pieces' && step.name === 'get') return pieceOf(target, countFor(step.args?.[0] ?? NOTHING));
  return computed(/^(?:size|length|index|count)$/.test(step.name) ? 'number' : 'other', [target], ...(step.args ?? []));
}

/** What a loop over the value gives its variable. */
export function itemsOf(value: Value): Value {
  const items = value.map((one) => {
    if (one.kind === 'shape') return [one.note('list').items()];
    if (one.kind === 'pieces') return pieceOf(one, 0);
    return one.kind === 'container' ? one.items : computed('other', [one]);
  });
  return union(items);
}

function resultOfShape(target: Shape, step: Step): Value {
  const { name, args } = step;
  if (!args && name === 'empty') return computed('other', [target.note('sized')]);
  if (args && !HELPER.test(target.name)) {
    const isByName = typeof literalOf(args[0]) === 'string' && fieldOf(step) !== undefined;
    const result = isByName ? undefined : callJavaMethod(target, name, args);
    if (result) return result;
  }
  const field = fieldOf(step);
  if (field !== undefined) return [target.member(field)];
  const [first = NOTHING] = args ?? [];
  return isLookUp(name, args) ? itemOf(target, first) : [target.result(name, literalOf(first))];
}

function resultOfContainer(target: Container, step: Step): Value {
  const { name, args = [] } = step;
  if (/^(?:add|addAll|put|putIfAbsent|set)$/.test(name)) {
    const added = args.at(-1) ?? NOTHING;
    store(target, writtenFieldOf(step), name === 'addAll' ? itemsOf(added) : added);
    return computed('other');
  }
  const field = fieldOf(step);
  if (field !== undefined) return target.entries.get(field) ?? computed('other');
  if (name === 'get' || name === 'remove') return target.items;
  if (name === 'getOrDefault') return union([target.items, args[1] ?? NOTHING]);
  if (name === 'entrySet') return entriesOf(computed('text'), target.items);
  return /^(?:values|subList|iterator|toArray)$/.test(name) ? [target] : computed(name === 'size' ? 'number' : 'other');
}

/** Counts additions to the template's lists and maps. A change invalidates the cached summaries of blocks. */
export let containerChanges = 0;

export function store(target: Container, key: string | undefined, value: Value): void {
  const before = key === undefined ? target.items : (target.entries.get(key) ?? NOTHING);
  const after = union([before, value]);
  if (after.length > before.length) containerChanges++;
  target.items = union([target.items, value]);
  if (key !== undefined) target.entries.set(key, after);
}

/** Notes how many pieces a split string needs. A piece shares the string's shape: the string is one piece repeated. */
function pieceOf({ of, pattern }: Pieces, count: number): Value {
  of.pieces.set(pattern, Math.max(of.pieces.get(pattern) ?? 0, count || PIECES_IN_LOOP));
  return [of];
}

/** What an operator says about its operands: after `$total > 100`, `total` is a number, and 101 passes the test. */
export function operate(operator: Operator, left: Value, right: Value): Value {
  if (operator === '+' && (mayBe('text', left) || mayBe('text', right))) return joined([left, right]);
  noteOperand(operator, left, right, operator.startsWith('>'));
  noteOperand(operator, right, left, operator.startsWith('<'));
  return computed(/^[-+*/%]$/.test(operator) ? 'number' : 'other', left, right);
}

function noteOperand(operator: Operator, operand: Value, other: Value, isGreater: boolean): void {
  if (operator === '&&' || operator === '||') return note(operand, 'tested');
  const limit = literalOf(other);
  for (const shape of shapesOf(operand)) {
    if (operator === '==' || operator === '!=') {
      for (const literal of literalsOf(other)) shape.noteComparison(literal, operator === '==');
      if (mayBe('number', other)) shape.note('number');
    } else {
      shape.note('number');
      if (/^[<>]/.test(operator) && typeof limit === 'number') shape.noteComparison(limit + (isGreater ? 1 : -1), true);
    }
  }
}
