import type { Expression, OperationStep, Operator, Span } from './ast';
import type { Parser, ArgumentOwner } from './grammar';
import { NUMBER, parseValue } from './values';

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
 * written, the inside of parentheses, or whatever follows the last operator. Its span takes in its parentheses.
 */
interface Spelled extends Span {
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
  let { spelling, end } = first;
  for (let symbol = scanner.take(operators); symbol; symbol = scanner.take(operators)) {
    const start = scanner.position;
    const right = parseOperation(parser, owner, level + 1);
    steps.push({
      offset: scanner.offsetOf(start - symbol.length),
      end: scanner.offsetOf(start),
      operator: WORD_OPERATORS[symbol] ?? (symbol as Operator),
      operand: right.expression,
      leftSpelling: spelling,
      rightSpelling: right.spelling,
    });
    spelling = scanner.since(start);
    end = right.end;
  }
  if (steps.length === 0) return first;
  const { offset } = first;
  return { expression: { kind: 'operation', offset, end, first: first.expression, steps }, spelling, offset, end };
}

/** unary = ( "!" | "not" | "-" ) unary | "(" expression ")" | value */
function parseUnary(parser: Parser, owner: ArgumentOwner): Spelled {
  const { scanner } = parser;
  scanner.skipSpace();
  const start = scanner.position;
  const offset = scanner.offsetOf(start);
  if (scanner.take(NOT) || (!scanner.seesPattern(NUMBER) && scanner.accept('-'))) {
    const kind = scanner.since(start) === '-' ? 'negate' : 'not';
    const { expression: operand, end } = parser.nested(() => parseUnary(parser, owner));
    return { expression: { kind, offset, end, operand }, spelling: scanner.since(start), offset, end };
  }
  if (scanner.accept('(')) {
    const expression = parser.nested(() => parseExpression(parser, owner));
    const spelling = scanner.since(start + 1);
    scanner.expect(')', 'or an operator');
    const end = scanner.offsetOf(scanner.position);
    scanner.skipSpace();
    return { expression, spelling, offset, end };
  }
  const expression = parseValue(parser, owner);
  const spelling = expression.kind === 'reference' ? expression.spelling : scanner.since(start).trimEnd();
  return { expression, spelling, offset, end: expression.end };
}
