/**
 * Writes most strings and integers from a position's table, without asking its languages. The table is filled in by
 * trying out each character when it is first met, so it holds no rules of its own.
 */
import type { Value } from '../text/pieces';
import { characterOf, columnOf, Position, type ValueTable } from './position';
import { probe } from './readings';
import { stepOver, type ValueStep } from './steps';

/** Most URLs. Each leads where a single slash does, and a pattern reads it faster than the table. */
const SIMPLE_URL = /^(?:\/[\w.~/-]|https?:\/\/)[\w.~/-]*$/;

/** How these are escaped, or whether they call for advice, depends on their neighbours, as in `%20` and `javascript:`. */
const NEEDS_NEIGHBOURS = /[^ -~]|[%:=-]/;

/** A longer value has to be escaped within the limit on output. */
const MAX_ESCAPED_LENGTH = 1000;

/** For a value that is only a string, at a position with no provisional value before it. */
export function stepOverString(from: Position, value: Value): ValueStep {
  const { text } = value;
  if (text === '') return stepOver(from, value);
  const inPath = from.isAtStartOfUrl && SIMPLE_URL.test(text) && asItIs(from, SLASH);
  if (inPath) return { value, from, printed: text, to: inPath };
  let to = from;
  let row = from.valueTable.asItIs;
  let printed = '';
  let copied = 0;
  for (let at = 0; at < text.length; at++) {
    const column = columnOf(text.charCodeAt(at));
    if (row[column] === to) continue;
    const next = asItIs(to, column);
    if (next) to = next;
    else {
      const escape =
        to.valueTable.rule === from.valueTable.rule && text.length < MAX_ESCAPED_LENGTH && escaped(to, column);
      if (!escape) return stepOver(from, value);
      printed += text.slice(copied, at) + escape.printed;
      copied = at + 1;
      to = escape.to;
    }
    row = to.valueTable.asItIs;
  }
  return { value, from, printed: copied === 0 ? text : printed + text.slice(copied), to };
}

const SLASH = '/'.charCodeAt(0);

function asItIs(from: Position, column: number): Position | null {
  const known = from.valueTable.asItIs[column];
  if (known !== undefined) return known;
  const char = characterOf(column);
  // A sample can stand for all letters beyond ASCII only where each character is escaped on its own.
  const isRepresentative = column < 0x80 || from.valueTable.rule !== undefined;
  const passes = isRepresentative && printedAlone(from, char) === char;
  return (from.valueTable.asItIs[column] = passes ? Position.afterData(from, char) : null);
}

function escaped(from: Position, column: number): ValueTable['escaped'][number] {
  const { rule, escaped: row } = from.valueTable;
  const known = row[column];
  if (known !== undefined) return known;
  const char = characterOf(column);
  const printed = rule === undefined || NEEDS_NEIGHBOURS.test(char) ? undefined : printedAlone(from, char);
  return (row[column] = printed ? { printed, to: Position.afterData(from, printed) } : null);
}

/** Undefined if the character is refused here, or if what follows it could change how it is written. */
function printedAlone({ context, isUndecided }: Position, text: string): string | undefined {
  const value = { text, isProbe: true };
  const printed = isUndecided ? undefined : probe(context, value);
  return printed !== undefined && !context.rewritePattern(value) ? printed : undefined;
}

const DIGITS = [...'0123456789'];

/** Where an integer without a sign leads, if all of them print as they are and lead to the same position. */
export function afterInteger(from: Position): Position | null {
  const table = from.valueTable;
  return table.afterInteger === undefined ? (table.afterInteger = findAfterInteger(from)) : table.afterInteger;
}

function findAfterInteger(from: Position): Position | null {
  if (from.rewriteIf || DIGITS.some((text) => probe(from.context, { text }) !== text)) return null;
  const { to } = stepOver(from, { text: '0', isProbe: true });
  const leadsThere = (start: Position): boolean =>
    DIGITS.every((digit) => Position.afterData(start, digit) === to.base);
  return leadsThere(from) && leadsThere(to.base) ? to : null;
}
