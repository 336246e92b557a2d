/** Pieces of text that Java reads by themselves. It shows in what blanks a following `#set` drops. */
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
