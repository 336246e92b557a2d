/** An `#end` is most often left over because a Java app's own block directive was read as the call of a macro. */
import { locationOf } from '../errors';
import type { Scanner } from './scanner';

export interface BareCall {
  readonly name: string;
  readonly position: number;
}

const MAX_CANDIDATES = 200;

/** `calls` are those before the `#end` that are not known to be macros. */
export function describeLikelyOpener(scanner: Scanner, calls: readonly BareCall[]): string {
  const recent = calls.slice(-MAX_CANDIDATES);
  const call = recent.findLast(({ position }) => opensIndentedLines(scanner.text, position)) ?? recent.at(-1);
  if (!call) return '';
  const { line } = locationOf({ source: scanner.source, offset: scanner.offsetOf(call.position) });
  const remedy = `add it to the option "directives" with block: true, or call a macro as #@${call.name}`;
  return `. The likely cause is #${call.name} on line ${line}, which is not known as a block: ${remedy}`;
}

function opensIndentedLines(text: string, position: number): boolean {
  const lineStart = text.lastIndexOf('\n', position) + 1;
  const [, indent = '', nextIndent = ''] =
    /^([ \t]*)#.*[\r\n]+([ \t]*)/.exec(text.slice(lineStart, position + 2000)) ?? [];
  return lineStart + indent.length === position && nextIndent.length > indent.length;
}
