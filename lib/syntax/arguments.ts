import type { Argument, Expression } from './ast';
import { parseExpression } from './expressions';
import type { Parser } from './grammar';
import { parseBareValue } from './values';
import { acceptOpeningParenthesis, dropBlankRestOfLine, skipSpace } from './whitespace';

const BARE_WORD = /(?!(?:true|false)(?!\w))#?[A-Za-z_@][\w@]*/y;

/**
 * arguments = "(" ( [ "," ] ( value | word ) )* ")"
 *
 * Returns undefined if no parenthesis follows the directive's name.
 */
export function parseArguments(parser: Parser, directive: string): Argument[] | undefined {
  const { scanner } = parser;
  if (!acceptOpeningParenthesis(scanner)) return undefined;
  const args: Argument[] = [];
  for (skipSpace(scanner); !scanner.sees(')') && !scanner.atEnd; skipSpace(scanner)) {
    if (scanner.accept(',')) skipSpace(scanner);
    const start = scanner.position;
    const word = scanner.take(BARE_WORD);
    const value: Expression = word ? { kind: 'word', text: word } : parseBareValue(parser, 'directive');
    const spelling = value.kind === 'reference' ? value.spelling : scanner.since(start);
    args.push({ offset: scanner.offsetOf(start), value, spelling });
  }
  closeArguments(parser, directive);
  return args;
}

/** condition = "(" expression ")" */
export function parseCondition(parser: Parser, directive: string): Expression {
  if (!acceptOpeningParenthesis(parser.scanner)) throw parser.scanner.unexpected(`"(" after #${directive}`);
  const condition = parseExpression(parser);
  closeArguments(parser, directive);
  return condition;
}

export function closeArguments({ scanner }: Parser, directive: string): void {
  scanner.expect(')', `to close #${directive}(`);
  dropBlankRestOfLine(scanner);
}
