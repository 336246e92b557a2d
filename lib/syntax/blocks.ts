/** Reads the clauses of a directive: its head, and for a block the bodies up to its `#end`. */
import type { Body, Clause, Clauses, Expression, Invalid, Text } from './ast';
import { parseCondition } from './arguments';
import type { Closer, Opening, Parser } from './grammar';
import { indentAt, reportStray, reportUnclosed, skipBrokenHead } from './recovery';

/** The branch directives, `#elseif` and `#else`, that a block allows between its head and its `#end`. */
type Branches = readonly Closer['name'][];

export const ANY_BRANCHES: Branches = ['elseif', 'else'];
const NO_COMMENTS: readonly Text[] = [];

/** Builds the clause from `opening` to the scanner's position, without the blank rest of the line. */
export function clauseOf(
  parser: Parser,
  opening: Opening,
  args: readonly Expression[],
  comments = NO_COMMENTS,
): Clause {
  const { name, nameSpan, isBraced, offset } = opening;
  const end = parser.scanner.offsetOf(parser.scanner.position - parser.lineEnd.length);
  return { name, nameSpan, isBraced, offset, end, args, comments, body: undefined };
}

export function withoutBody(head: Clause): Clauses {
  return { offset: head.offset, end: head.end, clauses: [head] };
}

/** block = head body ( "#elseif" condition body )* [ "#else" body ] "#end" */
export function parseBlock(parser: Parser, head: Clause, branches: Branches = []): Clauses {
  const block = readClauses(parser, head, branches);
  if (block.clauses.at(-1)?.name !== 'end') reportUnclosed(parser, block);
  return block;
}

/** Like `parseBlock`, but does not report a missing `#end`, which suits a block whose head already has an error. */
export function readClauses(parser: Parser, head: Clause, branches: Branches): Clauses {
  const { scanner } = parser;
  const clauses: Clause[] = [];
  const blockUpTo = (end: number): Clauses => ({ offset: head.offset, end, clauses: clauses as [Clause, ...Clause[]] });
  for (let clause = head; ;) {
    const { body, closer } = parser.nested(() => readBody(parser, head, clause.name === 'else' ? [] : branches));
    clauses.push({ ...clause, body });
    if (!closer) return blockUpTo(scanner.offsetOf(scanner.position));
    clause = parseCloser(parser, closer);
    if (closer.name !== 'end') continue;
    clauses.push(clause);
    return blockUpTo(clause.end);
  }
}

/** Reads one body. A misplaced `#else` goes to the outer block if it is indented less than the head, or is reported. */
function readBody(parser: Parser, head: Clause, branches: Branches): { body: Body; closer: Closer | undefined } {
  const { scanner } = parser;
  const body = parser.openBody();
  for (;;) {
    const closer = parser.statements(body);
    if (!closer || closer.name === 'end' || branches.includes(closer.name)) return { body, closer };
    const depth = indentAt(scanner.source, closer.offset) - indentAt(scanner.source, head.offset);
    if (depth < 0 && parser.isInOuterBlock) {
      scanner.position = closer.position;
      parser.lineEnd = '';
      return { body, closer: undefined };
    }
    reportStray(parser, closer, `expected the #end of #${head.name}, but found #${closer.name}`);
    if (depth <= 0) return { body, closer };
    body.push(parseStray(parser, closer), ...parser.openBody());
  }
}

function parseCloser(parser: Parser, closer: Closer): Clause {
  if (closer.name !== 'elseif') return clauseOf(parser, closer, []);
  try {
    return clauseOf(parser, closer, [parseCondition(parser, 'elseif')]);
  } catch (thrown) {
    return clauseOf(parser, closer, skipBrokenHead(parser, thrown, closer.afterName));
  }
}

/** Parses a closer that no block takes. A stray `#else` takes the next `#end` with it: both lack the same `#if`. */
export function parseStray(parser: Parser, closer: Closer): Invalid {
  const head = parseCloser(parser, closer);
  return { kind: 'invalid', ...(closer.name === 'end' ? withoutBody(head) : readClauses(parser, head, ANY_BRANCHES)) };
}
