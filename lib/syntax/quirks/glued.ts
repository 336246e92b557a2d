/**
 * Takes the text right after a `$` or a reference that Java's lexer reads as a separate token. `#set` drops the blanks
 * before it only if they are a whole token: `$list.size()px #set(…)` loses its space, and `px #set(…)` keeps it.
 */
import type { Reference } from '../ast';
import type { Parser } from '../grammar';

const DOLLAR_SUFFIX = /\{\}|[{}.]/y;
const GLUED_TOKEN = /[A-Za-z_][\w-]*|[{}]/y;

/** Takes the `{}`, `{`, `}` or `.` after a `$` that starts no reference. Returns '' if there is none. */
export function takeDollarSuffix({ scanner }: Parser): string {
  return scanner.take(DOLLAR_SUFFIX);
}

/** In 1.x, takes a word or brace right after an unbraced reference, such as the `px` of `$list.size()px`. */
export function takeGluedToken({ scanner, options }: Parser, { spelling }: Reference): string {
  return options.lexerQuirks && !spelling.endsWith('}') ? scanner.take(GLUED_TOKEN) : '';
}
