import type { Argument, Expression, Text } from './ast';
import { parseExpression } from './expressions';
import type { Parser } from './grammar';
import { parseBareValue } from './values';

const BARE_WORD = /(?!(?:true|false)(?!\w))#?[A-Za-z_@][\w@]*/y;
const EQUALS = /\s*=/y;
const LINE_COMMENT = /##.*/y;
const BLANK_REST_OF_LINE = /[ \t]*(?:\r\n?|\n)/y;
/** Any white space, line breaks too, may stand between a directive's name and its `(`. */
const OPENING_PARENTHESIS = /[ \t\r\n]*\(/y;

/**
 * arguments = "(" ( [ "," ] argument [ "=" argument ] )* ")"
 *
 * Returns undefined if no parenthesis follows the directive's name. Comments between them are added to `comments`.
 */
export function parseArguments(parser: Parser, directive: string, comments?: Text[]): Argument[] | undefined {
  const { scanner } = parser;
  if (!scanner.take(OPENING_PARENTHESIS)) {
    // As in Velocity 1.x, what follows a directive without parentheses is plain text.
    if (parser.options.spaceGobbling !== 'bc' || opensBareBlock(parser, directive)) readLineEnd(parser);
    return undefined;
  }
  const takesDefaults = directive === 'macro' && parser.options.parameterDefaults;
  const skipGap = (): void => {
    for (scanner.skipSpace(); takesDefaults && scanner.sees('##'); scanner.skipSpace()) {
      const start = scanner.position;
      scanner.take(LINE_COMMENT);
      comments?.push(scanner.textFrom(start, '', 'line-comment'));
    }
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
  const { scanner } = parser;
  scanner.skipSpace();
  const start = scanner.position;
  const text = scanner.take(BARE_WORD);
  return text ? { kind: 'word', text, ...scanner.spanFrom(start) } : parseBareValue(parser, 'directive');
}

/** condition = "(" expression ")" */
export function parseCondition(parser: Parser, directive: string): Expression {
  if (!parser.scanner.take(OPENING_PARENTHESIS)) throw parser.scanner.unexpected(`"(" after #${directive}`);
  const condition = parseExpression(parser);
  closeArguments(parser, directive);
  return condition;
}

export function closeArguments(parser: Parser, directive: string): void {
  parser.scanner.expect(')', `to close #${directive}(`);
  readLineEnd(parser);
}

/** After a directive's `)`, `#else` or `#end`: if the rest of the line is blank, moves it into `parser.lineEnd`. */
export function readLineEnd(parser: Parser): void {
  parser.lineEnd = parser.scanner.take(BLANK_REST_OF_LINE);
}
