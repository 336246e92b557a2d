import { Fault } from '../errors';
import type { Expression } from './ast';
import type { Parser } from './grammar';

const AFTER_VALUE = /\s*[),\]}+]/y;

/** string = '"' ( character | '""' )* '"' | "'" ( character | "''" )* "'" */
export function parseString(parser: Parser): Expression {
  const { scanner } = parser;
  const start = scanner.position;
  const quote = scanner.peek();
  let end = scanner.text.indexOf(quote, start + 1);
  while (end >= 0 && scanner.text[end + 1] === quote) end = scanner.text.indexOf(quote, end + 2);
  if (end < 0) end = scanner.unclosed(`this string has no closing ${quote}`);
  scanner.position = end;
  scanner.accept(quote);

  const { offset, end: after } = scanner.spanFrom(start);
  const textSpan = { offset: scanner.offsetOf(start + 1), end: scanner.offsetOf(end) };
  const literal = (text: string): Expression => ({ kind: 'string', offset, end: after, text, textSpan });
  const written = scanner.text.slice(start + 1, end);
  const isLong = written.includes('\n');
  scanner.longString = isLong ? { start, end: scanner.position } : undefined;
  if (quote === "'") return literal(written.replaceAll("''", "'"));
  const text = decodeUnicodeEscapes(written).replaceAll('""', '"');
  if (!parser.options.interpolateStrings || !/[$#]/.test(written)) return literal(text);
  try {
    const body = parser.nested(() => parser.embedded(text, locator(written, start + 1)));
    return { kind: 'interpolation', offset, end: after, body };
  } catch (thrown) {
    // A string that has run on ends at the opening quote of the next, where no string could end.
    const hasRunOn = isLong && thrown instanceof Fault && thrown.code === 'parse' && !scanner.seesPattern(AFTER_VALUE);
    throw hasRunOn ? new Fault('parse', thrown.message + scanner.adviceOnString(start), thrown.place) : thrown;
  }
}

/** Maps a position in the decoded string back to the source, where each `""` and `\uXXXX` took more characters. */
function locator(written: string, start: number): (position: number) => number {
  const starts = /""|\\u/.test(written)
    ? Array.from(written.matchAll(/(?:"|\\u0022){2}|\\u[\da-fA-F]{4}|[^]/g), ({ index }) => index)
    : undefined;
  return (position) => start + (starts ? (starts[position] ?? written.length) : position);
}

/** `\uXXXX` is the only backslash escape of a string, and another backslash before it does not escape it. */
function decodeUnicodeEscapes(text: string): string {
  return text.replace(/\\u([\da-fA-F]{4})/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}
