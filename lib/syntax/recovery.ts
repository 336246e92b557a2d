/** Lets the parser go on after a mistake, and finds the place to blame, so that one mistake gives one error. */
import { Fault, lineAround, locationOf, type Source } from '../errors';
import type { Clause, Clauses, Expression } from './ast';
import type { Closer, Opening, Parser } from './grammar';
import { isDirective } from './walk';

/** An `#end` or `#else` that no block takes. Most often a block's head was read as the call of a macro. */
export class StrayCloser extends Fault {
  constructor(
    /** The message without its guess at the cause. */
    readonly reason: string,
    source: Source,
    readonly closer: Closer,
    /** The call that was probably meant to open the block. */
    readonly opener: Opening | undefined,
    /** Whether the call looks like a block: the closer is on the call's line, or the next line is indented more. */
    readonly isLaidOutAsBlock: boolean,
  ) {
    const cause = opener && closer.name === 'end' ? describeOpener(source, opener) : '';
    super('parse', reason + cause, { source, offset: closer.offset });
  }
}

const MAX_OPENERS = 200;
const PARENTHESIS = /[ \t]*\(/y;
const HEAD_TOKEN = /"[^"\r\n]*"|'[^'\r\n]*'|[^#\r\n]/y;

function describeOpener(source: Source, { name, offset }: Opening): string {
  const remedy = `add it to the option "directives" with block: true, or call a macro as #@${name}`;
  return `. The likely cause is #${name} on line ${locationOf({ source, offset }).line}, which is not known as a block: ${remedy}`;
}

export function reportStray(parser: Parser, closer: Closer, reason: string): void {
  const { source } = parser.scanner;
  const calls = parser.calls.slice(-MAX_OPENERS).filter(({ name }) => !parser.hasDefined(name));
  const indented = calls.findLast((call) => opensIndentedLines(source, call.offset));
  const opener = indented ?? calls.at(-1);
  const isOnItsLine = opener !== undefined && opener.offset >= lineAround({ source, offset: closer.offset }).start;
  if (opener) parser.calls.splice(parser.calls.lastIndexOf(opener), 1);
  parser.report(new StrayCloser(reason, source, closer, opener, indented !== undefined || isOnItsLine));
}

function opensIndentedLines(source: Source, offset: number): boolean {
  const next = /^.*[\r\n]+([ \t]*)/.exec(source.text.slice(offset, offset + 2000))?.[1] ?? '';
  return startsLine(source, offset) && widthOf(next) > indentAt(source, offset);
}

/** Reports a missing `#end`. An unclosed inner block takes the outer block's `#end`, so it goes by indentation. */
export function reportUnclosed(parser: Parser, block: Clauses): void {
  const { source, isCutOff } = parser.scanner;
  if (isCutOff) return;
  const culprit = culpritIn(source, block);
  const [{ name, offset }] = culprit.clauses;
  if (!('kind' in culprit && culprit.kind === 'invalid'))
    parser.report(new Fault('parse', `this #${name} has no #end`, { source, offset }));
}

/** The block that really lacks its `#end`: follows inner blocks whose `#end` lines up with the outer block's head. */
function culpritIn(source: Source, outer: Clauses): Clauses {
  const isOfOuter = (closer: Clause, head: Clause): boolean =>
    startsLine(source, closer.offset) &&
    indentAt(source, closer.offset) === indentAt(source, outer.offset) &&
    (indentAt(source, closer.offset) < indentAt(source, head.offset) || !startsLine(source, head.offset));
  const inner = closedBlocksIn(outer).find(({ clauses }) => isOfOuter(clauses.at(-1) ?? clauses[0], clauses[0]));
  return inner ? culpritIn(source, inner) : outer;
}

function closedBlocksIn({ clauses }: Clauses): Clauses[] {
  return clauses
    .flatMap(({ body = [] }) => body.filter(isDirective))
    .flatMap((node) => (node.clauses.length > 1 && node.clauses.at(-1)?.name === 'end' ? node : closedBlocksIn(node)));
}

const widthOf = (blanks: string): number => blanks.replaceAll('\t', '    ').length;

function blanksOfLine(source: Source, offset: number): { start: number; blanks: string } {
  const { start } = lineAround({ source, offset });
  return { start, blanks: /^[ \t]*/.exec(source.text.slice(start, offset))?.[0] ?? '' };
}

/** How far the line with this offset is indented. */
export const indentAt = (source: Source, offset: number): number => widthOf(blanksOfLine(source, offset).blanks);

export function startsLine(source: Source, offset: number): boolean {
  const { start, blanks } = blanksOfLine(source, offset);
  return start + blanks.length === offset;
}

/**
 * Reports what was thrown, skips the arguments that start at `from`, and returns the values among them that were read.
 * A `)` or a quote may be missing, so it skips no further than the line's end or the next directive.
 */
export function skipBrokenHead(parser: Parser, thrown: unknown, from: number): Expression[] {
  if (!(thrown instanceof Fault) || thrown.code === 'limit') throw thrown;
  parser.report(thrown);
  const { scanner } = parser;
  scanner.position = from;
  for (let depth = scanner.take(PARENTHESIS) ? 1 : 0; depth > 0;) {
    const token = scanner.take(HEAD_TOKEN);
    depth = token === '' ? 0 : depth + Number(token === '(') - Number(token === ')');
  }
  parser.lineEnd = '';
  const { offset, end } = scanner.spanFrom(from);
  return parser.values.filter((value) => value.offset >= offset && value.end <= end);
}
