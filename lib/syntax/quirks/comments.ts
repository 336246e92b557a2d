import type { Scanner } from '../scanner';

// Inside a comment Java still reads `#*`, and `#**` with the next character, as one unit. So `#*#` ends nothing,
// and a line that ends in `#**` takes the next line with it.
const LINE_COMMENT_END = /#\*\*[^#]|(\r\n?|\n)/g;
const BLOCK_COMMENT_END = /#\*\*[^#]|#\*|(\*#)/g;

/** comment = "##" … line break | "#*" … "*#"; either may also run to the end of the file. */
export function skipComment(scanner: Scanner): boolean {
  const ending = scanner.accept('##') ? LINE_COMMENT_END : scanner.accept('#*') ? BLOCK_COMMENT_END : undefined;
  if (!ending) return false;
  ending.lastIndex = scanner.position;
  let found = ending.exec(scanner.text);
  while (found && found[1] === undefined) found = ending.exec(scanner.text);
  scanner.position = found ? ending.lastIndex : scanner.text.length;
  return true;
}
