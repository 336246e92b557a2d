import type { Print, Statement, Text } from './ast';
import { clauseOf, withoutBody } from './blocks';
import { parseDirective, takeOpening } from './directives';
import { parseFork } from './fork';
import type { Closer, Parser } from './grammar';
import { parseBackslashes, unescapeQuietMark } from './quirks/backslashes';
import { parseComment } from './quirks/comments';
import { takeDollarSuffix, takeGluedToken } from './quirks/glued';
import { readSigils, type Sigils } from './quirks/sigils';
import { skipBrokenHead } from './recovery';
import { parseReference } from './references';
import type { Scanner } from './scanner';
import { NUMBER } from './values';

const TEXT = /[^$#\\]+/y;
const NAME_START = /\{?[A-Za-z_]/y;
/** What is skipped of a broken reference or `#[[`, before any arguments. */
const BROKEN_START = /[\\$#!]+\{?[\w.]*/y;
const BLANKS_BEFORE_SET = /[ \t]+(?=#(?:set|\{set\})[ \t]*\()/y;

/** statements = statement* [ "#end" | "#else" | "#elseif" ] */
export function parseStatements(parser: Parser, body: Statement[]): Closer | undefined {
  let closer: Closer | undefined;
  while (!closer && !parser.scanner.atEnd) closer = readStatement(parser, body);
  return closer;
}

function readStatement(parser: Parser, body: Statement[]): Closer | undefined {
  const node = parseStatement(parser, body);
  if (node?.kind === 'closer') return node;
  if (node?.kind === 'text') parser.propertyTail.afterText();
  if (node) body.push(node);
  takeLineEnd(parser, body);
  return undefined;
}

export function takeLineEnd(parser: Parser, body: Statement[]): Statement[] {
  const { scanner, lineEnd } = parser;
  if (lineEnd !== '') body.push(scanner.textFrom(scanner.position - lineEnd.length, lineEnd, 'line-end'));
  parser.lineEnd = '';
  return body;
}

/**
 * statement = text | comment | unparsed | reference | directive | backslashes
 *
 * Some nodes are appended to `body` rather than returned: all but the last of several, and those that must not count as
 * text for `PropertyTail`, such as comments.
 */
function parseStatement(parser: Parser, body: Statement[]): Statement | Closer | undefined {
  const { scanner, propertyTail } = parser;
  const start = scanner.position;
  if (scanner.take(BLANKS_BEFORE_SET)) return void body.push(scanner.textFrom(start));
  const plain = scanner.take(TEXT);
  if (plain) return scanner.textFrom(start, plain);
  const hashIsText = scanner.sees('##') && parser.options.lexerQuirks && propertyTail.hidesComment;
  if (scanner.sees('##')) propertyTail.afterHash();
  const comment = hashIsText ? undefined : parseComment(scanner);
  if (comment) return void body.push(comment);
  if (scanner.sees('#[[')) return orInvalid(parser, start, () => void body.push(parseUnparsed(scanner)));
  const sigils = readSigils(scanner, hashIsText);
  if (!sigils.last) return parseBackslashes(parser);
  if (sigils.last === '#') return parseAfterHash(parser, sigils, body);
  return orInvalid(parser, start, () => parseAfterDollar(parser, sigils, body));
}

function orInvalid(parser: Parser, start: number, production: () => Statement | undefined): Statement | undefined {
  try {
    return production();
  } catch (thrown) {
    const { scanner } = parser;
    scanner.position = start;
    const nameSpan = scanner.spanFrom(start);
    scanner.take(BROKEN_START);
    const afterName = scanner.position;
    const opening = { name: '', nameSpan, isBraced: false, position: start, offset: nameSpan.offset, afterName };
    return { kind: 'invalid', ...withoutBody(clauseOf(parser, opening, skipBrokenHead(parser, thrown, afterName))) };
  }
}

/** unparsed = "#[[" … "]]#" */
function parseUnparsed(scanner: Scanner): Text {
  const start = scanner.position;
  const found = scanner.text.indexOf(']]#', start + 3);
  const end = found < 0 ? scanner.unclosed('this #[[ has no ]]#') : found;
  scanner.position = end;
  scanner.accept(']]#');
  return scanner.textFrom(start, scanner.text.slice(start + 3, end), 'verbatim');
}

function parseAfterDollar(parser: Parser, sigils: Sigils, body: Statement[]): Statement | undefined {
  const { scanner } = parser;
  if (sigils.text.includes('\\!')) {
    const unescapes = scanner.seesPattern(NAME_START) && !parser.options.strictEscapes;
    return scanner.textFrom(sigils.start, unescapes ? unescapeQuietMark(sigils.text) : sigils.text);
  }
  const reference = parseReference(parser, sigils, 'short');
  if (!reference) return scanner.textFrom(sigils.start, sigils.text + takeDollarSuffix(parser));
  const backslashes = sigils.text.search(/[^\\]/);
  const prefix = sigils.text.slice(backslashes, -sigils.last.length);
  const offset = scanner.offsetOf(sigils.start);
  const print: Print = { kind: 'print', offset, end: reference.end, reference, backslashes, prefix };
  parser.propertyTail.afterReference(reference);
  const fork = parseFork(parser, print, (branch) => readStatement(parser, branch));
  if (fork) return fork;
  body.push(print);
  const glued = takeGluedToken(parser, reference);
  return glued ? scanner.textFrom(scanner.position - glued.length) : undefined;
}

function parseAfterHash(parser: Parser, sigils: Sigils, body: Statement[]): Statement | Closer {
  const { scanner } = parser;
  const opening = takeOpening(parser);
  if (!opening) return scanner.textFrom(sigils.start, sigils.text + scanner.take(NUMBER));
  if (opening.name !== 'set') parser.propertyTail.afterHash();
  const directive = parseDirective(parser, opening);
  if (opening.position === sigils.start) return directive;
  // Velocity 1.x takes the stray sigils of `$#price()` for part of the name, and so finds nothing to call.
  if (parser.options.lexerQuirks && isOneLineCall(directive)) {
    parser.lineEnd = '';
    return scanner.textFrom(sigils.start);
  }
  body.push({ ...scanner.textFrom(sigils.start, sigils.text.slice(0, -1)), end: opening.offset });
  return directive;
}

function isOneLineCall(directive: Statement | Closer): boolean {
  if (directive.kind === 'call') return directive.clauses[0].body === undefined;
  return ['include', 'parse', 'evaluate', 'break', 'stop'].includes(directive.kind);
}
