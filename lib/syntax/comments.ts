import type { Statement } from './ast';
import type { Scanner } from './scanner';

// Inside a comment Java still reads `#*`, and `#**` with the next character, as one unit. So `#*#` ends nothing,
// and a line that ends in `#**` takes the next line with it.
const LINE_COMMENT_END = /#\*\*[^#]|(\r\n?|\n)/g;
const BLOCK_COMMENT_END = /#\*\*[^#]|#\*|(\*#)/g;
const INVISIBLE = /^#(?:\{?set\b|\*|\[\[)/;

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

/**
 * Right after a property, as in `$user.name## note`, Java does not see `##` as a comment. That lasts through
 * any braced reference, `#set`, block comment or unparsed block glued to the property.
 */
export function hidesNextComment(wasHiding: boolean, node: Statement | undefined, written: string): boolean {
  if (node?.kind !== 'print') return wasHiding && INVISIBLE.test(written);
  return written.endsWith('}') ? wasHiding : node.reference.members.at(-1)?.kind === 'property';
}
