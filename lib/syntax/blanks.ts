/** Reading the white space in and after directives. What becomes of it is decided in whitespace/. */
import type { Parser } from './grammar';
import type { Scanner } from './scanner';

const BLANK_REST_OF_LINE = /[ \t]*(?:\r\n?|\n)/y;
const SPACE_BEFORE_PARENTHESIS = /[ \t\r\n]*\(/y;
const SPACE = /[ \t\r\n]+/y;
const LONE_DOLLAR = /\$!?(?![A-Za-z_{$\\!])/y;

/** After a directive's `)`, `#else` or `#end`: if the rest of the line is blank, moves it into `parser.lineEnd`. */
export function readLineEnd(parser: Parser): void {
  parser.lineEnd = parser.scanner.take(BLANK_REST_OF_LINE);
}

/** Any white space, line breaks too, may stand between a directive's name and its `(`. */
export function acceptOpeningParenthesis(scanner: Scanner): boolean {
  return scanner.take(SPACE_BEFORE_PARENTHESIS) !== '';
}

/** Between arguments and operators, a `$` that starts no reference counts as white space. */
export function skipSpace(scanner: Scanner): void {
  do scanner.take(SPACE);
  while (scanner.take(LONE_DOLLAR));
}
