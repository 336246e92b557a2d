import type { Print, Statement, Text } from './ast';
import { parseDirective, takeDirectiveName, withoutBraces } from './directives';
import { parseFork } from './fork';
import type { Closer, Parser, Section } from './grammar';
import { parseBackslashes, unescapeQuietMark } from './quirks/backslashes';
import { parseComment } from './quirks/comments';
import { takeDollarSuffix, takeGluedToken } from './quirks/glued';
import { readSigils, type Sigils } from './quirks/sigils';
import { parseReference } from './references';
import type { Scanner } from './scanner';
import { NUMBER } from './values';

const TEXT = /[^$#\\]+/y;
const NAME_START = /\{?[A-Za-z_]/y;
const BLANKS_BEFORE_SET = /[ \t]+(?=#(?:set|\{set\})[ \t]*\()/y;

/** section = statement* [ "#end" | "#else" | "#elseif" ] */
export function parseSection(parser: Parser): Section {
  const body: Statement[] = [];
  takeLineEnd(parser, body);
  while (!parser.scanner.atEnd) {
    const closer = readStatement(parser, body);
    if (closer) return { body, closer };
  }
  return { body, closer: undefined };
}

export function readStatement(parser: Parser, body: Statement[]): Closer | undefined {
  const node = parseStatement(parser, body);
  if (node?.kind === 'closer') return node;
  if (node?.kind === 'text') parser.propertyTail.afterText();
  if (node) body.push(node);
  takeLineEnd(parser, body);
  return undefined;
}

function takeLineEnd(parser: Parser, body: Statement[]): void {
  if (parser.lineEnd !== '') body.push({ kind: 'text', text: parser.lineEnd, role: 'line-end' });
  parser.lineEnd = '';
}

function text(content: string): Text {
  return { kind: 'text', text: content };
}

/**
 * statement = text | comment | unparsed | reference | directive | backslashes
 *
 * Some nodes are appended to `body` rather than returned: all but the last of several, and those that must not count as
 * text for `PropertyTail`, such as comments.
 */
function parseStatement(parser: Parser, body: Statement[]): Statement | Closer | undefined {
  const { scanner, propertyTail } = parser;
  const blanks = scanner.take(BLANKS_BEFORE_SET);
  if (blanks) return void body.push(text(blanks));
  const plain = scanner.take(TEXT);
  if (plain) return text(plain);
  const hashIsText = scanner.sees('##') && parser.options.lexerQuirks && propertyTail.hidesComment;
  if (scanner.sees('##')) propertyTail.afterHash();
  const start = scanner.position;
  const unprinted = (hashIsText ? undefined : parseComment(scanner)) ?? parseUnparsed(scanner);
  if (unprinted) return void body.push(parser.note(unprinted, start));
  const sigils = readSigils(scanner, hashIsText);
  if (!sigils.last) return parseBackslashes(parser);
  return sigils.last === '#' ? parseAfterHash(parser, sigils, body) : parseAfterDollar(parser, sigils, body);
}

/** unparsed = "#[[" … "]]#" */
function parseUnparsed(scanner: Scanner): Text | undefined {
  if (!scanner.sees('#[[')) return undefined;
  const start = scanner.position + 3;
  const found = scanner.text.indexOf(']]#', start);
  const end = found < 0 ? scanner.unclosed('this #[[ has no ]]#') : found;
  scanner.position = end;
  scanner.accept(']]#');
  return { kind: 'text', text: scanner.text.slice(start, end), role: 'verbatim' };
}

function parseAfterDollar(parser: Parser, sigils: Sigils, body: Statement[]): Statement | undefined {
  const { scanner } = parser;
  if (sigils.text.includes('\\!')) {
    const unescapes = scanner.seesPattern(NAME_START) && !parser.options.strictEscapes;
    return text(unescapes ? unescapeQuietMark(sigils.text) : sigils.text);
  }
  const reference = parseReference(parser, sigils, 'short');
  if (!reference) return text(sigils.text + takeDollarSuffix(parser));
  const backslashes = sigils.text.search(/[^\\]/);
  const prefix = sigils.text.slice(backslashes, -sigils.last.length);
  const print: Print = { kind: 'print', reference, backslashes, prefix };
  parser.propertyTail.afterReference(reference);
  const fork = parseFork(parser, print, (branch) => readStatement(parser, branch));
  if (fork) return fork;
  body.push(print);
  const glued = takeGluedToken(parser, reference);
  return glued ? text(glued) : undefined;
}

function parseAfterHash(parser: Parser, sigils: Sigils, body: Statement[]): Statement | Closer {
  const { scanner } = parser;
  const position = scanner.position - 1;
  const name = withoutBraces(takeDirectiveName(parser));
  if (!name) return text(sigils.text + scanner.take(NUMBER));
  if (name !== 'set') parser.propertyTail.afterHash();
  parser.note({ kind: 'directive-name', name }, position);
  const opening = { name, position, offset: scanner.offsetOf(position) };
  const directive = parser.note(parseDirective(parser, opening), position);
  if (position === sigils.start) return directive;
  // Velocity 1.x takes the stray sigils of `$#price()` for part of the name, and so finds nothing to call.
  if (parser.options.lexerQuirks && isOneLineCall(directive)) {
    parser.lineEnd = '';
    return text(scanner.since(sigils.start));
  }
  body.push(text(sigils.text.slice(0, -1)));
  return directive;
}

function isOneLineCall(directive: Statement | Closer): boolean {
  if (directive.kind === 'call') return directive.body === undefined;
  return ['include', 'parse', 'evaluate', 'break', 'stop'].includes(directive.kind);
}
