/**
 * Text that Java's lexer reads as a token of its own. That matters because `#set` drops the blanks before it only when
 * they are a whole token: `$list.size()px #set(…)` loses its space, and `px #set(…)` keeps it.
 */
import type { Reference } from '../ast';
import type { Parser } from '../grammar';

const DOLLAR_SUFFIX = /\{\}|[{}.]/y;
const GLUED_TOKEN = /[A-Za-z_][\w-]*|[{}]/y;

/** After a `$` that starts no reference. */
export function takeDollarSuffix({ scanner }: Parser): string {
  return scanner.take(DOLLAR_SUFFIX);
}

/** A word or brace glued to a reference, as in `$list.size()px`. */
export function takeGluedToken({ scanner, options }: Parser, { spelling }: Reference): string {
  return options.lexerQuirks && !spelling.endsWith('}') ? scanner.take(GLUED_TOKEN) : '';
}
