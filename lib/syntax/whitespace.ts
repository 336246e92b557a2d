/** Every rule by which Velocity 1.x prints, drops or skips white space. */
import type { Scanner } from './scanner';

const BLANK_REST_OF_LINE = /[ \t]*(?:\r\n?|\n)/y;
const BLANKS_BEFORE_SET = /[ \t]+(?=#(?:set|\{set\}) *\()/y;
const SPACE_BEFORE_PARENTHESIS = /[ \t\r\n]*\(/y;
const GLUED_TOKEN = /[A-Za-z_][\w-]*|[{}]/y;
const SPACE = /[ \t\r\n]+/y;
const LONE_DOLLAR = /\$!?(?![A-Za-z_{$\\!])/y;

/** After a directive's `)`, `#else` or `#end`, the line break goes if only blanks come before it. */
export function dropBlankRestOfLine(scanner: Scanner): void {
  scanner.take(BLANK_REST_OF_LINE);
}

/** Blanks before `#set` go only if they are all the text since the last reference, directive or comment. */
export function dropBlanksBeforeSet(scanner: Scanner): boolean {
  return scanner.take(BLANKS_BEFORE_SET) !== '';
}

/** A word or brace glued to a reference, as in `$list.size()px`, is not text to Java, so it spares no blanks after it. */
export function takeGluedToken(scanner: Scanner, spelling: string): string {
  return spelling.endsWith('}') ? '' : scanner.take(GLUED_TOKEN);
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
