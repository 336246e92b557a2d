import type { Expression } from './ast';
import type { Parser, ArgumentOwner } from './grammar';
import { identifierOf, parseOperandReference } from './references';
import { parseString } from './strings';

/** In `1..3` the first dot belongs to the range. */
export const NUMBER = /-?(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][+-]?\d+)?/y;
const BOOLEAN = /(?:true|false)(?!\w)/y;

/** value = reference | string | number | boolean | list | range | map, with white space on either side */
export function parseValue(parser: Parser, owner: ArgumentOwner): Expression {
  parser.scanner.skipSpace();
  const value = parseBareValue(parser, owner);
  parser.scanner.skipSpace();
  return value;
}

export function parseBareValue(parser: Parser, owner: ArgumentOwner): Expression {
  const { scanner } = parser;
  const start = scanner.position;
  const next = scanner.peek();
  if (next === '"' || next === "'") return parseString(parser);
  if (next === '[') return parser.nested(() => parseListOrRange(parser, owner));
  if (next === '{') return parser.nested(() => parseMap(parser, owner));
  const reference = parseOperandReference(parser);
  if (reference) return reference;
  const digits = scanner.take(NUMBER);
  if (digits) return { kind: /[.e]/i.test(digits) ? 'decimal' : 'integer', digits, ...scanner.spanFrom(start) };
  const truth = scanner.take(BOOLEAN);
  if (truth) return { kind: 'boolean', value: truth === 'true', ...scanner.spanFrom(start) };
  // A method takes a bare word for null, which is what lets `$el.attr(name)` in a script pass as text.
  const word = owner === 'method' ? scanner.take(identifierOf(parser)) : '';
  if (word) return { kind: 'word', text: word, ...scanner.spanFrom(start) };
  throw scanner.unexpected('a value (a $reference, string, number, boolean, list or map)');
}

/**
 * list  = "[" [ value ( "," value )* ] "]"
 * range = "[" ( integer | reference ) ".." ( integer | reference ) "]"
 */
function parseListOrRange(parser: Parser, owner: ArgumentOwner): Expression {
  const { scanner } = parser;
  const start = scanner.position++;
  scanner.skipSpace();
  if (scanner.accept(']')) return { kind: 'list', items: [], ...scanner.spanFrom(start) };
  const first = parseValue(parser, owner);
  if (scanner.accept('..')) {
    const to = parseValue(parser, owner);
    if (![first, to].every(({ kind }) => kind === 'integer' || kind === 'reference' || kind === 'word')) {
      throw scanner.fault('the ends of a range must be whole numbers or references', start);
    }
    scanner.expect(']', 'to close the range');
    return { kind: 'range', from: first, to, ...scanner.spanFrom(start) };
  }
  const items = [first];
  while (scanner.accept(',')) items.push(parseValue(parser, owner));
  scanner.expect(']', 'or "," in the list');
  return { kind: 'list', items, ...scanner.spanFrom(start) };
}

/** map = "{" [ value ":" value ( "," value ":" value )* ] "}" */
function parseMap(parser: Parser, owner: ArgumentOwner): Expression {
  const { scanner } = parser;
  const entries: [Expression, Expression][] = [];
  const start = scanner.position++;
  scanner.skipSpace();
  if (scanner.accept('}')) return { kind: 'map', entries, ...scanner.spanFrom(start) };
  do {
    const key = parseValue(parser, owner);
    scanner.expect(':', 'after the key');
    entries.push([key, parseValue(parser, owner)]);
  } while (scanner.accept(','));
  scanner.expect('}', 'or "," in the map');
  return { kind: 'map', entries, ...scanner.spanFrom(start) };
}
