import { isReadableInline } from '../runtime/fields';
import { authored } from '../runtime/markup';
import { double, integer } from '../runtime/numbers';
import type { OperatorSite } from '../runtime/operators';
import type { Expression, Member, Operation, OperationStep, Reference } from '../syntax/ast';
import type { FunctionBuilder } from './function-builder';
import { quote } from './quote';

const ARITHMETIC = { '+': 'add', '-': 'subtract', '*': 'multiply', '/': 'divide', '%': 'remainder' } as const;

export function compileValue(builder: FunctionBuilder, node: Expression): string {
  const { routine } = builder;
  switch (node.kind) {
    case 'reference':
      return compileReference(builder, node);
    case 'operation':
      return compileOperation(builder, node);
    case 'string':
      return compileConstant(builder, authored(node.text));
    case 'interpolation':
      return routine.call('capture', builder.innerBody(node.body, 'string'), 'f', 'u');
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

function compileArray(builder: FunctionBuilder, items: readonly Expression[]): string {
  return `[${items.map((item) => compileValue(builder, item)).join(',')}]`;
}

export function compileCondition(builder: FunctionBuilder, node: Expression): string {
  if (isAlwaysBoolean(node)) return compileValue(builder, node);
  const { routine } = builder;
  // Even with strict references, a condition may ask whether a variable exists.
  const isVariable = node.kind === 'reference' && node.members.length === 0;
  const value = isVariable ? `(at=${node.offset},${readVariable(builder, node.name)})` : compileValue(builder, node);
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

/** A sequence and not nested calls, so that a long chain does not make deep code. */
function compileChain<Link>(
  builder: FunctionBuilder,
  start: string,
  links: readonly Link[],
  compileLink: (previous: string, link: Link) => string,
): string {
  if (links.length === 0) return start;
  return builder.withName('t', (value) => {
    const assignments = [start, ...links.map((link) => compileLink(value, link))].map((code) => `${value}=${code}`);
    return `(${assignments.join(',')})`;
  });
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

function readVariable({ routine }: FunctionBuilder, name: string): string {
  return `f.get(${routine.variable(name)})`;
}

export function compileReference(builder: FunctionBuilder, { name, members, offset }: Reference): string {
  const { routine } = builder;
  const { strictReferences } = routine.behaviour;
  const root = strictReferences ? routine.call('getDefined', 'f', routine.variable(name)) : readVariable(builder, name);
  return compileChain(builder, `(at=${offset},${root})`, members, (target, member) => {
    const value = compileMember(builder, target, member, offset);
    return strictReferences ? routine.call('requireMember', target, value, quote(describeMember(member))) : value;
  });
}

function compileMember(builder: FunctionBuilder, target: string, member: Member, offset: number): string {
  const { routine } = builder;
  if (member.kind === 'property') {
    const name = routine.member(member.name);
    if (!isReadableInline(member.name)) return routine.call('readProperty', target, name);
    // Inline read: each site gets an inline cache of its own, where one shared function would see every shape.
    return routine.call('confirmProperty', target, `${target}?.[${quote(member.name)}]`, name);
  }
  const call =
    member.kind === 'index'
      ? routine.call('readIndex', target, builder.thenAt(compileValue(builder, member.index), offset))
      : routine.call(
          'callMethod',
          target,
          routine.member(member.name),
          builder.thenAt(compileArray(builder, member.args), offset),
        );
  // The arguments of a call on null are not evaluated.
  return `${target}==null?undefined:${call}`;
}

export function describeMember(member: Member): string {
  if (member.kind === 'index') return 'index of this type';
  return member.kind === 'property' ? `property ${member.name}` : `method ${member.name}() for these arguments`;
}
