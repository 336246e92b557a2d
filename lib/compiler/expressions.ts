import { authored } from '../runtime/text/markup';
import { double, integer } from '../runtime/values/numbers';
import type { OperatorSite } from '../runtime/values/operators';
import type { Body, Expression, Operation, OperationStep } from '../syntax/ast';
import type { FunctionBuilder } from './function-builder';
import { refuse } from './inlining';
import { isSimpleString, printSite } from './print-site';
import { quote } from './quote';
import { compileChain, compileReference } from './references';

const ARITHMETIC = { '+': 'add', '-': 'subtract', '*': 'multiply', '/': 'divide', '%': 'remainder' } as const;

export function compileValue(builder: FunctionBuilder, node: Expression): string {
  const { routine } = builder;
  switch (node.kind) {
    case 'reference':
      return compileReference(builder, node, compileValue);
    case 'operation':
      return compileOperation(builder, node);
    case 'string':
      return compileConstant(builder, authored(node.text));
    case 'interpolation':
      return compileInterpolation(builder, node.body);
    case 'integer':
      return compileConstant(builder, integer(BigInt(node.digits)));
    case 'decimal':
      return compileConstant(builder, double(Number(node.digits)));
    case 'boolean':
      return String(node.value);
    case 'word':
      return 'null';
    case 'list':
      return routine.call('newList', compileArray(builder, node.items));
    case 'map':
      return routine.call('newMap', compileArray(builder, node.entries.flat()));
    case 'range':
      return routine.call('rangeList', compileValue(builder, node.from), compileValue(builder, node.to));
    case 'not':
      return `!${compileCondition(builder, node.operand)}`;
    case 'negate':
      return routine.call('negate', compileValue(builder, node.operand));
  }
}

function compileConstant({ routine }: FunctionBuilder, value: unknown): string {
  return typeof value === 'string' ? quote(value) : typeof value === 'number' ? `(${value})` : routine.constant(value);
}

/** Simple string: text and references are joined directly, where directives would need an output of their own. */
function compileInterpolation(builder: FunctionBuilder, body: Body): string {
  const { routine, inlining } = builder;
  if (!isSimpleString(body)) {
    return inlining
      ? refuse('a string holds directives')
      : routine.call('capture', builder.innerBody(body, 'string'), 'f', 'u');
  }
  return compileChain(builder, quote(''), body, (text, node) =>
    node.kind === 'text'
      ? routine.call('concatenate', text, compileConstant(builder, authored(node.text)))
      : routine.call(
          'interpolate',
          text,
          compileValue(builder, node.reference),
          'f',
          routine.constant(printSite(builder, node)),
        ),
  );
}

function compileArray(builder: FunctionBuilder, items: readonly Expression[]): string {
  return `[${items.map((item) => compileValue(builder, item)).join(',')}]`;
}

export function compileCondition(builder: FunctionBuilder, node: Expression): string {
  if (isAlwaysBoolean(node)) return compileValue(builder, node);
  const { routine } = builder;
  const value =
    node.kind === 'reference'
      ? compileReference(builder, node, compileValue, node.members.length === 0)
      : compileValue(builder, node);
  return routine.call(routine.behaviour.conditionsCheckText ? 'isTrue' : 'isPresent', value);
}

function isAlwaysBoolean(node: Expression): boolean {
  if (node.kind === 'operation') return node.steps.every(({ operator }) => !(operator in ARITHMETIC));
  return node.kind === 'boolean' || node.kind === 'not';
}

function compileOperation(builder: FunctionBuilder, { first, steps }: Operation): string {
  const operator = steps[0]?.operator;
  if (operator === '&&' || operator === '||') {
    const operands = [first, ...steps.map(({ operand }) => operand)];
    return `(${operands.map((operand) => compileCondition(builder, operand)).join(operator)})`;
  }
  return compileChain(builder, compileValue(builder, first), steps, (left, step) => compileStep(builder, left, step));
}

function compileStep(builder: FunctionBuilder, left: string, step: OperationStep): string {
  const { routine } = builder;
  const { operator, operand, offset, leftSpelling, rightSpelling } = step;
  const right = compileValue(builder, operand);
  if (operator === '==' || operator === '!=')
    return (operator === '!=' ? '!' : '') + routine.call('equals', left, right);

  const helper = operator in ARITHMETIC ? ARITHMETIC[operator as keyof typeof ARITHMETIC] : 'compare';
  const strict = helper === 'compare' ? routine.behaviour.strictReferences : routine.behaviour.strictMath;
  const site: OperatorSite = { operator, leftSpelling, rightSpelling, strict };
  const result = routine.call(helper, left, strict ? builder.thenAt(right, offset) : right, routine.constant(site));
  return helper === 'compare' ? `${result}${operator}0` : result;
}
