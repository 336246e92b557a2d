import type { Text } from '../ast';
import type { Scanner } from '../scanner';

// Inside a comment Java still reads `#*`, and `#**` with the next character, as one unit. So `#*#` ends nothing,
// and a line that ends in `#**` takes the next line with it.
const LINE_COMMENT_END = /#\*\*[^#]|(\r\n?|\n)/g;
const BLOCK_COMMENT_END = /#\*\*[^#]|#\*|(\*#)/g;

/** comment = "##" … line break | "#*" … "*#"; either may also run to the end of the file. */
export function parseComment(scanner: Scanner): Text | undefined {
  const start = scanner.position;
  const role = scanner.accept('##') ? 'line-comment' : scanner.accept('#*') ? 'block-comment' : undefined;
  if (!role) return undefined;
  const ending = role === 'block-comment' ? BLOCK_COMMENT_END : LINE_COMMENT_END;
  ending.lastIndex = scanner.position;
  let found = ending.exec(scanner.text);
  while (found && found[1] === undefined) found = ending.exec(scanner.text);
  scanner.position = found ? ending.lastIndex : scanner.text.length;
  return scanner.textFrom(start, '', role);
}
