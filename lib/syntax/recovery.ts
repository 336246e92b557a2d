/** Lets the parser go on after a mistake, and finds the place to blame, so that one mistake gives one error. */
import { Fault, lineAround, locationOf, type Source } from '../errors';
import { nearestName } from '../spelling';
import type { Clause, Clauses, Expression } from './ast';
import type { Closer, Opening, Parser } from './grammar';
import { parseBareValue } from './values';
import { isDirective } from './walk';

/** An `#end` or `#else` that no block takes. Most often a block's head was read as the call of a macro. */
export class StrayCloser extends Fault {
  constructor(
    reason: string,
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

/** An error that comes from a typo in a block's name. `#iff($a)` is read as the call of a macro, which takes no `#end`. */
export class MisspeltBlock extends Fault {
  constructor(
    { message, place }: Pick<Fault, 'message' | 'place'>,
    readonly written: Opening,
    readonly meant: string,
  ) {
    const line = place && locationOf({ source: place.source, offset: written.offset }).line;
    super('parse', `${message}. Did you mean #${meant} for #${written.name} on line ${line}?`, place);
  }
}

/** `#literal` is left out, since only one dialect has it. */
export const BLOCK_DIRECTIVES = ['if', 'foreach', 'macro', 'define'];
const MAX_OPENERS = 200;
/** A `(`, or the place where it is missing, as in `#if $a)`. */
const START_OF_HEAD = /[ \t]*\(|[ \t]+(?=[^()#\r\n]*\))/y;
const START_OF_VALUE = /\$!?\{?[A-Za-z_]|"[^"\r\n]*"|'[^'\r\n]*'/y;
const HEAD_TOKEN = /"[^"\r\n]*"|'[^'\r\n]*'|\$?\w+|[^#\r\n]/y;

/** The block directive that a name is probably a typo for, such as `if` for `iff`. */
export function blockMeantBy(name: string): string | undefined {
  return name.length > 2 && !BLOCK_DIRECTIVES.includes(name) ? nearestName(name, BLOCK_DIRECTIVES) : undefined;
}

function describeOpener(source: Source, { name, offset }: Opening): string {
  const remedy = `add it to the option "directives" with block: true, or call a macro as #@${name}`;
  return `. The likely cause is #${name} on line ${locationOf({ source, offset }).line}, which is not known as a block: ${remedy}`;
}

export function reportStray(parser: Parser, closer: Closer, reason: string): void {
  const { source } = parser.scanner;
  const calls = parser.calls.slice(-MAX_OPENERS).filter(({ name }) => !parser.hasDefined(name));
  const indented = calls.findLast((call) => opensIndentedLines(source, call.offset));
  const opener = indented ?? calls.findLast(({ name }) => blockMeantBy(name)) ?? calls.at(-1);
  const isOnItsLine = opener !== undefined && opener.offset >= lineAround({ source, offset: closer.offset }).start;
  if (opener) parser.calls.splice(parser.calls.lastIndexOf(opener), 1);
  const meant = opener && blockMeantBy(opener.name);
  if (meant)
    parser.report(new MisspeltBlock({ message: reason, place: { source, offset: closer.offset } }, opener, meant));
  else parser.report(new StrayCloser(reason, source, closer, opener, indented !== undefined || isOnItsLine));
}

function opensIndentedLines(source: Source, offset: number): boolean {
  if (!startsLine(source, offset)) return false;
  const next = /^.*[\r\n]+([ \t]*)/.exec(source.text.slice(offset, offset + 2000))?.[1] ?? '';
  return widthOf(next) > indentAt(source, offset);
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
 * Reports what was thrown, skips the arguments that start at `from`, and returns the values that it finds among them.
 * A `)` or a quote may be missing, so it skips no further than the line's end or the next directive.
 */
export function skipBrokenHead(parser: Parser, thrown: unknown, from: number): Expression[] {
  if (!(thrown instanceof Fault) || thrown.code === 'limit') throw thrown;
  parser.report(thrown);
  const { scanner } = parser;
  scanner.position = from;
  const values: Expression[] = [];
  for (let depth = scanner.take(START_OF_HEAD) ? 1 : 0; depth > 0;) {
    const start = scanner.position;
    const value = scanner.seesPattern(START_OF_VALUE) && parser.attempt(() => parseBareValue(parser, 'directive'));
    if (value) {
      values.push(value);
      continue;
    }
    scanner.position = start;
    const token = scanner.take(HEAD_TOKEN);
    if (/^[A-Za-z_]/.test(token)) values.push({ kind: 'word', text: token, ...scanner.spanFrom(start) });
    depth = token === '' ? 0 : depth + Number(token === '(') - Number(token === ')');
  }
  parser.lineEnd = '';
  return values;
}
