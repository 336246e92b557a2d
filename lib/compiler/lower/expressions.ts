import type { CodePlace } from '../../runtime/flow/unwind';
import { double, integer } from '../../runtime/values/numbers';
import type { OperatorSite } from '../../runtime/values/operators';
import type * as ast from '../../syntax/ast';
import { gobbleString } from '../../syntax/whitespace/gobble';
import { chain, constant, type Expression, FRAME, operation, PREVIOUS, type Statements } from '../tree';
import type { Lowering } from './lowering';
import { lowerReference } from './references';

const ARITHMETIC = { '+': 'add', '-': 'subtract', '*': 'multiply', '/': 'divide', '%': 'remainder' } as const;
const ORDER = { '<': 'isLess', '<=': 'isAtMost', '>': 'isGreater', '>=': 'isAtLeast' } as const;

export function lowerValue(lowering: Lowering, node: ast.Expression, place: CodePlace): Expression {
  const array = (items: readonly ast.Expression[]): Expression => ({
    kind: 'array',
    items: items.map((item) => lowering.value(item, place)),
  });
  switch (node.kind) {
    case 'reference':
      return lowerReference(lowering, node);
    case 'operation':
      return lowerOperation(lowering, node, place);
    case 'string':
      return { kind: 'authored', text: node.text };
    case 'interpolation':
      return lowerString(lowering.body(gobbleString(node.body, lowering.syntax)), place);
    case 'integer':
      return constant(node.digits.length < 16 ? Number(node.digits) + 0 : integer(BigInt(node.digits)));
    case 'decimal':
      return constant(double(Number(node.digits)));
    case 'boolean':
      return constant(node.value);
    case 'word':
      return constant(null);
    case 'list':
      return operation('newList', place, array(node.items));
    case 'map':
      return operation('newMap', place, array(node.entries.flat()));
    case 'range':
      return operation(
        lowering.behaviour.immutableRanges ? 'frozenRangeList' : 'rangeList',
        place,
        lowering.value(node.from, place),
        lowering.value(node.to, place),
      );
    case 'not':
      return { kind: 'not', operand: lowerCondition(lowering, node.operand, place) };
    case 'negate':
      return operation('negate', place, lowering.value(node.operand, place));
  }
}

/**
 * A string of text, references and `#if`s is joined directly. Any other directive has to print, so that is captured.
 */
function lowerString(body: Statements, place: CodePlace): Expression {
  return canBeJoined(body)
    ? { kind: 'string', parts: body, place }
    : operation('capture', place, { kind: 'code', body }, FRAME);
}

/** The branches of a joined string become nested `?:`, which must not get deep. */
const MAX_JOINED_BRANCHES = 8;

function canBeJoined(body: Statements): boolean {
  return body.every((node) => {
    if (node.kind === 'let') return canBeJoined(node.body);
    if (node.kind !== 'if') return node.kind === 'text' || node.kind === 'print';
    const bodies = [...node.branches.map((branch) => branch.body), node.otherwise];
    return bodies.length <= MAX_JOINED_BRANCHES && bodies.every(canBeJoined);
  });
}

/** Where a string is compared or names a file, it does not matter that it is markup. */
export function asPlainText(node: Expression): Expression {
  return node.kind === 'authored' ? constant(node.text) : node;
}

export function lowerCondition(lowering: Lowering, node: ast.Expression, around: CodePlace): Expression {
  if (isAlwaysBoolean(node)) return lowering.value(node, around);
  const { arithmeticIsFalse, emptyIsFalse, conditionsCheckText } = lowering.behaviour;
  if (arithmeticIsFalse && node.kind === 'negate') return lowerCondition(lowering, node.operand, around);
  if (arithmeticIsFalse && (node.kind === 'operation' || node.kind === 'range')) return constant(false);
  const test = emptyIsFalse ? 'isNotEmpty' : conditionsCheckText ? 'hasText' : 'isPresent';
  const isReference = node.kind === 'reference';
  const site = isReference
    ? { place: lowering.at(node.offset), spelling: node.spelling }
    : { place: around, spelling: 'the condition' };
  const value = isReference ? lowerReference(lowering, node, node.members.length === 0) : lowering.value(node, around);
  return operation(test, site.place, value, constant(site));
}

function isAlwaysBoolean(node: ast.Expression): boolean {
  if (node.kind === 'operation') return node.steps.every(({ operator }) => !(operator in ARITHMETIC));
  return node.kind === 'boolean' || node.kind === 'not';
}

function lowerOperation(lowering: Lowering, { first, steps }: ast.Operation, place: CodePlace): Expression {
  const operator = steps[0]?.operator;
  if (operator === '&&' || operator === '||') {
    const operands = [first, ...steps.map(({ operand }) => operand)];
    return {
      kind: operator === '&&' ? 'and' : 'or',
      operands: operands.map((operand) => lowerCondition(lowering, operand, place)),
    };
  }
  const left = lowering.value(first, place);
  const [only] = steps;
  if (only && steps.length === 1) return lowerStep(lowering, left, only);
  return chain(
    left,
    steps.map((step) => lowerStep(lowering, PREVIOUS, step)),
  );
}

function lowerStep(lowering: Lowering, left: Expression, step: ast.OperationStep): Expression {
  const { operator, operand, offset, leftSpelling, rightSpelling } = step;
  const place = lowering.at(offset);
  const right = lowering.value(operand, place);
  if (operator === '==' || operator === '!=') {
    const equals = operation('equals', place, asPlainText(left), asPlainText(right));
    return operator === '==' ? equals : { kind: 'not', operand: equals };
  }
  const { strictReferences, strictMath } = lowering.behaviour;
  const orders = operator in ORDER;
  const site: OperatorSite = { operator, leftSpelling, rightSpelling, strict: orders ? strictReferences : strictMath };
  const helper = orders ? ORDER[operator as keyof typeof ORDER] : ARITHMETIC[operator as keyof typeof ARITHMETIC];
  return operation(helper, place, left, right, constant(site));
}
