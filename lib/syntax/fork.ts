/**
 * Parses `$name(…)` and `$a._name` in text both ways, since only a render knows which is meant:
 *
 *     $format($price)     a call if `$format` is a function: the long reading
 *     $total($currency)   as in Java, `$total` and then text: the short reading
 *
 * Each reading is then parsed onward until both reach the same position, from where they share the rest.
 */
import type { Fork, Print, Statement, Text } from './ast';
import type { Closer, Parser } from './grammar';
import { parseMembers } from './references';

/** Appends one statement to `body`, unless it meets the end of a block. */
export type StatementReader = (body: Statement[]) => Closer | undefined;

/** Returns undefined, and consumes nothing, if the reference that was just read cannot go on. */
export function parseFork(parser: Parser, short: Print, readStatement: StatementReader): Fork | undefined {
  const { scanner } = parser;
  const { name, members, spelling } = short.reference;
  const goesOn = scanner.sees('._') || (members.length === 0 && scanner.sees('('));
  if (!goesOn || spelling.endsWith('}') || short.backslashes % 2 === 1) return undefined;
  const shortEnd = scanner.position;
  const allMembers = parser.attempt(() => parseMembers(parser, name, members, 'long'));
  const [longEnd, rest] = [scanner.position, scanner.textFrom(shortEnd)];
  scanner.position = shortEnd;
  if (!allMembers) return undefined;

  const { end } = rest;
  const reference = { ...short.reference, end, members: allMembers, spelling: spelling + rest.text };
  const fork = { kind: 'fork', offset: short.offset, end, short, long: { ...short, end, reference } } as const;
  const readings = [new ForkReading(shortEnd), new ForkReading(longEnd)] as const;
  const outcome = parser.attempt(() => parser.nested(() => readUntilAgreed(parser, readings, readStatement)));
  if (outcome === 'agreed') {
    giveBackSharedText(parser, readings, longEnd);
    const [afterShort, afterLong] = [readings[0].body, readings[1].body];
    return { ...fork, end: scanner.offsetOf(scanner.position), afterShort, afterLong };
  }
  const endsBlock = outcome !== undefined && outcome.position < longEnd;
  scanner.position = endsBlock ? shortEnd : longEnd;
  // If the arguments hold the block's `#end`, only the short reading is possible. Otherwise that reading has gone
  // astray, as in `#if($a)$format('#,##0')#end` where it sees a comment, so it prints the arguments as written.
  return endsBlock ? undefined : { ...fork, afterShort: [rest], afterLong: [] };
}

/** Moves plain text that ends both readings out of the fork, so that the white space pass sees it like any other. */
function giveBackSharedText(
  { scanner }: Parser,
  [short, long]: readonly [ForkReading, ForkReading],
  longEnd: number,
): void {
  const shared = scanner.since(longEnd);
  const textOf = (body: readonly Statement[]): string =>
    body.map((node) => (node.kind === 'text' ? node.text : '\0')).join('');
  // Mere blanks stay in the fork. Outside it they would be a piece of their own, which a following `#set` drops.
  if (!/[^ \t]/.test(shared) || textOf(long.body) !== shared || !textOf(short.body).endsWith(shared)) return;
  for (let excess = shared.length; excess > 0;) {
    const { offset, text } = short.body.pop() as Text;
    const end = scanner.offsetOf(longEnd);
    if (text.length > excess) short.body.push({ kind: 'text', offset, end, text: text.slice(0, -excess) });
    excess -= text.length;
  }
  long.body.length = 0;
  scanner.position = longEnd;
}

class ForkReading {
  readonly body: Statement[] = [];
  constructor(public position: number) {}
}

function readUntilAgreed(
  { scanner }: Parser,
  [short, long]: readonly [ForkReading, ForkReading],
  readStatement: StatementReader,
): Closer | 'agreed' {
  while (short.position !== long.position) {
    const behind = short.position < long.position ? short : long;
    scanner.position = behind.position;
    const closer = readStatement(behind.body);
    if (closer) return closer;
    behind.position = scanner.position;
  }
  return 'agreed';
}
