import type { Expression, OperationStep, Operator } from './ast';
import type { Parser, ArgumentOwner } from './grammar';
import { NUMBER, parseValue } from './values';
import { skipSpace } from './blanks';

/** From the loosest binding to the tightest. */
const PRECEDENCE = [
  /\|\||or(?!\w)/y,
  /&&|and(?!\w)/y,
  /==|!=|(?:eq|ne)(?!\w)/y,
  /[<>]=?|[lg][te](?!\w)/y,
  /[+-]/y,
  /[*/%]/y,
];
const NOT = /!|not(?!\w)/y;
const WORD_OPERATORS: Record<string, Operator> = {
  or: '||',
  and: '&&',
  eq: '==',
  ne: '!=',
  lt: '<',
  le: '<=',
  gt: '>',
  ge: '>=',
};

/**
 * An expression, with the text that Java joins to a string when the expression is null: a reference as
 * written, the inside of parentheses, or whatever follows the last operator.
 */
interface Spelled {
  readonly expression: Expression;
  readonly spelling: string;
}

export function parseExpression(parser: Parser, owner: ArgumentOwner = 'directive'): Expression {
  return parseOperation(parser, owner, 0).expression;
}

/** operation(n) = operation(n + 1) ( operator(n) operation(n + 1) )* */
function parseOperation(parser: Parser, owner: ArgumentOwner, level: number): Spelled {
  const operators = PRECEDENCE[level];
  if (!operators) return parseUnary(parser, owner);
  const { scanner } = parser;
  const first = parseOperation(parser, owner, level + 1);
  const steps: OperationStep[] = [];
  let { spelling } = first;
  for (let symbol = scanner.take(operators); symbol; symbol = scanner.take(operators)) {
    const start = scanner.position;
    const right = parseOperation(parser, owner, level + 1);
    steps.push({
      offset: scanner.offsetOf(start - symbol.length),
      operator: WORD_OPERATORS[symbol] ?? (symbol as Operator),
      operand: right.expression,
      leftSpelling: spelling,
      rightSpelling: right.spelling,
    });
    spelling = scanner.since(start);
  }
  return steps.length === 0 ? first : { expression: { kind: 'operation', first: first.expression, steps }, spelling };
}

/** unary = ( "!" | "not" | "-" ) unary | "(" expression ")" | value */
function parseUnary(parser: Parser, owner: ArgumentOwner): Spelled {
  const { scanner } = parser;
  skipSpace(scanner);
  const start = scanner.position;
  if (scanner.take(NOT) || (!scanner.seesPattern(NUMBER) && scanner.accept('-'))) {
    const kind = scanner.since(start) === '-' ? 'negate' : 'not';
    const operand = parser.nested(() => parseUnary(parser, owner)).expression;
    return { expression: { kind, operand }, spelling: scanner.since(start) };
  }
  if (scanner.accept('(')) {
    const expression = parser.nested(() => parseExpression(parser, owner));
    const spelling = scanner.since(start + 1);
    scanner.expect(')', 'or an operator');
    skipSpace(scanner);
    return { expression, spelling };
  }
  const expression = parseValue(parser, owner);
  return {
    expression,
    spelling: expression.kind === 'reference' ? expression.spelling : scanner.since(start).trimEnd(),
  };
}
