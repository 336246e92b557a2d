import type { Argument, Expression } from './ast';
import { parseExpression } from './expressions';
import type { Parser } from './grammar';
import { parseBareValue } from './values';
import { acceptOpeningParenthesis, readLineEnd, skipSpace } from './blanks';

const BARE_WORD = /(?!(?:true|false)(?!\w))#?[A-Za-z_@][\w@]*/y;
const EQUALS = /\s*=/y;
const LINE_COMMENT = /##.*/y;

/**
 * arguments = "(" ( [ "," ] argument [ "=" argument ] )* ")"
 *
 * Returns undefined if no parenthesis follows the directive's name.
 */
export function parseArguments(parser: Parser, directive: string): Argument[] | undefined {
  const { scanner } = parser;
  if (!acceptOpeningParenthesis(scanner)) {
    // As in Velocity 1.x, what follows a directive without parentheses is plain text.
    if (parser.options.spaceGobbling !== 'bc' || opensBareBlock(parser, directive)) readLineEnd(parser);
    return undefined;
  }
  const takesDefaults = directive === 'macro' && parser.options.parameterDefaults;
  const skipGap = (): void => {
    do skipSpace(scanner);
    while (takesDefaults && scanner.take(LINE_COMMENT));
  };
  const args: Argument[] = [];
  for (skipGap(); !scanner.sees(')') && !scanner.atEnd; skipGap()) {
    if (scanner.accept(',')) skipGap();
    const start = scanner.position;
    const value = parseWordOrValue(parser);
    const spelling = value.kind === 'reference' ? value.spelling : scanner.since(start);
    const fallback = takesDefaults && scanner.take(EQUALS) ? parseWordOrValue(parser) : undefined;
    args.push({ offset: scanner.offsetOf(start), value, spelling, fallback });
  }
  closeArguments(parser, directive);
  return args;
}

/** Whether a call that has no parentheses still has a body. */
export function opensBareBlock({ allowsBareBlockCalls }: Parser, name: string): boolean {
  return allowsBareBlockCalls && name.startsWith('@');
}

/** argument = word | value. As a parameter's default, any word stands for null, as in `$icon = null`. */
function parseWordOrValue(parser: Parser): Expression {
  skipSpace(parser.scanner);
  const start = parser.scanner.position;
  const word = parser.scanner.take(BARE_WORD);
  return word ? parser.note({ kind: 'word', text: word }, start) : parseBareValue(parser, 'directive');
}

/** condition = "(" expression ")" */
export function parseCondition(parser: Parser, directive: string): Expression {
  if (!acceptOpeningParenthesis(parser.scanner)) throw parser.scanner.unexpected(`"(" after #${directive}`);
  const condition = parseExpression(parser);
  closeArguments(parser, directive);
  return condition;
}

export function closeArguments(parser: Parser, directive: string): void {
  parser.scanner.expect(')', `to close #${directive}(`);
  readLineEnd(parser);
}
